package org.fleetproof.model.program;

import java.util.Objects;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** Entries of a sparse matrix whose shape is not yet known. Repeated entries add up. */
final class Triplets {
  private final DMatrixSparseTriplet entries = new DMatrixSparseTriplet(0, 0, 16);

  void add(int row, int column, double value) {
    if (value != 0) {
      entries.addItem(row, column, value);
    }
  }

  DMatrixSparseCSC compress(int rows, int columns) {
    for (int entry = 0; entry < entries.nz_length; entry++) {
      Objects.checkIndex(entries.nz_rowcol.data[2 * entry], rows);
      Objects.checkIndex(entries.nz_rowcol.data[2 * entry + 1], columns);
    }
    entries.numRows = rows;
    entries.numCols = columns;
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(matrix, null);
    CommonOps_DSCC.removeZeros(matrix, 0);
    matrix.sortIndices(null);
    return matrix;
  }
}
