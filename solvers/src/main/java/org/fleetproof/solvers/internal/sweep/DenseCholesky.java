package org.fleetproof.solvers.internal.sweep;

/**
 * UᵀU of a small dense matrix, in storage that is reused. It is built from the sweep's kernels
 * because a step on the multipliers factors many times and may not allocate.
 */
final class DenseCholesky {
  /** A pivot that cancels to less than this share of its diagonal entry is rounding. */
  private static final double LOST = 1e-13;

  private final Kernels kernels;
  private double[][] factor = new double[0][];
  private int size;

  DenseCholesky(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Storage for a matrix of this size. The caller fills its upper triangle, and then factors. */
  double[][] prepare(int size) {
    this.size = size;
    if (factor.length < size) {
      factor = new double[size + size / 4][size + size / 4];
    }
    return factor;
  }

  void factor() {
    for (int row = 0; row < size; row++) {
      double[] line = factor[row];
      double least = LOST * line[row];
      for (int earlier = 0; earlier < row; earlier++) {
        kernels.addScaled(-factor[earlier][row], factor[earlier], line, row, size);
      }
      line[row] = Math.max(line[row], least);
      double scale = 1 / Math.sqrt(line[row]);
      for (int column = row; column < size; column++) {
        line[column] *= scale;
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
