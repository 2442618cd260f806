package org.fleetproof.model.discrete;

import java.util.stream.DoubleStream;

/** The size of what one step can gain or cost a vehicle, in money. */
final class CostScale {
  private CostScale() {}

  static double of(FleetModel model) {
    double scale = model.chain().largestSwitchCost();
    double once = 0;
    for (Stage stage : model.chain().stages()) {
      double price =
          stage
              .readings()
              .mapToDouble(r -> Math.abs(r.price()) * r.weights().largest())
              .max()
              .orElse(0);
      if (stage.isLast()) {
        once = Math.max(once, price / stage.block().cells());
      } else {
        scale = Math.max(scale, price);
      }
    }
    Couplings couplings = model.chain().couplings();
    for (int row = 0; row < couplings.size(); row++) {
      scale = Math.max(scale, 0.1 * secondDifference(row, model));
    }
    for (SoftLimit limit : couplings.softLimits()) {
      scale = Math.max(scale, limit.price() / limit.rows().length);
    }
    // A cost on the shortfall is mostly a penalty that is not paid, so it counts only by itself.
    return DoubleStream.of(scale, once, 1).filter(size -> size > 0).findFirst().orElseThrow();
  }

  /** A row's second difference over its range: the weight, for a quadratic on a share. */
  private static double secondDifference(int index, FleetModel model) {
    CouplingRow row = model.rows().get(index);
    RowCost cost = row.cost();
    if (cost instanceof QuadraticCost quadratic) {
      return quadratic.weight()
          / (row.quantity().kind() == CouplingRow.Kind.DISTRIBUTION ? model.cells() : 1);
    }
    double reach = row.quantity().range();
    double change = Math.abs(cost.value(reach / 2) - cost.value(reach / 4));
    return Double.isFinite(change) ? 4 * change : 0;
  }
}
