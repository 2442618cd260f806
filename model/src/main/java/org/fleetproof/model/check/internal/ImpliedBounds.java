package org.fleetproof.model.check.internal;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.ConicProgram;

/**
 * The columns' bounds, with missing ones filled in where a linear row and the other columns' bounds
 * imply them. Every feasible point lies within them.
 */
final class ImpliedBounds {
  /** Each pass follows chains of rows in their order, so few are needed. */
  private static final int MOST_PASSES = 4;

  /** Chains of rows multiply bounds. One this far beyond the data says nothing of a solution. */
  private static final double USELESS = 1e3;

  /** Bounds are widened by this part of the terms that gave them, far more than their rounding. */
  private static final double MARGIN = 1e-12;

  private final double[] lower;
  private final double[] upper;
  private final DMatrixSparseCSC rows;
  private final double largest;

  ImpliedBounds(ConicProgram program, DMatrixSparseCSC transpose, double largestBound) {
    rows = transpose;
    largest = USELESS * largestBound;
    lower = IntStream.range(0, program.columns()).mapToDouble(program::columnLower).toArray();
    upper = IntStream.range(0, program.columns()).mapToDouble(program::columnUpper).toArray();
    boolean changed = true;
    for (int pass = 0; changed && pass < MOST_PASSES; pass++) {
      changed = false;
      for (int row = 0; row < program.rows(); row++) {
        changed |= propagate(row, 1, program.rowUpper(row));
        changed |= propagate(row, -1, -program.rowLower(row));
      }
    }
  }

  /** The bound at which slope·x is least; infinite if none is known. */
  double at(int column, double slope) {
    return slope > 0 ? lower[column] : upper[column];
  }

  /** Draws on sign·row ≤ limit, and says whether it gave a new bound. */
  private boolean propagate(int row, int sign, double limit) {
    if (Double.isInfinite(limit)) {
      return false;
    }
    double room = limit + MARGIN * Math.abs(limit);
    int open = -1;
    for (int entry = rows.col_idx[row]; entry < rows.col_idx[row + 1]; entry++) {
      double least = leastTerm(entry, sign);
      if (Double.isFinite(least)) {
        room += MARGIN * Math.abs(least) - least;
      } else if (open >= 0) {
        return false;
      } else {
        open = entry;
      }
    }
    if (open >= 0) {
      return fill(open, sign, room);
    }
    boolean changed = false;
    for (int entry = rows.col_idx[row]; entry < rows.col_idx[row + 1]; entry++) {
      changed |= fill(entry, sign, room + leastTerm(entry, sign));
    }
    return changed;
  }

  private double leastTerm(int entry, int sign) {
    double weight = sign * rows.nz_values[entry];
    return weight * at(rows.nz_rows[entry], weight);
  }

  private boolean fill(int entry, int sign, double greatestTerm) {
    double weight = sign * rows.nz_values[entry];
    double[] side = weight > 0 ? upper : lower;
    double bound = greatestTerm / weight;
    boolean isNew = Double.isInfinite(side[rows.nz_rows[entry]]) && Math.abs(bound) <= largest;
    if (isNew) {
      side[rows.nz_rows[entry]] = bound;
    }
    return isNew;
  }
}
