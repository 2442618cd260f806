package org.fleetproof.model.discrete;

/** What one real vehicle adds to a weighted sum, at its exact charge. */
public interface VehicleWeight {
  double weight(int mode, double soc);

  /** The charges, ascending, at which a mode's weight may bend or jump. */
  double[] knots(int mode);

  /** Whether a mode's weight is linear between its knots. */
  default boolean isLinear(int mode) {
    return true;
  }

  /**
   * For a weight that is not linear, at least its distance from its chord between any two charges;
   * +∞ if that is unknown.
   */
  default double sag(int mode, double low, double high) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * A planner keeps a limit by a weight that is sufficient. This is the one whose sum every
   * schedule within the limit keeps too, which a proof must use.
   */
  default VehicleWeight necessary() {
    return this;
  }
}
