package org.fleetproof.solvers;

import java.util.Objects;
import java.util.Optional;
import org.fleetproof.model.check.Answer;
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
    return (solver.readsChain() ? whyUnreadable(solver, problem) : Optional.<String>empty())
        .or(() -> solver.whyUnsupported(problem));
  }

  /** Solves a problem that the solver supports. */
  public static Answer solve(Solver solver, Problem problem, SolveContext context) {
    return Objects.requireNonNull(solver.solve(problem, context), "the solver returned null");
  }

  /**
   * Names a feature of a fleet model that the solver does not know, or says why it has no chain.
   */
  public static Optional<String> whyUnreadable(Solver solver, Problem problem) {
    if (!(problem instanceof FleetModel model)) {
      return Optional.empty();
    }
    return model.features().stream()
        .filter(feature -> !solver.features().contains(feature))
        .findFirst()
        .map(feature -> "it does not take " + feature.description())
        .or(model::whyNoChain);
  }
}
