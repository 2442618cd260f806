package org.fleetproof.solvers.dual;

/**
 * How far the Newton model is trusted. The dual function is only piecewise smooth, and its Hessian
 * is blind in two ways; each has its own remedy, adapted from how the last step went.
 *
 * <ul>
 *   <li>A cell whose choice is clamped adds no curvature, however near it is to switching. The
 *       <em>weight</em> lets it count by its nearness. This is a Levenberg-Marquardt term in the
 *       problem's own metric, and saves most of the iterations.
 *   <li>An empty cell adds none, although a step may fill it. A ridge keeps the step within a
 *       <em>radius</em>.
 * </ul>
 *
 * <p>The factors were chosen on seeds 1 and 2 of the suite. Halving or doubling any one changes the
 * mean number of iterations by about a tenth.
 */
final class Damping {
  /** A new stage moves many cells across their kinks, so it begins with this weight at least. */
  private static final double AFTER_CHANGE = 0.05;

  private double weight = 0.2;
  private double radius;

  Damping(double costScale) {
    radius = 10 * costScale;
  }

  double weight() {
    return weight;
  }

  double radius() {
    return radius;
  }

  void reset() {
    weight = Math.max(weight, AFTER_CHANGE);
  }

  /**
   * Learns from a step.
   *
   * @param measured whether its curvature was just measured, so that a failure is the weight's
   * @param length the share of the step that the line search kept
   * @param ratio the rise that it gave over the rise that the model predicted
   * @param largestChange the most that the whole step would have moved a multiplier
   * @param multiplierSize the size of the multipliers now
   */
  void adapt(
      boolean measured, double length, double ratio, double largestChange, double multiplierSize) {
    if (length < 1) {
      if (measured) {
        weight = Math.min(100, weight * (length < 0.2 ? 4 : 2));
      }
      radius = Math.min(radius, Math.max(0.1 * radius, 30 * length * largestChange));
      return;
    }
    radius = Math.min(10 * radius, 1e4 * multiplierSize);
    if (ratio > 0.9) {
      // A ratio near 2 means that the function was all but linear over the step.
      weight = Math.max(1e-12, weight * (ratio > 1.5 ? 0.15 : 0.4));
    }
  }
}
