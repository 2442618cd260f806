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
 * Which problems a solver is given. The matrix states every feature exactly. But a solver that
 * reads the model would misread a feature that it does not name, and so declines.
 */
public final class Admission {
  private Admission() {}

  /** Why the solver cannot be given the problem, or does not want it. */
  public static Optional<String> whyUnsupported(Solver solver, Problem problem) {
    if (solver.readsMatrix()) {
      return problem.problemClass() == ProblemClass.CONVEX
          ? Optional.of("it reads the matrix, which cannot express a user's own cost")
          : solver.whyUnsupported(problem);
    }
    return unknownFeature(solver, problem).or(() -> solver.whyUnsupported(problem));
  }

  /** Solves a problem that the solver supports. */
  public static Answer solve(Solver solver, Problem problem, SolveContext context) {
    return Objects.requireNonNull(solver.solve(problem, context), "the solver returned null");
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
