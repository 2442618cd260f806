package org.fleetproof.compare.study.analysis;

import java.util.Optional;

/**
 * An estimate of the optimum as the grid's steps go to 0. Its range is as wide, each way, as the
 * step that was extrapolated, so one end is the last optimum fitted. It is no proven bound.
 */
public record GridLimit(double value, double low, double high) {
  /** The scheme has order 1, and order 1/2 where the distribution jumps. */
  private static final double LEAST_ORDER = 0.5;

  private static final double GREATEST_ORDER = 1.5;

  /** Chosen on the suite, as were the greatest order and the width of the range. */
  private static final double MOST_ORDER_CHANGE = 0.3;

  /**
   * The later of two successive fits' limits, if they agree and no finer grid contradicts it.
   *
   * @param optima the last optimum that the later fit passes through, and then all finer ones
   * @param noise optima that differ by no more than this count as equal
   */
  static Optional<GridLimit> agreed(
      Extrapolation earlier, Extrapolation later, double[] optima, double noise) {
    double limit = later.limit();
    double reach = Math.abs(limit - optima[0]);
    boolean agree =
        Math.min(earlier.order(), later.order()) >= LEAST_ORDER
            && Math.max(earlier.order(), later.order()) <= GREATEST_ORDER
            && Math.abs(later.order() - earlier.order()) <= MOST_ORDER_CHANGE
            && Math.abs(limit - earlier.limit()) <= reach;
    return agree && closeIn(optima, limit, noise)
        ? Optional.of(new GridLimit(limit, limit - reach, limit + reach))
        : Optional.empty();
  }

  /** Whether each optimum lies between the one before it and the limit. */
  private static boolean closeIn(double[] optima, double limit, double noise) {
    for (int i = 1; i < optima.length; i++) {
      if (optima[i] < Math.min(optima[i - 1], limit) - noise
          || optima[i] > Math.max(optima[i - 1], limit) + noise) {
        return false;
      }
    }
    return true;
  }
}
