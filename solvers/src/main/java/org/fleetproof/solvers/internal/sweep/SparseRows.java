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
    if (entries == columns.length) {
      columns = Arrays.copyOf(columns, entries + entries / 2);
      values = Arrays.copyOf(values, columns.length);
    }
    columns[entries] = column;
    values[entries++] = value;
  }

  void endRow() {
    if (++rows == starts.length) {
      starts = Arrays.copyOf(starts, rows + rows / 2);
    }
    starts[rows] = entries;
  }
}
