package org.fleetproof.solvers.dual;

import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.Ranked;
import org.fleetproof.solvers.internal.sweep.SweepingSolver;
import org.fleetproof.solvers.internal.sweep.WorkingSet;

/** Maximises the certificate's lower bound directly, by damped Newton steps on the multipliers. */
@Ranked(rank = 10, fleets = Ranked.ANY)
public final class DualSolver extends SweepingSolver {
  @Override
  public String name() {
    return "dual";
  }

  @Override
  public String description() {
    return "Newton's method on the certificate's lower bound";
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    if (problem instanceof FleetModel model && model.rows().size() > WorkingSet.capacity()) {
      return Optional.of(
          "it keeps a dense matrix of the "
              + model.rows().size()
              + " coupling rows, and "
              + WorkingSet.capacity()
              + " fit. Use cp");
    }
    return super.whyUnsupported(problem);
  }

  @Override
  protected Answer solve(FleetModel model, SolveContext context, int threads) {
    return new Ascent(model, context, threads).run();
  }
}
