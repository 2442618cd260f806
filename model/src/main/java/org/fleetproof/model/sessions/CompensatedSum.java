package org.fleetproof.model.sessions;

/** Neumaier's sum, which also keeps the size of its terms, and so bounds its own error. */
final class CompensatedSum {
  /** Each term comes from a few operations, and this many units of rounding cover them. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private double sum;
  private double lost;
  private double size;

  void add(double term) {
    add(term, Math.abs(term));
  }

  /** Adds a term that is the difference of numbers of a greater size. */
  void add(double term, double termSize) {
    double next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? (sum - next) + term : (term - next) + sum;
    sum = next;
    size += termSize;
  }

  double value() {
    return sum + lost;
  }

  double rounding() {
    return ROUNDING * size;
  }
}
