package org.fleetproof.solvers.library;

import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Ranked;

/** {@code ortools}: Clp, with chords or tangents for cones and quadratic costs. */
@Ranked(
    rank = 60,
    fleets = 6_000,
    linearFleets = 15_000,
    sessions = 100_000,
    programs = 30_000,
    linearPrograms = 100_000)
public final class OrToolsSolver implements Solver {
  @Override
  public String name() {
    return "ortools";
  }

  @Override
  public String description() {
    return "OR-Tools' Clp, with chords or tangents for cones and quadratic costs";
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return SizeLimit.CLP.whyExceeded(problem).or(Libraries::whyNoOrTools);
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    return Libraries.loadOrTools()
        .map(Answer.of(Status.UNSUPPORTED)::withMessage)
        .orElseGet(() -> CuttingPlanes.solve("Clp", ClpProgram::new, problem, context));
  }
}
