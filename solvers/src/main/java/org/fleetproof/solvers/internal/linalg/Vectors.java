package org.fleetproof.solvers.internal.linalg;

/** Dense vector operations. */
public final class Vectors {
  private Vectors() {}

  /** The inner product over a range. Four sums let the additions overlap. */
  public static double dot(double[] left, double[] right, int from, int to) {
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
    double sum = (first + second) + (third + fourth);
    for (; i < to; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  public static double norm(double[] values, int from, int to) {
    return Math.sqrt(dot(values, values, from, to));
  }

  /** Adds factor·source to all of the target. */
  public static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** ‖first − second‖∞. */
  public static double largestDifference(double[] first, double[] second) {
    double largest = 0;
    for (int i = 0; i < first.length; i++) {
      largest = Math.max(largest, Math.abs(first[i] - second[i]));
    }
    return largest;
  }

  public static void scale(double[] values, double factor, int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] *= factor;
    }
  }

  /** Sets all of the target to factor·source. */
  public static void set(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] = factor * source[i];
    }
  }
}
