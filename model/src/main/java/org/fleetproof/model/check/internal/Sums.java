package org.fleetproof.model.check.internal;

import org.ejml.data.DMatrixSparseCSC;

/**
 * The entries of a matrix-vector product, with the sizes of the terms that made each.
 *
 * @param value the sums
 * @param magnitude the sums of the terms' absolute values, which say how much has cancelled
 */
@SuppressWarnings("ArrayRecordComponent")
record Sums(double[] value, double[] magnitude) {
  /** The rounding error that a sum is taken to have, for each unit of its magnitude. */
  static final double ROUNDING = Math.ulp(1.0);

  /** Mx. */
  static Sums of(DMatrixSparseCSC matrix, double[] x) {
    Sums sums = new Sums(new double[matrix.numRows], new double[matrix.numRows]);
    for (int column = 0; column < matrix.numCols; column++) {
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        sums.add(matrix.nz_rows[entry], matrix.nz_values[entry] * x[column]);
      }
    }
    return sums;
  }

  void add(int index, double term) {
    value[index] += term;
    magnitude[index] += Math.abs(term);
  }
}
