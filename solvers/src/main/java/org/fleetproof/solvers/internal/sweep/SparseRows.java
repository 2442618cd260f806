package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;

/** A sparse matrix that is written row by row, and keeps its storage when it is cleared. */
final class SparseRows {
  int[] starts = new int[256];
  int[] columns = new int[512];
  double[] values = new double[512];
  private int rows;
  private int entries;

  void clear() {
    rows = 0;
    entries = 0;
  }

  int rows() {
    return rows;
  }

  int entries() {
    return entries;
  }

  /** Adds an entry to the row being written. */
  void add(int column, double value) {
    reserve(1);
    columns[entries] = column;
    values[entries++] = value;
  }

  void endRow() {
    if (++rows == starts.length) {
      starts = Arrays.copyOf(starts, rows + rows / 2);
    }
    starts[rows] = entries;
  }

  /**
   * Begins so many rows that are filled by {@link #place}, in any order.
   *
   * @param lengths the number of entries of each; replaced by where its next entry goes
   */
  void openRows(int count, int[] lengths) {
    for (int row = 0; row < count; row++) {
      int length = lengths[row];
      lengths[row] = entries;
      entries += length;
      endRow();
    }
    reserve(0);
  }

  /** Replaces each column of the rows from one on by its entry in a table. */
  void renameColumns(int firstRow, int[] names) {
    for (int entry = starts[firstRow]; entry < entries; entry++) {
      columns[entry] = names[columns[entry]];
    }
  }

  /** Adds the entries of each column, over the rows from one on, to its count. */
  void countColumns(int firstRow, int[] counts) {
    for (int entry = starts[firstRow]; entry < entries; entry++) {
      counts[columns[entry]]++;
    }
  }

  /**
   * Writes the transpose of another matrix's rows from one on, which become columns from one on.
   */
  void place(SparseRows source, int firstRow, int firstColumn, int[] next) {
    for (int row = firstRow; row < source.rows; row++) {
      for (int entry = source.starts[row]; entry < source.starts[row + 1]; entry++) {
        int at = next[source.columns[entry]]++;
        columns[at] = firstColumn + row - firstRow;
        values[at] = source.values[entry];
      }
    }
  }

  private void reserve(int more) {
    if (entries + more > columns.length) {
      columns = Arrays.copyOf(columns, entries + entries / 2);
      values = Arrays.copyOf(values, columns.length);
    }
  }
}
