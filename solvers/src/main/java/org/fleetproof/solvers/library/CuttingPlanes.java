package org.fleetproof.solvers.library;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.BestPoint;
import org.fleetproof.solvers.internal.conic.DerivedPrograms;

/**
 * Solves any conic program with an LP solver: solve the linear program that stands in for it, ask
 * the checker, refine the chords and tangents, repeat. One iteration is one linear program.
 */
final class CuttingPlanes {
  /** Rounds without a better point after which the simplex method's accuracy is taken as spent. */
  private static final int PATIENCE = 30;

  /** A ray of a linear program takes one round, and one of a cone program some dozens. */
  private static final int RAY_ROUNDS = 100;

  private final String library;
  private final Supplier<LinearProgram> simplex;
  private final ConicProgram program;
  private final SolveContext context;
  private final BestPoint points;
  private final Set<Status> raysSought = EnumSet.noneOf(Status.class);
  private long rounds;

  private CuttingPlanes(
      String library, Supplier<LinearProgram> simplex, Problem problem, SolveContext context) {
    this.library = library;
    this.simplex = simplex;
    this.context = context;
    program = problem.program();
    points = new BestPoint(problem, context);
  }

  /**
   * Solves the problem.
   *
   * @param library the simplex method's name, for messages
   * @param simplex makes an empty linear program
   */
  static Answer solve(
      String library, Supplier<LinearProgram> simplex, Problem problem, SolveContext context) {
    CuttingPlanes method = new CuttingPlanes(library, simplex, problem, context);
    // The simplex methods of both Clp and ojAlgo run on the caller's thread.
    return method.run().withIterations(method.rounds).withThreads(1);
  }

  private Answer run() {
    try (Relaxation relaxation = new Relaxation(program, simplex.get())) {
      // On an infeasible program a barrier method wanders for many hundreds of iterations.
      Optional<Answer> infeasible =
          relaxation.hasChords() ? seek(Status.INFEASIBLE) : Optional.empty();
      if (infeasible.isPresent()) {
        return infeasible.get();
      }
      while (proceed()) {
        Status status = solve(relaxation);
        boolean solved = status == Status.OPTIMAL;
        Optional<Answer> proven = solved ? offer(relaxation.point()) : ray(status);
        if (proven.isPresent()) {
          return proven.get();
        }
        boolean goesOn =
            solved
                ? points.offersSinceBest() < PATIENCE && relaxation.refine()
                : relaxation.widen();
        if (!goesOn && proceed()) {
          return points.best().withMessage(whyStuck(status));
        }
      }
      return points.best();
    }
  }

  private Optional<Answer> offer(Answer point) {
    return points.offer(point.withObjective(program.objective(point.x().orElseThrow())));
  }

  private Status solve(Relaxation relaxation) {
    rounds++;
    return relaxation.solve(context.secondsLeft());
  }

  private boolean proceed() {
    return context.stopReason().isEmpty() && context.proceed(rounds, points::best);
  }

  /** Libraries confuse infeasible with unbounded, so both are tried, the claimed one first. */
  private Optional<Answer> ray(Status claimed) {
    return claimed == Status.UNBOUNDED
        ? seek(Status.UNBOUNDED).or(() -> seek(Status.INFEASIBLE))
        : seek(Status.INFEASIBLE).or(() -> seek(Status.UNBOUNDED));
  }

  /**
   * Neither library hands out the ray behind its claim, so it is the solution of another program.
   */
  private Optional<Answer> seek(Status status) {
    if (!raysSought.add(status) || !proceed()) {
      return Optional.empty();
    }
    boolean infeasible = status == Status.INFEASIBLE;
    ConicProgram search =
        infeasible ? leastViolation(program) : DerivedPrograms.recession(program, 1);
    try (Relaxation relaxation = new Relaxation(search, simplex.get())) {
      for (int round = 0; round < RAY_ROUNDS && solve(relaxation) == Status.OPTIMAL; round++) {
        Answer point = relaxation.point();
        double[] x = point.x().orElseThrow();
        Answer claim = Answer.of(status);
        Optional<Answer> proof =
            Optional.of(infeasible ? claim.withY(point.y().orElseThrow()) : claim.withX(x))
                .filter(context::certifies);
        // Tangents only take directions away, so if none descends now, none will.
        boolean hopeless = !infeasible && search.objective(x) >= 0;
        if (proof.isPresent() || hopeless || !relaxation.refine() || !proceed()) {
          return proof;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Phase 1: the least total by which the rows must give way. If it is positive, the multipliers
   * prove infeasibility.
   */
  private static ConicProgram leastViolation(ConicProgram program) {
    Set<Integer> idle = RatioCost.in(program).keySet();
    ProgramBuilder elastic =
        DerivedPrograms.withRowsOf(program, bound -> bound, program::rowOffset, idle);
    for (int column = 0; column < program.columns(); column++) {
      elastic.addColumn(program.columnLower(column), program.columnUpper(column), 0);
    }
    for (int row = 0; row < program.rows(); row++) {
      if (Double.isFinite(program.rowLower(row))) {
        elastic.addEntry(row, elastic.addColumn(0, Double.POSITIVE_INFINITY, 1), 1);
      }
      if (Double.isFinite(program.rowUpper(row))) {
        elastic.addEntry(row, elastic.addColumn(0, Double.POSITIVE_INFINITY, 1), -1);
      }
    }
    for (Cone cone : program.cones()) {
      if (idle.contains(cone.firstRow())) {
        continue;
      }
      int inward = elastic.addColumn(0, Double.POSITIVE_INFINITY, 1);
      elastic.addEntry(cone.firstRow(), inward, 1);
      if (cone.kind() == Cone.Kind.ROTATED) {
        elastic.addEntry(cone.firstRow() + 1, inward, 1);
      }
    }
    return elastic.build();
  }

  private String whyStuck(Status status) {
    return switch (status) {
      case OPTIMAL -> library + " got no closer, and its best point does not meet the tolerance";
      case INFEASIBLE, UNBOUNDED ->
          library + " reports " + status.label() + ", but no ray proves that";
      default -> library + " could not finish a linear program";
    };
  }
}
