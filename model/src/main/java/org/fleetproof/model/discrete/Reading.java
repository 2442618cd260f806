package org.fleetproof.model.discrete;

/**
 * A weighted sum of a block's shares. It either adds to the value of a coupling row, or is paid for
 * at a fixed price, as energy is.
 *
 * @param weights the weights on the grid
 * @param exact the weights off the grid
 * @param row the coupling row, or −1
 * @param price the fixed price; 0 if it has a row
 * @param part what it pays for. The costs of rows count as tracking
 */
public record Reading(Weights weights, VehicleWeight exact, int row, double price, CostPart part) {
  static Reading ofRow(Weights weights, VehicleWeight exact, int row) {
    return new Reading(weights, exact, row, 0, CostPart.TRACKING);
  }

  static Reading atPrice(Weights weights, VehicleWeight exact, double price, CostPart part) {
    return new Reading(weights, exact, -1, price, part);
  }

  /** A price on a real vehicle's distance below a floor. It has no weights on the grid. */
  public static Reading ofShortfall(double floor, double price) {
    return atPrice(Weights.NONE, new VehicleWeights.Shortfall(floor), price, CostPart.SHORTFALL);
  }

  Reading necessary() {
    return new Reading(weights, exact.necessary(), row, price, part);
  }

  public boolean isCoupled() {
    return row >= 0;
  }

  /** Its price when the coupling rows have these multipliers. */
  public double price(double[] multipliers) {
    return isCoupled() ? multipliers[row] : price;
  }
}
