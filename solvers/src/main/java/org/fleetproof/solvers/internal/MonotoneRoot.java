package org.fleetproof.solvers.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * Brackets the place where a rising function changes sign, which may be a jump. This is
 * Chandrupatla's method: inverse quadratic interpolation where three points suit it, and bisection
 * elsewhere. It allocates nothing, and unlike a library's root finder it shows both ends, which a
 * subgradient at a kink needs.
 */
public final class MonotoneRoot {
  private static final int MOST_STEPS = 200;

  /** The width to which a root is bracketed, for each unit of the range. */
  private static final double RESOLUTION = 1e-15;

  /** A bracket from the least slope is taken at once if it is this part of the range. */
  private static final double NARROW = 1e-3;

  private double low;
  private double high;

  /** The function is at most 0 here, unless this is the range's lower end. */
  public double low() {
    return low;
  }

  /** The function is at least 0 here, unless this is the range's upper end. */
  public double high() {
    return high;
  }

  /**
   * Searches from 0 to an end. It looks near the guess first, and then further by secants.
   *
   * @param leastSlope a slope that the function is known to have everywhere; may be 0
   */
  public void find(DoubleUnaryOperator function, double guess, double end, double leastSlope) {
    double floor = RESOLUTION * end;
    double near = Math.max(0, Math.min(end, guess));
    double atNear = function.applyAsDouble(near);
    double stride = floor;
    while (Math.abs(atNear) > floor * leastSlope && near != (atNear > 0 ? 0 : end)) {
      double furthest = Math.abs(atNear) / leastSlope;
      stride = furthest < NARROW * end ? furthest : Math.min(furthest, stride);
      double far = Math.max(0, Math.min(end, near - Math.copySign(stride, atNear)));
      double atFar = function.applyAsDouble(far);
      if (atFar != 0 && (atFar > 0) != (atNear > 0)) {
        narrow(function, near, atNear, far, atFar, floor, leastSlope);
        return;
      }
      double secant = stride * Math.abs(atFar / (atNear - atFar));
      stride = stride <= floor ? 1e-7 * end : Math.max(1.1 * secant, 2 * stride);
      near = far;
      atNear = atFar;
    }
    low = near;
    high = near;
  }

  private void narrow(
      DoubleUnaryOperator function,
      double first,
      double atFirst,
      double second,
      double atSecond,
      double floor,
      double leastSlope) {
    // a is the newest point, b the other end of the bracket, and c the point that a replaced.
    double a = first;
    double b = second;
    double fa = atFirst;
    double fb = atSecond;
    double along = fa / (fa - fb);
    for (int step = 0; step < MOST_STEPS; step++) {
      double least = 0.51 * floor / Math.abs(b - a);
      if (least > 0.5) {
        break;
      }
      double next = a + Math.max(least, Math.min(1 - least, along)) * (b - a);
      double value = function.applyAsDouble(next);
      boolean sameSide = (value > 0) == (fa > 0);
      double c = sameSide ? a : b;
      double fc = sameSide ? fa : fb;
      if (!sameSide) {
        b = a;
        fb = fa;
      }
      a = next;
      fa = value;
      if (Math.abs(value) <= floor * leastSlope) {
        b = a;
        break;
      }
      double xi = (a - b) / (c - b);
      double phi = (fa - fb) / (fc - fb);
      along =
          phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
              ? fa / (fb - fa) * fc / (fb - fc)
                  + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
              : 0.5;
    }
    low = Math.min(a, b);
    high = Math.max(a, b);
  }
}
