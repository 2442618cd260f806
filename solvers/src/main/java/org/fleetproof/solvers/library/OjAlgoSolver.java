package org.fleetproof.solvers.library;

import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Ranked;

/**
 * {@code ojalgo}: ojAlgo's simplex method, with tangent cuts for cones and quadratic costs.
 *
 * <p>ojAlgo's own QP solver is not used: it reports OPTIMAL on quadratic-tracking over 1% off the
 * optimum.
 */
@Ranked(rank = 70, fleets = 500, linearFleets = 800, programs = 300)
public final class OjAlgoSolver implements Solver {
  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public String description() {
    return "ojAlgo's simplex method, with tangent cuts for cones and quadratic costs";
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return SizeLimit.OJALGO.whyExceeded(problem).or(Libraries::whyNoOjAlgo);
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    return CuttingPlanes.solve("ojAlgo", OjAlgoProgram::new, problem, context);
  }
}
