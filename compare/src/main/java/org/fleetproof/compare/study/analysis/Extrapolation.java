package org.fleetproof.compare.study.analysis;

import java.util.Optional;

/**
 * Richardson's fit of optimum(k) = limit + c·k^(−order) through three refinements k.
 *
 * @param order the observed order of convergence
 * @param limit the optimum as the grid's steps go to 0
 */
record Extrapolation(double order, double limit) {
  /** Below this order the limit lies too far out to mean anything; above that, it is reached. */
  private static final double LEAST_ORDER = 1e-3;

  private static final double GREATEST_ORDER = 32;

  /**
   * The fit through three ascending refinements, in any ratio. Empty if the optima do not approach
   * a limit from one side, or differ by no more than the noise.
   */
  static Optional<Extrapolation> through(int[] refines, double[] optima, double noise) {
    double first = optima[1] - optima[0];
    double second = optima[2] - optima[1];
    double ratio = first / second;
    if (Math.min(Math.abs(first), Math.abs(second)) <= noise
        || ratio <= ratioOfChanges(refines, LEAST_ORDER)
        || ratio >= ratioOfChanges(refines, GREATEST_ORDER)) {
      return Optional.empty();
    }
    double low = LEAST_ORDER;
    double high = GREATEST_ORDER;
    while (high - low > 1e-12) {
      double middle = (low + high) / 2;
      if (ratioOfChanges(refines, middle) < ratio) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double shrink = Math.pow((double) refines[2] / refines[1], low);
    return Optional.of(new Extrapolation(low, optima[2] + second / (shrink - 1)));
  }

  /** The first change over the second at this order, which it rises with. */
  private static double ratioOfChanges(int[] refines, double order) {
    return (Math.pow((double) refines[1] / refines[0], order) - 1)
        / (1 - Math.pow((double) refines[1] / refines[2], order));
  }
}
