package org.fleetproof.solvers.dual;

import java.util.Optional;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.Ranked;
import org.fleetproof.solvers.internal.sweep.CurvatureBudget;
import org.fleetproof.solvers.internal.sweep.Method;
import org.fleetproof.solvers.internal.sweep.Start;
import org.fleetproof.solvers.internal.sweep.SweepingSolver;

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
    return super.whyUnsupported(problem)
        .or(
            () ->
                CurvatureBudget.of((FleetModel) problem).fits()
                    ? Optional.empty()
                    : Optional.of(
                        "the curvature of its coupling rows would not fit in this heap. Use cp, or"
                            + " a larger heap"));
  }

  @Override
  protected Method begin(Start start, SolveContext context) {
    return new Ascent(start);
  }

  @Override
  protected long iterationLimit() {
    return 5000;
  }
}
