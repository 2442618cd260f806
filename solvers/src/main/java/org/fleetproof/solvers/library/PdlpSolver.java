package org.fleetproof.solvers.library;

import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;

/** {@code pdlp}: OR-Tools' first-order method, for linear and quadratic programs. */
public final class PdlpSolver implements Solver {
  @Override
  public String name() {
    return "pdlp";
  }

  @Override
  public String description() {
    return "OR-Tools' PDLP, a first-order method for linear and quadratic programs";
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return problem.problemClass() == ProblemClass.SOCP
        ? Optional.of("PDLP takes no cones")
        : Libraries.whyNoOrTools();
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    return Libraries.loadOrTools()
        .map(Answer.of(Status.UNSUPPORTED)::withMessage)
        .orElseGet(() -> new PdlpAttempts(problem, context).run().withThreads(1));
  }
}
