package org.fleetproof.model.simulation;

import java.util.OptionalDouble;
import org.fleetproof.fleet.bound.PriceBound;
import org.fleetproof.fleet.chargers.SessionPlanner;
import org.fleetproof.fleet.chargers.SessionProof;
import org.fleetproof.model.check.Verdicts;
import org.jspecify.annotations.Nullable;

/** A proven lower bound on the bill of every schedule that keeps one fleet within the limits. */
public final class BillBound {
  static final BillBound NONE_EXISTS =
      new BillBound(new PriceBound.Proof(Double.POSITIVE_INFINITY, 0), false);

  private static final double SLIGHT = 1e-7;

  /** The part of a bill by which metering many short draws may round it. */
  private static final double METERED = 1e-11;

  private final PriceBound.Proof proof;
  private final boolean isForAsManyServed;
  private final OptionalDouble unservedKwh;

  /** Kept if the bound depends on the energy that a schedule delivers. */
  private final @Nullable SessionPlanner planner;

  BillBound(PriceBound.Proof proof, boolean isForAsManyServed) {
    this(proof, isForAsManyServed, OptionalDouble.empty(), null);
  }

  private BillBound(
      PriceBound.Proof proof,
      boolean isForAsManyServed,
      OptionalDouble unservedKwh,
      @Nullable SessionPlanner planner) {
    this.proof = proof;
    this.isForAsManyServed = isForAsManyServed;
    this.unservedKwh = unservedKwh;
    this.planner = planner;
  }

  /** What a planner proves beside an outcome of its sessions. */
  static BillBound of(SessionPlanner planner, SessionOutcome outcome) {
    SessionProof proof = planner.prove(outcome.metering);
    double sessions = outcome.inAll(1);
    boolean servesFirst = outcome.stays().log().unservedPerKwh().isEmpty();
    return new BillBound(
        new PriceBound.Proof(
            proof.bill() / sessions,
            proof.rounding() / sessions + METERED * Math.abs(outcome.bill())),
        servesFirst,
        OptionalDouble.of(proof.unservedKwh()),
        servesFirst ? planner : null);
  }

  /**
   * The bound that holds for another outcome of the same vehicles. It differs only where delivering
   * comes before money.
   */
  public BillBound beside(Outcome outcome) {
    return planner == null ? this : of(planner, (SessionOutcome) outcome);
  }

  /** For sessions, the energy that every schedule within the limits leaves unserved. */
  public OptionalDouble unservedKwh() {
    return unservedKwh;
  }

  /**
   * Whether it holds only for schedules that serve as many vehicles as its own, or deliver as much
   * to sessions. One that does less may then bill less.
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
    return beside(outcome).ownGap(outcome);
  }

  OptionalDouble ownGap(Outcome outcome) {
    if (!outcome.isWithinLimits() || Double.isInfinite(value())) {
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
