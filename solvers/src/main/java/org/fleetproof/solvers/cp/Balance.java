package org.fleetproof.solvers.cp;

/**
 * The step rule: the weight ρ, the inverse of the primal step. At each restart it moves towards the
 * value at which policy and multipliers travel in proportion, each in its own metric.
 */
final class Balance {
  /** The first ρ, as a share of the cost scale. */
  static final double FIRST = 0.1;

  /** The ratio of primal to dual distance that it aims at. Chosen on random cases. */
  private static final double PROPORTION = 0.3;

  private static final double LARGEST_FACTOR = 4;

  private final double costScale;
  private double rho;
  private double primal;
  private double dual;

  Balance(double costScale) {
    this.costScale = costScale;
    rho = FIRST * costScale;
  }

  double rho() {
    return rho;
  }

  void record(double primalDistance, double dualDistance) {
    primal += primalDistance;
    dual += dualDistance;
  }

  /** Takes the largest multiplier, with which ρ may grow: near infeasibility that has no bound. */
  void restart(double multiplierSize) {
    double factor = Math.sqrt(PROPORTION * dual / primal);
    if (!Double.isNaN(factor)) {
      rho *= Math.max(1 / LARGEST_FACTOR, Math.min(LARGEST_FACTOR, factor));
      // A chance is a gain divided by twice ρ, so a smaller one would magnify
      // rounding.
      rho = Math.max(1e-7 * costScale, Math.min(Math.max(costScale, multiplierSize), rho));
    }
    primal = 0;
    dual = 0;
  }
}
