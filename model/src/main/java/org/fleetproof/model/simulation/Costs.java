package org.fleetproof.model.simulation;

import java.util.stream.IntStream;
import org.fleetproof.internal.Internal;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Stage;

/**
 * The terms of the model's objective, on a fleet or on the continuum, in money per vehicle.
 *
 * @param energy at the prices, as the case's timing reads them
 * @param switching each switch's cost
 * @param rush rushCost/Δt·f²/x, with f of the x vehicles in a mode and cell switching together; or
 *     a user's own switching cost
 * @param tracking the costs on shares, site power and the final distribution, and a user's own
 */
public record Costs(double energy, double switching, double rush, double tracking) {
  /** Those of the continuum under a policy. */
  static Costs of(FleetModel model, Policy policy) {
    double[] switchingAndRush = new double[2];
    Rollout continuum =
        Rollout.ofStages(
            model,
            policy,
            (stage, shares) -> {
              int cells = stage.block().cells();
              for (int arc = 0; arc < stage.arcs(); arc++) {
                for (int cell = 0; cell < cells; cell++) {
                  double chance = policy.chances().at(stage, arc, cell);
                  double share = shares[stage.block().from(arc) * cells + cell];
                  switchingAndRush[0] += stage.cost(arc).linear() * (chance * share);
                  switchingAndRush[1] += stage.cost(arc).nonlinear(cell, share, chance);
                }
              }
            });
    double tracking =
        IntStream.range(0, model.rows().size())
            .mapToDouble(row -> model.rows().get(row).cost().value(continuum.rowValue(row)))
            .sum();
    boolean priced =
        model.chain().stages().stream().flatMap(Stage::readings).anyMatch(r -> r.price() != 0);
    double rest = continuum.objective() - switchingAndRush[0] - switchingAndRush[1] - tracking;
    return new Costs(priced ? rest : 0, switchingAndRush[0], switchingAndRush[1], tracking);
  }

  /** All that switching costs. */
  @Internal
  public double allSwitching() {
    return switching + rush;
  }

  public double total() {
    return energy + switching + rush + tracking;
  }
}
