package org.fleetproof.solvers.internal.linalg;

import org.ejml.data.DMatrixSparseCSC;

/** Operations on dense vectors. */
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

  /** The product of one column with a vector. */
  public static double columnDot(DMatrixSparseCSC matrix, int column, double[] vector) {
    double sum = 0;
    for (int entry = matrix.col_idx[column], end = matrix.col_idx[column + 1];
        entry < end;
        entry++) {
      sum += matrix.nz_values[entry] * vector[matrix.nz_rows[entry]];
    }
    return sum;
  }

  public static double squaredDistance(double[] one, double[] other) {
    double sum = 0;
    for (int index = 0; index < one.length; index++) {
      sum += (one[index] - other[index]) * (one[index] - other[index]);
    }
    return sum;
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
