package org.fleetproof.compare.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Solver;

/**
 * Who runs in a comparison, in order, and who does not.
 *
 * @param isDefault whether they were chosen for the problem rather than named by the user
 */
public record Lineup(List<Solver> solvers, List<LeftOut> leftOut, boolean isDefault) {
  /** A solver that the default lineup does without, and why. */
  public record LeftOut(String solver, String reason) {}

  /** The most unknowns for which a solver is quick, by class; docs/comparison.md has the table. */
  private record Reach(String solver, long lp, long qp, long cones) {
    long of(ProblemClass problemClass) {
      return switch (problemClass) {
        case LP -> lp;
        case QP -> qp;
        case SOCP, CONVEX -> cones;
      };
    }
  }

  private static final long ANY = Long.MAX_VALUE;

  private static final List<Reach> FOR_FLEETS =
      List.of(
          new Reach("dual", ANY, ANY, ANY),
          new Reach("cp", ANY, ANY, ANY),
          new Reach("ipm", 60_000, 60_000, 60_000),
          new Reach("cp-paper", 30_000, 30_000, 30_000),
          new Reach("ortools", 15_000, 6_000, 6_000),
          new Reach("ojalgo", 800, 500, 500));

  private static final List<Reach> FOR_PROGRAMS =
      List.of(
          new Reach("ipm", ANY, ANY, ANY),
          new Reach("pdhg", ANY, ANY, ANY),
          new Reach("ortools", 100_000, 30_000, 30_000),
          new Reach("ojalgo", 300, 300, 300));

  /** Under tracking most states switch in part, and each of their cones needs many tangents. */
  private static final long TRACKED_CONES = 1_000;

  /** Long enough for any solver on the grids it suits, and yet an end to one that hangs. */
  private static final double NAMED_SECONDS = 300;

  /** Even if every later solver uses all of it, a small comparison ends within a minute. */
  private static final double FOLLOWER_SECONDS = 10;

  /** The paper's algorithm seldom reaches 1e-6, and shows how near it gets in less time. */
  private static final double BASELINE_SECONDS = 4;

  /** Lets the limits grow with the problem, and on a slow machine. */
  private static final double FOLLOWER_FACTOR = 5;

  public Lineup {
    solvers = List.copyOf(solvers);
    leftOut = List.copyOf(leftOut);
  }

  /** These solvers and no others. */
  public static Lineup of(List<Solver> solvers) {
    return new Lineup(solvers, List.of(), false);
  }

  /** Those of the available solvers that suit the problem's class and size, the fastest first. */
  public static Lineup suiting(Problem problem, List<Solver> available) {
    List<Solver> chosen = new ArrayList<>();
    List<LeftOut> leftOut = new ArrayList<>();
    List<Solver> others = new ArrayList<>(available);
    for (Reach reach : problem instanceof FleetModel ? FOR_FLEETS : FOR_PROGRAMS) {
      for (Solver solver : available) {
        if (solver.name().equals(reach.solver())) {
          others.remove(solver);
          whyNot(solver, reach, problem)
              .ifPresentOrElse(
                  reason -> leftOut.add(new LeftOut(solver.name(), reason)),
                  () -> chosen.add(solver));
        }
      }
    }
    for (Solver solver : others) {
      boolean lacksFleet = !solver.readsMatrix() && !(problem instanceof FleetModel);
      String reason = lacksFleet ? "for fleet cases only" : "run only if named with --solvers";
      leftOut.add(new LeftOut(solver.name(), reason));
    }
    return new Lineup(chosen, leftOut, true);
  }

  private static Optional<String> whyNot(Solver solver, Reach reach, Problem problem) {
    long most = reach.of(problem.problemClass());
    if (most != ANY && problem.unknowns() > most) {
      return Optional.of("slow beyond " + Text.count(most) + " unknowns in this class");
    }
    if (solver.name().equals("ortools")
        && problem.unknowns() > TRACKED_CONES
        && hasTrackedCones(problem)) {
      return Optional.of(
          "slow beyond "
              + Text.count(TRACKED_CONES)
              + " unknowns with both rush and tracking costs");
    }
    return solver.whyUnsupported(problem);
  }

  private static boolean hasTrackedCones(Problem problem) {
    return problem instanceof FleetModel model
        && model.problemClass() == ProblemClass.SOCP
        && Measure.of(model).contains(Measure.TRACKING_COST);
  }

  /** The time limit of the next solver, where the user gives none. */
  double timeLimitSeconds(Solver next, List<Run> done) {
    if (!isDefault) {
      return NAMED_SECONDS;
    }
    double least = next.name().equals("cp-paper") ? BASELINE_SECONDS : FOLLOWER_SECONDS;
    // Until one is certified the comparison cannot pass, so cutting a solver short gains nothing.
    return done.stream()
        .filter(run -> run.check().verdict() == Verdict.CERTIFIED)
        .findFirst()
        .map(run -> Math.max(least, Math.ceil(FOLLOWER_FACTOR * run.solveSeconds())))
        .orElse(NAMED_SECONDS);
  }
}
