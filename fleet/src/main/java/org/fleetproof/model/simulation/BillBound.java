package org.fleetproof.model.simulation;

import java.util.OptionalDouble;
import org.fleetproof.fleet.bound.AdjustableBound;
import org.fleetproof.fleet.bound.PriceBound;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.check.Verdicts;

/** A proven lower bound on the bill of every schedule that keeps one fleet within the limits. */
public final class BillBound {
  static final BillBound NONE_EXISTS =
      new BillBound(new PriceBound.Proof(Double.POSITIVE_INFINITY, 0), false);

  private static final double SLIGHT = 1e-7;

  private final PriceBound.Proof proof;
  private final boolean isForAsManyServed;

  BillBound(PriceBound.Proof proof, boolean isForAsManyServed) {
    this.proof = proof;
    this.isForAsManyServed = isForAsManyServed;
  }

  /** What any prices of the rows prove for these sessions, if their power is adjustable. */
  public static BillBound ofAdjustable(Plans plans, double[] prices) {
    return new BillBound(
        AdjustableBound.of(plans.model().chain(), plans.arrivals(), prices), false);
  }

  /**
   * Whether it holds only for schedules that serve as many vehicles as its own. One that uses more
   * of exceptShare may then bill less.
   */
  public boolean isForAsManyServed() {
    return isForAsManyServed;
  }

  /** In money per vehicle; +∞ if it is proven that there is no such schedule. */
  public double value() {
    return proof.value();
  }

  /** Whether it is proven that no schedule keeps the limits and the floor. */
  public boolean provesNoneExists() {
    return value() == Double.POSITIVE_INFINITY;
  }

  /**
   * For an outcome of the same fleet, (bill − bound) / max(|bill|, |bound|, the scale of money); 0
   * where they differ only by rounding. Empty if the outcome is not within the limits, since it may
   * then bill anything.
   */
  public OptionalDouble gap(Outcome outcome) {
    if (!outcome.isWithinLimits()) {
      return OptionalDouble.empty();
    }
    double above = outcome.bill() - value();
    // A huge penalty that nobody pays makes the allowance for rounding large, and that is a real
    // gap.
    double size = Verdicts.size(outcome.schedule().model(), outcome.bill());
    return OptionalDouble.of(
        Math.abs(above) <= Math.min(SLIGHT * size, 2 * proof.rounding())
            ? 0
            : above / Math.max(size, Math.abs(value())));
  }
}
