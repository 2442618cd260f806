package org.fleetproof.solvers.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Cholesky factor of a {@link Semiseparable} matrix plus a diagonal, on some of its unknowns.
 * Each segment's unknowns are eliminated in turn, and the Schur complement on its z goes on to the
 * next: a Riccati recursion. Storage is reused, since a step on the multipliers factors many times.
 */
public final class SemiseparableCholesky {
  /**
   * A pivot that cancels to less than this share of its diagonal entry is rounding. It gets that
   * entry back, which holds its direction still where a tiny pivot would magnify noise.
   */
  private static final double LOST = 1e-14;

  /** One segment on its free unknowns and its z. */
  private static final class Part {
    /** U in the rows of the free unknowns, and the Schur complement after them. */
    final DenseRows factor = new DenseRows();

    final DenseRows link = new DenseRows();
    int[] kept = new int[0];
    double[] values = new double[0];
    int free;
  }

  private final Semiseparable matrix;
  private final DenseKernels kernels;
  private final List<Part> parts = new ArrayList<>();
  private double[] column = new double[0];

  public SemiseparableCholesky(Semiseparable matrix) {
    this.matrix = matrix;
    kernels = matrix.kernels;
  }

  /**
   * Factors with these numbers added to the diagonal. An unknown with +∞ is held at 0.
   *
   * @param firstChanged all before this unknown is as it was in the last factor, and is kept
   */
  public void factor(double[] added, int firstChanged) {
    if (column.length < matrix.widest()) {
      column = new double[2 * matrix.widest()];
    }
    for (int index = 0; index < matrix.segments(); index++) {
      if (index == parts.size()) {
        parts.add(new Part());
      }
      Segment segment = matrix.segment(index);
      if (segment.first + segment.own >= firstChanged) {
        Part part = parts.get(index);
        restrict(segment, added, part);
        if (index > 0) {
          Part earlier = parts.get(index - 1);
          matrix.addCongruent(earlier.factor, earlier.free, part.link, part.factor);
        }
        eliminate(segment, added, part);
      }
    }
  }

  private static void restrict(Segment segment, double[] added, Part part) {
    if (part.kept.length < segment.size()) {
      part.kept = new int[2 * segment.size()];
      part.values = new double[DenseKernels.padded(part.kept.length)];
    }
    int[] kept = part.kept;
    int size = 0;
    for (int at = 0; at < segment.size(); at++) {
      if (at >= segment.own || added[segment.first + at] < Double.POSITIVE_INFINITY) {
        kept[size++] = at;
      }
    }
    part.free = size - (segment.size() - segment.own);
    part.factor.clear(size, size);
    for (int row = 0; row < size; row++) {
      select(segment.local.line(kept[row]), kept, row, size, part.factor.line(row));
    }
    part.link.clear(segment.link.rows(), size);
    for (int row = 0; row < part.link.rows(); row++) {
      select(segment.link.line(row), kept, 0, size, part.link.line(row));
    }
  }

  private static void select(double[] source, int[] kept, int from, int to, double[] target) {
    for (int at = from; at < to; at++) {
      target[at] = source[kept[at]];
    }
  }

  private void eliminate(Segment segment, double[] added, Part part) {
    double[][] lines = part.factor.lines();
    int size = part.factor.rows();
    for (int row = 0; row < size; row++) {
      double[] line = lines[row];
      int pivots = Math.min(row, part.free);
      for (int earlier = 0; earlier < pivots; earlier++) {
        column[earlier] = -lines[earlier][row];
      }
      // Whole vectors reach a little left of the diagonal, where nothing is kept.
      int aligned = row / DenseKernels.LANES * DenseKernels.LANES;
      kernels.addCombination(column, lines, pivots, line, aligned, part.factor.width());
      Arrays.fill(line, aligned, row, 0);
      if (row < part.free) {
        int at = part.kept[row];
        double extra = added[segment.first + at];
        double diagonal = Math.max(0, segment.total.line(at)[at]) + extra;
        line[row] = line[row] + extra > LOST * diagonal ? line[row] + extra : diagonal;
        Vectors.scale(line, 1 / Math.sqrt(line[row]), row, size);
      }
    }
    Semiseparable.mirror(part.factor, part.free);
  }

  /** Solves in place. What stands at the unknowns that are held is neither read nor written. */
  public void solve(double[] values) {
    for (int index = 0; index < matrix.segments(); index++) {
      substituteForward(index, values);
    }
    for (int index = matrix.segments() - 1; index >= 0; index--) {
      substituteBack(index, values);
    }
  }

  private void substituteForward(int index, double[] values) {
    Part part = parts.get(index);
    double[] v = part.values;
    Arrays.fill(v, 0, part.factor.width(), 0);
    for (int row = 0; row < part.free; row++) {
      v[row] = values[matrix.segment(index).first + part.kept[row]];
    }
    if (index > 0) {
      Part earlier = parts.get(index - 1);
      System.arraycopy(earlier.values, earlier.free, column, 0, part.link.rows());
      kernels.addCombination(column, part.link.lines(), part.link.rows(), v, 0, part.link.width());
    }
    for (int row = 0; row < part.free; row++) {
      double[] line = part.factor.line(row);
      v[row] /= line[row];
      kernels.addScaled(-v[row], line, v, row + 1, part.factor.columns());
    }
  }

  private void substituteBack(int index, double[] values) {
    Part part = parts.get(index);
    double[] v = part.values;
    int size = part.factor.columns();
    for (int row = part.free - 1; row >= 0; row--) {
      double[] line = part.factor.line(row);
      v[row] = (v[row] - kernels.dot(line, v, row + 1, size)) / line[row];
      values[matrix.segment(index).first + part.kept[row]] = v[row];
    }
    for (int row = 0; row < part.link.rows(); row++) {
      Part earlier = parts.get(index - 1);
      earlier.values[earlier.free + row] = kernels.dot(part.link.line(row), v, 0, size);
    }
  }
}
