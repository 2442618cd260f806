package org.fleetproof.model.simulation;

import java.util.stream.IntStream;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;

/**
 * The terms of the model's objective, on a fleet or on the continuum, in money per vehicle.
 *
 * @param energy at the prices, as the case's timing reads them
 * @param switching each switch's cost
 * @param rush rushCost/Δt·f²/x, with f of the x vehicles in a mode and cell switching together
 * @param tracking the costs on shares, site power and the final distribution, and a user's own
 */
public record Costs(double energy, double switching, double rush, double tracking) {
  /** Those of the continuum under a policy. */
  static Costs of(FleetModel model, Policy policy) {
    double[] switchingAndRush = new double[2];
    Rollout continuum =
        Rollout.of(
            model,
            policy,
            (step, shares) -> {
              for (int index = 0; step < model.steps() && index < model.arcs().size(); index++) {
                Arc arc = model.arcs().get(index);
                for (int cell = 0; cell < model.cells(); cell++) {
                  double chance = policy.chance(step, index, cell);
                  double flow = chance * shares[arc.from() * model.cells() + cell];
                  switchingAndRush[0] += arc.cost() * flow;
                  switchingAndRush[1] += arc.rush() * chance * flow;
                }
              }
            });
    double tracking =
        IntStream.range(0, model.rows().size())
            .mapToDouble(row -> model.rows().get(row).cost().value(continuum.rowValue(row)))
            .sum();
    boolean priced = IntStream.range(0, model.steps()).anyMatch(k -> model.pricePerKwh(k) != 0);
    double rest = continuum.objective() - switchingAndRush[0] - switchingAndRush[1] - tracking;
    return new Costs(priced ? rest : 0, switchingAndRush[0], switchingAndRush[1], tracking);
  }

  public double total() {
    return energy + switching + rush + tracking;
  }
}
