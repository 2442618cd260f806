package org.fleetproof.solvers.internal.linalg;

import java.util.Arrays;

/** A dense matrix whose rows are padded with zeros to whole vectors, in storage that is reused. */
public final class DenseRows {
  private double[][] lines = new double[0][];
  private int capacity;
  private int rows;
  private int columns;

  /** Becomes a matrix of zeros. */
  public void clear(int newRows, int newColumns) {
    rows = 0;
    columns = 0;
    grow(newRows, newColumns);
  }

  /** Gains rows and columns of zeros. */
  public void grow(int newRows, int newColumns) {
    int width = DenseKernels.padded(newColumns);
    if (width > capacity) {
      capacity = DenseKernels.padded(width + Math.min(64, width / 4));
      Arrays.setAll(lines, row -> Arrays.copyOf(lines[row], capacity));
    }
    if (newRows > lines.length) {
      int had = lines.length;
      lines = Arrays.copyOf(lines, newRows + Math.min(64, newRows / 4));
      for (int row = had; row < lines.length; row++) {
        lines[row] = new double[capacity];
      }
    }
    for (int row = 0; row < newRows; row++) {
      Arrays.fill(lines[row], row < rows ? columns : 0, width, 0);
    }
    rows = newRows;
    columns = newColumns;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** The number of columns, padded. */
  public int width() {
    return DenseKernels.padded(columns);
  }

  public double[] line(int row) {
    return lines[row];
  }

  /** The rows, and perhaps more that mean nothing. */
  public double[][] lines() {
    return lines;
  }
}
