package org.fleetproof.model.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/** Factors a positive semidefinite P as FᵀF, by Cholesky elimination that skips null pivots. */
public final class SquareRoot {
  /** A pivot that has shrunk to this part of its first value is rounding error. */
  private static final double NULL_PIVOT = 1e-11;

  private SquareRoot() {}

  /** F, with one row for each pivot. Sparse columns are eliminated first, to limit the fill. */
  public static DMatrixSparseCSC of(DMatrixSparseCSC quadratic) {
    Map<Integer, Map<Integer, Double>> remaining = columnsOf(quadratic);
    List<Integer> order = new ArrayList<>(remaining.keySet());
    order.sort(Comparator.comparingInt(j -> quadratic.col_idx[j + 1] - quadratic.col_idx[j]));
    DMatrixSparseTriplet root = new DMatrixSparseTriplet(0, quadratic.numCols, order.size());
    for (int pivot : order) {
      Map<Integer, Double> column = Objects.requireNonNull(remaining.remove(pivot));
      double diagonal = column.getOrDefault(pivot, 0.0);
      if (diagonal <= NULL_PIVOT * quadratic.get(pivot, pivot)) {
        continue;
      }
      column.keySet().removeIf(row -> row != pivot && !remaining.containsKey(row));
      int row = root.numRows++;
      column.forEach((first, value) -> root.addItem(row, first, value / Math.sqrt(diagonal)));
      column.remove(pivot);
      column.forEach(
          (first, left) -> {
            Map<Integer, Double> updated = Objects.requireNonNull(remaining.get(first));
            column.forEach(
                (second, right) -> updated.merge(second, -left * right / diagonal, Double::sum));
          });
    }
    return DConvertMatrixStruct.convert(root, (DMatrixSparseCSC) null);
  }

  private static Map<Integer, Map<Integer, Double>> columnsOf(DMatrixSparseCSC matrix) {
    Map<Integer, Map<Integer, Double>> columns = new TreeMap<>();
    for (int column = 0; column < matrix.numCols; column++) {
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        columns
            .computeIfAbsent(column, unused -> new HashMap<>())
            .put(matrix.nz_rows[entry], matrix.nz_values[entry]);
      }
    }
    return columns;
  }
}
