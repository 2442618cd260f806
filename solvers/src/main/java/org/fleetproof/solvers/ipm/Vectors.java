package org.fleetproof.solvers.ipm;

/** Dense vector operations. */
final class Vectors {
  private Vectors() {}

  /** The inner product over a range. Four sums let the additions overlap. */
  static double dot(double[] left, double[] right, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += left[i] * right[i];
      second += left[i + 1] * right[i + 1];
      third += left[i + 2] * right[i + 2];
      fourth += left[i + 3] * right[i + 3];
    }
    for (; i < to; i++) {
      first += left[i] * right[i];
    }
    return (first + second) + (third + fourth);
  }

  static double norm(double[] values, int from, int to) {
    return Math.sqrt(dot(values, values, from, to));
  }

  /** Adds factor·source to all of the target. */
  static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  static void scale(double[] values, double factor, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] *= factor;
    }
  }

  /** Sets all of the target to factor·source. */
  static void set(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] = factor * source[i];
    }
  }
}
