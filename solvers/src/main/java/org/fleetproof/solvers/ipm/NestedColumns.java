package org.fleetproof.solvers.ipm;

import org.fleetproof.solvers.internal.linalg.Ints;
import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * Sparse columns in blocks, where each column's pattern begins with the pattern of the one before
 * it. A multiple of an earlier column can so be added to a later one with no search and no fill.
 */
final class NestedColumns {
  /** For each column its first entry, and then the number of entries. */
  final int[] start;

  /** For each entry, its index in the vectors that the columns are multiplied with. */
  final int[] index;

  final double[] values;

  private NestedColumns(int[] start, int[] index) {
    this.start = start;
    this.index = index;
    values = new double[index.length];
  }

  double dot(int column, double[] vector) {
    double sum = 0;
    for (int entry = start[column]; entry < start[column + 1]; entry++) {
      sum += values[entry] * vector[index[entry]];
    }
    return sum;
  }

  /** Adds a multiple of a column to a vector. */
  void addTo(double[] vector, double factor, int column) {
    for (int entry = start[column]; entry < start[column + 1]; entry++) {
      vector[index[entry]] += factor * values[entry];
    }
  }

  /** Sets a column's entries to a vector's, and those of the vector to 0. */
  void take(int column, double[] vector) {
    for (int entry = start[column]; entry < start[column + 1]; entry++) {
      values[entry] = vector[index[entry]];
      vector[index[entry]] = 0;
    }
  }

  /** Σ weight·earlier·later, for two columns of a block. */
  double weightedDot(int earlier, int later, double[] weights) {
    int shift = start[later] - start[earlier];
    double sum = 0;
    for (int entry = start[earlier]; entry < start[earlier + 1]; entry++) {
      sum += weights[index[entry]] * values[entry] * values[entry + shift];
    }
    return sum;
  }

  /** Subtracts a multiple of an earlier column of its block from a column. */
  void subtract(int later, double factor, int earlier) {
    int shift = start[later] - start[earlier];
    for (int entry = start[earlier]; entry < start[earlier + 1]; entry++) {
      values[entry + shift] -= factor * values[entry];
    }
  }

  void scale(int column, double factor) {
    Vectors.scale(values, factor, start[column], start[column + 1]);
  }

  /** Collects the patterns, column by column. */
  static final class Builder {
    private final Ints start = new Ints();
    private final Ints index = new Ints();
    private final Ints pattern = new Ints();
    private final int[] seenInBlock;
    private int block = 1;

    Builder(int indices) {
      seenInBlock = new int[indices];
    }

    void include(int wanted) {
      if (seenInBlock[wanted] != block) {
        seenInBlock[wanted] = block;
        pattern.add(wanted);
      }
    }

    void endColumn() {
      start.add(index.size());
      for (int entry = 0; entry < pattern.size(); entry++) {
        index.add(pattern.get(entry));
      }
    }

    void endBlock() {
      pattern.clear();
      block++;
    }

    NestedColumns build() {
      start.add(index.size());
      return new NestedColumns(start.toArray(), index.toArray());
    }
  }
}
