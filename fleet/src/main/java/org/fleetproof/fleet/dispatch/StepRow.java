package org.fleetproof.fleet.dispatch;

import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.Quantity;
import org.fleetproof.model.discrete.RowCost;

/** A coupling row while its step is being dispatched: its sum and its bounds, in vehicles. */
final class StepRow {
  /** The index of a row that the model does not have, and that only continues a tracked one. */
  static final int CONTINUED = -1;

  final int index;
  final Quantity quantity;
  double sum;
  private final double lowerLimit;
  private final double upperLimit;
  private double lower;
  private double upper;

  private StepRow(int index, Quantity quantity, double lowerLimit, double upperLimit) {
    this.index = index;
    this.quantity = quantity;
    this.lowerLimit = lowerLimit;
    this.upperLimit = upperLimit;
    release();
  }

  /** One of the model's rows, within its hard limits. */
  static StepRow of(Couplings couplings, int row, int vehicles) {
    // Half of the allowance, so that sums taken in another order stay within the whole.
    double allowed = couplings.isSoft(row) ? Double.POSITIVE_INFINITY : Plans.LIMIT_ROUNDING / 2;
    RowCost cost = couplings.cost(row);
    return new StepRow(
        row,
        couplings.quantity(row),
        (cost.lower() - allowed) * vehicles,
        (cost.upper() + allowed) * vehicles);
  }

  static StepRow continuing(Quantity quantity) {
    return new StepRow(CONTINUED, quantity, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The factor on a row's squared distance from its target; 0 if it tracks none. */
  static double trackingWeight(RowCost cost) {
    return cost instanceof QuadraticCost quadratic ? quadratic.weight() : 0;
  }

  /** Keeps the sum within a gap of a centre, as far as its bounds allow. */
  void narrow(double centre, double gap) {
    double within = Math.max(lower, Math.min(upper, centre));
    lower = Math.max(lower, within - gap);
    upper = Math.min(upper, within + gap);
  }

  /** Keeps the sum at or below a value. */
  void cap(double most) {
    upper = Math.min(upper, most);
  }

  /** Makes the case's limits its bounds again. */
  void release() {
    lower = lowerLimit;
    upper = upperLimit;
  }

  /** How far the sum would lie outside its bounds after a change. */
  double excess(double change) {
    double changed = sum + change;
    if (changed > upper) {
      return changed - upper;
    }
    return changed < lower ? lower - changed : 0;
  }
}
