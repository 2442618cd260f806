package org.fleetproof.fleet.repair;

import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.fleet.vehicle.RowSums;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.discrete.SoftLimit;
import org.fleetproof.model.discrete.Stage;

/**
 * What one more vehicle's steps add to the whole fleet's cost, while all others keep their plans.
 */
final class MarginalCosts {
  private final Plans schedule;
  private final RowSums rowSums;
  private final Chain chain;
  private final int vehicles;

  /** For the row of a soft limit: its price and side, and the sum that is paid for already. */
  private final double[] prices;

  private final int[] signs;
  private final double[] paidFor;

  MarginalCosts(Plans schedule, RowSums rowSums) {
    this.schedule = schedule;
    this.rowSums = rowSums;
    chain = schedule.model().chain();
    vehicles = schedule.vehicles();
    prices = new double[chain.couplings().size()];
    signs = new int[prices.length];
    paidFor = new double[prices.length];
  }

  /** Takes note of the overruns that the others cause. */
  void refresh() {
    if (chain.couplings().softLimits().isEmpty()) {
      return;
    }
    double[] values = rowSums.values();
    for (SoftLimit limit : chain.couplings().softLimits()) {
      double overrun = limit.overrun(values);
      for (int row : limit.rows()) {
        RowCost cost = chain.couplings().cost(row);
        prices[row] = limit.price();
        signs[row] = limit.sign();
        paidFor[row] =
            vehicles * (limit.sign() > 0 ? cost.upper() + overrun : cost.lower() - overrun);
      }
    }
  }

  /** That of a vehicle's whole plan. A peak that it raises counts in each step that does. */
  double of(int vehicle, byte[] plan) {
    Arrivals fleet = schedule.arrivals();
    Block block = fleet.block(vehicle);
    int mode = fleet.mode(vehicle);
    double soc = fleet.soc(vehicle);
    double cost = 0;
    for (int at = 0; at < plan.length; at++) {
      int entered = Byte.toUnsignedInt(plan[at]);
      double after = schedule.after(block, entered, soc);
      cost += ofStep(block, fleet.firstStep(vehicle) + at, mode, entered, soc, after);
      mode = entered;
      soc = after;
    }
    return cost;
  }

  /** That of a step from one mode into another, or into the same. */
  double ofStep(Block block, int step, int left, int mode, double soc, double socAfter) {
    Stage stage = chain.stage(block, step);
    double cost =
        RowSums.price(stage.after(), mode, soc)
            + RowSums.price(chain.next(stage).before(), mode, socAfter);
    for (RowSums.Entry entry : rowSums.entries(block, step)) {
      cost += ofRow(entry.row(), entry.weight(mode, soc, socAfter));
    }
    int row = rowSums.distributionRow(block, step, mode, socAfter);
    cost += row < 0 ? 0 : ofRow(row, 1 / block.share());
    return left == mode ? cost : cost + ofSwitch(stage, left, mode, soc);
  }

  /** A vehicle that switches by itself is alone in its flow, at worst at a chance of 1. */
  private double ofSwitch(Stage stage, int left, int mode, double soc) {
    ArcCost cost = stage.cost(schedule.routes(stage.block()).arc(left, mode));
    int cell = stage.block().cellOf(soc);
    double share = cost.isPerVehicle() ? 1 : 1.0 / vehicles;
    return (cost.value(cell, share, 1) - cost.value(cell, share, 0)) / share;
  }

  private double ofRow(int row, double weight) {
    if (weight == 0) {
      return 0;
    }
    double sum = rowSums.sum(row);
    if (rowSums.isSoft(row)) {
      // Only a limit on a single row is sure to be overrun less as that row's sum recedes.
      double beyond = signs[row] * (sum + weight - paidFor[row]);
      return prices[row]
          * Math.max(
              signs[row] > 0 ? 0 : paidFor[row] - vehicles * rowSums.cost(row).lower(), beyond);
    }
    RowCost cost = rowSums.cost(row);
    return vehicles * (cost.value((sum + weight) / vehicles) - cost.value(sum / vehicles));
  }
}
