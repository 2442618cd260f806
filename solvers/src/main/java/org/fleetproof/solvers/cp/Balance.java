package org.fleetproof.solvers.cp;

/**
 * The step rule: the proximal term ρ, the inverse of the primal step. At each restart it moves
 * towards the value at which policy and multipliers travel in proportion, each in its own metric.
 */
final class Balance {
  /** The ratio of primal to dual distance that it aims at. Chosen on random cases. */
  private static final double PROPORTION = 0.3;

  private static final double LARGEST_FACTOR = 3;

  private final double costScale;
  private double rho;
  private double primal;
  private double dual;

  Balance(double costScale) {
    this.costScale = costScale;
    rho = 0.1 * costScale;
  }

  double rho() {
    return rho;
  }

  void record(double primalDistance, double dualDistance) {
    primal += primalDistance;
    dual += dualDistance;
  }

  void restart() {
    double factor = Math.sqrt(PROPORTION * dual / primal);
    if (!Double.isNaN(factor)) {
      rho *= Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, factor));
      // A chance is a gain divided by twice the proximal term, so a smaller one would magnify
      // rounding.
      rho = Math.max(1e-7 * costScale, Math.min(costScale, rho));
    }
    primal = 0;
    dual = 0;
  }
}
