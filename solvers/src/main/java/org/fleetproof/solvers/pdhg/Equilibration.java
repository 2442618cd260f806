package org.fleetproof.solvers.pdhg;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.Cone;

/**
 * Scales a matrix in place: rounds of Ruiz on the largest entries, then one of Pock and Chambolle
 * on the absolute sums, which leaves ‖A‖ ≤ 1. The rows of a cone share a factor, to keep its shape.
 */
final class Equilibration {
  private static final int RUIZ_ROUNDS = 10;

  final double[] rowFactor;
  final double[] columnFactor;

  Equilibration(DMatrixSparseCSC matrix, List<Cone> cones) {
    rowFactor = new double[matrix.numRows];
    columnFactor = new double[matrix.numCols];
    Arrays.fill(rowFactor, 1);
    Arrays.fill(columnFactor, 1);
    for (int round = 0; round < RUIZ_ROUNDS; round++) {
      divideByRoots(matrix, cones, Math::max);
    }
    divideByRoots(matrix, cones, Double::sum);
  }

  private void divideByRoots(DMatrixSparseCSC matrix, List<Cone> cones, DoubleBinaryOperator norm) {
    double[] rows = new double[matrix.numRows];
    double[] columns = new double[matrix.numCols];
    for (int column = 0; column < columns.length; column++) {
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        double size = Math.abs(matrix.nz_values[entry]);
        rows[matrix.nz_rows[entry]] = norm.applyAsDouble(rows[matrix.nz_rows[entry]], size);
        columns[column] = norm.applyAsDouble(columns[column], size);
      }
    }
    for (Cone cone : cones) {
      int end = cone.firstRow() + cone.size();
      Arrays.fill(
          rows,
          cone.firstRow(),
          end,
          Arrays.stream(rows, cone.firstRow(), end).reduce(0, Math::max));
    }
    invertRoots(rows, rowFactor);
    invertRoots(columns, columnFactor);
    for (int column = 0; column < columns.length; column++) {
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        matrix.nz_values[entry] *= rows[matrix.nz_rows[entry]] * columns[column];
      }
    }
  }

  private static void invertRoots(double[] norms, double[] product) {
    for (int index = 0; index < norms.length; index++) {
      norms[index] = norms[index] > 0 ? 1 / Math.sqrt(norms[index]) : 1;
      product[index] *= norms[index];
    }
  }
}
