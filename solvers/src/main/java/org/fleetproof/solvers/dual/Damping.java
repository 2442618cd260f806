package org.fleetproof.solvers.dual;

/**
 * How far the Newton model is trusted. The dual function is only piecewise smooth, and its Hessian
 * is blind in two ways; each has its own remedy, adapted from how the last step went.
 *
 * <ul>
 *   <li>A cell whose choice is clamped adds no curvature, however near it is to switching. The
 *       <em>damping</em> lets it count by its nearness. This is a Levenberg-Marquardt term in the
 *       problem's own metric, and saves most of the iterations.
 *   <li>An empty cell adds none, although a step may fill it. A ridge keeps the step within a
 *       <em>radius</em>.
 * </ul>
 *
 * <p>The factors were chosen on random cases. Halving or doubling any one changes the mean number
 * of iterations by about a tenth.
 */
final class Damping {
  private double damping = 0.5;
  private double radius;

  Damping(double costScale) {
    radius = 10 * costScale;
  }

  double damping() {
    return damping;
  }

  /** The ridge under which a gradient of this size moves a multiplier by the radius. */
  double ridge(double gradient) {
    return gradient / radius;
  }

  /**
   * Learns from a step.
   *
   * @param measured whether its curvature was just measured, so that a failure is the damping's
   * @param length the share of the step that the line search kept
   * @param ratio the rise that it gave over the rise that the model predicted
   * @param largestChange the most that the whole step would have moved a multiplier
   * @param multiplierSize the size of the multipliers now
   */
  void adapt(
      boolean measured, double length, double ratio, double largestChange, double multiplierSize) {
    if (length < 1) {
      if (measured) {
        damping = Math.min(100, damping * (length < 0.2 ? 4 : 2));
      }
      radius = Math.min(radius, Math.max(0.1 * radius, 30 * length * largestChange));
      return;
    }
    radius = Math.min(10 * radius, 1e4 * multiplierSize);
    if (ratio > 0.9) {
      // A ratio near 2 means that the function was all but linear over the step.
      damping = Math.max(1e-12, damping * (ratio > 1.5 ? 0.15 : 0.4));
    }
  }
}
