package org.fleetproof.model.simulation;

import java.util.OptionalDouble;

/**
 * A replayed schedule beside the bound for its fleet.
 *
 * @param timeLimitReached whether the time limit cut the search short. The bound holds all the same
 */
public record JudgedSchedule(Outcome outcome, BillBound bound, boolean timeLimitReached) {
  public Schedule schedule() {
    return outcome.schedule();
  }

  /** Whether the schedule breaks no limit, and leaves no more below the floor than is allowed. */
  public boolean isWithinLimits() {
    return outcome.isWithinLimits();
  }

  /** The cost per vehicle without the rush term. */
  public double bill() {
    return outcome.bill();
  }

  /**
   * No schedule within the limits bills less, or {@linkplain BillBound#isForAsManyServed none that
   * serves as many}; +∞ if it is proven that there is none.
   */
  public double billLowerBound() {
    return bound.value();
  }

  /** See {@link BillBound#gap}. */
  public OptionalDouble billGap() {
    return bound.ownGap(outcome);
  }

  /**
   * Where delivering comes before money, the energy that it is not proven to be right in leaving
   * unserved, as a part of all that is needed. Elsewhere 0, since the bill then prices the service.
   */
  public double serviceGap() {
    double avoidable = outcome.unservedKwh() - bound.unservedKwh().orElse(0);
    return bound.isForAsManyServed() && avoidable > 0 ? avoidable / outcome.neededKwh() : 0;
  }
}
