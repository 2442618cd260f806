package org.fleetproof.model.discrete;

import org.fleetproof.internal.Internal;

/**
 * A weighted sum of a block's shares. It either adds to the value of a coupling row, or is paid for
 * at a fixed price, as energy is.
 *
 * @param row the coupling row, or −1
 * @param price the fixed price; 0 if it has a row
 */
@Internal
public record Reading(Weights weights, int row, double price) {
  static Reading ofRow(Weights weights, int row) {
    return new Reading(weights, row, 0);
  }

  static Reading atPrice(Weights weights, double price) {
    return new Reading(weights, -1, price);
  }

  public boolean isCoupled() {
    return row >= 0;
  }

  /** Its price when the coupling rows have these multipliers. */
  public double price(double[] multipliers) {
    return isCoupled() ? multipliers[row] : price;
  }
}
