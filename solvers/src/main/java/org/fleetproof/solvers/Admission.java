package org.fleetproof.solvers;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;

/**
 * What a solver is shown of a problem. One that does not name all of a model's features would
 * misread it. If it reads the matrix it gets only that, which states every feature exactly;
 * otherwise it declines.
 */
public final class Admission {
  private Admission() {}

  /** Why the solver cannot be given the problem, or does not want it. */
  public static Optional<String> whyUnsupported(Solver solver, Problem problem) {
    if (solver.readsMatrix() && problem.problemClass() == ProblemClass.CONVEX) {
      return Optional.of("it reads the matrix, which cannot express a user's own cost");
    }
    Optional<String> unknown = unknownFeature(solver, problem);
    if (unknown.isEmpty()) {
      return solver.whyUnsupported(problem);
    }
    return solver.readsMatrix()
        ? solver
            .whyUnsupported(problem.program())
            .map(reason -> unknown.get() + ", and declines the bare matrix: " + reason)
        : unknown;
  }

  /** Solves a problem that the solver supports. */
  public static Answer solve(Solver solver, Problem problem, SolveContext context) {
    Problem shown = unknownFeature(solver, problem).isEmpty() ? problem : problem.program();
    return Objects.requireNonNull(solver.solve(shown, context), "the solver returned null");
  }

  /** Names a feature of the problem that the solver does not know. */
  public static Optional<String> unknownFeature(Solver solver, Problem problem) {
    Set<Feature> features = problem instanceof FleetModel model ? model.features() : Set.of();
    return features.stream()
        .filter(feature -> !solver.features().contains(feature))
        .findFirst()
        .map(feature -> "it does not take " + feature.description());
  }
}
