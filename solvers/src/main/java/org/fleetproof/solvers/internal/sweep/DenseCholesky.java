package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;

/**
 * UᵀU of a small dense matrix, in storage that is reused. It is built from the sweep's kernels
 * because a step on the multipliers factors many times and may not allocate.
 */
final class DenseCholesky {
  /**
   * A pivot that cancels to less than this share of its diagonal entry is rounding. It gets that
   * entry back, which holds its direction still where a tiny pivot would magnify noise.
   */
  private static final double LOST = 1e-14;

  private final Kernels kernels;
  private double[][] factor = new double[0][];
  private double[] column = new double[0];
  private int size;

  DenseCholesky(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Storage for a matrix of this size. The caller fills its upper triangle, and then factors. */
  double[][] prepare(int size) {
    this.size = size;
    if (factor.length < size) {
      int capacity = Kernels.padded(size + size / 4);
      factor = new double[capacity][capacity];
      column = new double[capacity];
    }
    return factor;
  }

  void factor() {
    for (int row = 0; row < size; row++) {
      double[] line = factor[row];
      double diagonal = line[row];
      for (int earlier = 0; earlier < row; earlier++) {
        column[earlier] = -factor[earlier][row];
      }
      // Whole vectors reach a little left of the diagonal and past the end, where nothing is kept.
      int from = row / Kernels.LANES * Kernels.LANES;
      int to = Kernels.padded(size);
      kernels.addCombination(column, factor, row, line, from, to);
      Arrays.fill(line, from, row, 0);
      Arrays.fill(line, size, to, 0);
      line[row] = line[row] > LOST * diagonal ? line[row] : diagonal;
      double scale = 1 / Math.sqrt(line[row]);
      for (int at = row; at < size; at++) {
        line[at] *= scale;
      }
    }
  }

  /** Solves in place. */
  void solve(double[] values) {
    for (int row = 0; row < size; row++) {
      values[row] /= factor[row][row];
      kernels.addScaled(-values[row], factor[row], values, row + 1, size);
    }
    for (int row = size - 1; row >= 0; row--) {
      values[row] =
          (values[row] - kernels.dot(factor[row], values, row + 1, size)) / factor[row][row];
    }
  }
}
