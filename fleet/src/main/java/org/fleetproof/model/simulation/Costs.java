package org.fleetproof.model.simulation;

import java.util.stream.IntStream;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.SoftLimit;

/**
 * The terms of the model's objective, on a fleet or on the continuum, in money per vehicle.
 *
 * @param energy at the prices, as the case's timing reads them
 * @param switching each switch's cost
 * @param rush rushCost/Δt·f²/x, with f of the x vehicles in a mode and cell switching together; or
 *     a user's own switching cost
 * @param tracking the costs on shares, site power and the final distribution, and a user's own
 * @param shortfall the cost of leaving below the floor, or of sessions' unserved energy
 * @param demand the demand charge
 * @param export what exports earn less than the price of energy
 */
public record Costs(
    double energy,
    double switching,
    double rush,
    double tracking,
    double shortfall,
    double demand,
    double export) {
  /** With no shortfall, demand charge or export. */
  public Costs(double energy, double switching, double rush, double tracking) {
    this(energy, switching, rush, tracking, 0, 0, 0);
  }

  /** Those of the continuum under a policy. */
  static Costs of(FleetModel model, Policy policy) {
    double[] switching = new double[1];
    double[] rush = new double[1];
    double[] shortfall = new double[1];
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
                  switching[0] += stage.cost(arc).linear() * (chance * share);
                  rush[0] += stage.cost(arc).nonlinear(cell, share, chance);
                }
              }
              if (stage.isLast()) {
                stage.before().forEach(r -> shortfall[0] += r.price() * r.weights().sum(shares));
              }
            });
    double[] rowValues =
        IntStream.range(0, model.rows().size()).mapToDouble(continuum::rowValue).toArray();
    Costs others =
        new Costs(0, switching[0], rush[0], 0, shortfall[0], 0, 0)
            .withRows(model.chain().couplings(), rowValues);
    double energy =
        model.hasCosts() && model.scenario().pricePerKwh().isPresent()
            ? continuum.objective() - others.total()
            : 0;
    return new Costs(
        energy,
        others.switching,
        others.rush,
        others.tracking,
        others.shortfall,
        others.demand,
        others.export);
  }

  /** The same, with the terms that the coupling rows decide at these values. */
  Costs withRows(Couplings couplings, double[] rowValues) {
    double tracked =
        IntStream.range(0, rowValues.length)
            .mapToDouble(row -> couplings.cost(row).value(rowValues[row]))
            .sum();
    double above = 0;
    double below = 0;
    for (SoftLimit limit : couplings.softLimits()) {
      double paid = limit.price() * limit.overrun(rowValues);
      above += limit.sign() > 0 ? paid : 0;
      below += limit.sign() > 0 ? 0 : paid;
    }
    return new Costs(energy, switching, rush, tracked, shortfall, above, below);
  }

  /** All that switching costs. */
  public double allSwitching() {
    return switching + rush;
  }

  public double total() {
    return energy + switching + rush + tracking + shortfall + demand + export;
  }
}
