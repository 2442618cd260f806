package org.fleetproof.model.discrete;

/**
 * A convex function of one weighted sum of shares: the only thing that ties vehicles together.
 *
 * @param quantity what the sum measures
 * @param step the step whose state it reads, as the timing says; the number of steps for the end
 * @param cost the function
 */
public record CouplingRow(Quantity quantity, int step, RowCost cost) {
  /** What a row's sum measures. */
  public enum Kind {
    /** The share in one mode. */
    SHARE,
    /** The mean power of a vehicle, as a fraction of {@link FleetModel#largestPowerKw()}. */
    POWER,
    /** The share that ends below the floor. */
    FLOOR,
    /** The share that ends in one state. */
    DISTRIBUTION,
    /** A user's own sum. */
    CUSTOM,
    /** As {@link #POWER}, for the demand charge. Its limit may be exceeded at that charge. */
    PEAK,
    /** As {@link #POWER}, for the export price. Its limit may be exceeded at that price. */
    EXPORT
  }

  /** The limit that this row holds on one side. */
  public Limit limit(boolean upper) {
    return new Limit(quantity.kind(), quantity.index(), upper);
  }
}
