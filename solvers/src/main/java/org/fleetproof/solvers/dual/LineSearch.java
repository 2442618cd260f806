package org.fleetproof.solvers.dual;

import org.fleetproof.solvers.internal.sweep.Response;
import org.fleetproof.solvers.internal.sweep.Sweep;

/**
 * Backtracks along a Newton step until the bound rises enough.
 *
 * <p>A step usually fails because some cell begins to switch on the way. So the function is fitted
 * by Newton's parabola up to some point, and by a steeper one from there, and the next trial is the
 * top of that. It lies just past the point, where the next curvature sees the cell.
 *
 * <p>Near the top, rises drown in rounding while the row values still have digits to give. The rise
 * is then taken from the slopes at both ends.
 */
final class LineSearch {
  /** The share of the predicted rise that a step must deliver. */
  private static final double SUFFICIENT = 0.1;

  private static final double LEAST_FACTOR = 0.05;
  private static final double GREATEST_FACTOR = 0.8;
  private static final int MOST_TRIALS = 40;

  /**
   * How a search ended.
   *
   * @param length the share of the step that was kept
   * @param ratio its rise over the rise predicted for the whole step
   */
  record Result(double length, double ratio) {}

  private final Sweep sweep;

  LineSearch(Sweep sweep) {
    this.sweep = sweep;
  }

  /**
   * Leaves the sweep at the point accepted.
   *
   * @param curvature the step's squared length in the metric
   * @param rounding the rounding error of the dual function
   */
  Result run(Response from, double[] target, double curvature, double rounding, Response next) {
    double slope = from.conjugate() - from.conjugate(target);
    for (int row = 0; row < target.length; row++) {
      slope += from.rowValues[row] * (target[row] - from.multipliers[row]);
    }
    boolean drowned = slope - curvature / 2 < 10 * rounding;
    slope = drowned ? curvature : slope;
    double predicted = slope - curvature / 2;
    double length = 1;
    for (int trial = 1; ; trial++) {
      for (int row = 0; row < target.length; row++) {
        next.multipliers[row] = (1 - length) * from.multipliers[row] + length * target[row];
      }
      next.sweep(sweep);
      double slopeLost = 0;
      for (int row = 0; row < target.length; row++) {
        slopeLost +=
            (from.rowValues[row] - next.rowValues[row])
                * (next.multipliers[row] - from.multipliers[row]);
      }
      double rise =
          drowned || length * predicted < 10 * rounding
              ? length * slope - slopeLost / 2
              : next.dualValue() - from.dualValue();
      if (rise >= SUFFICIENT * length * predicted || !(predicted > 0) || trial == MOST_TRIALS) {
        return new Result(length, predicted > 0 ? rise / predicted : 1);
      }
      double factor = top(length * slope, length * length * curvature, rise, slopeLost);
      length *= factor > LEAST_FACTOR ? Math.min(GREATEST_FACTOR, factor) : LEAST_FACTOR;
    }
  }

  /** The top of slope·t − ½·curvature·t² − ½·extra·(t − onset)₊², fitted to the trial at t = 1. */
  private static double top(double slope, double curvature, double rise, double slopeLost) {
    double valueMissed = slope - curvature / 2 - rise;
    double slopeMissed = slopeLost - curvature;
    double width = slopeMissed > 0 ? Math.min(1, 2 * valueMissed / slopeMissed) : 1;
    double extra = 2 * valueMissed / (width * width);
    return (slope + extra * (1 - width)) / (curvature + extra);
  }
}
