package org.fleetproof.formats.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.internal.SquareRoot;
import org.fleetproof.model.program.ConicProgram;

/**
 * How a program stands in CBF, which has no ranges, no bounds but signs, and no quadratic
 * objective. Every column and row keeps its index. After the rows come the upper sides of ranges,
 * then the columns' bounds that are not 0, then for P = FᵀF the rotated cone (t, 1, Fx), whose t is
 * a last column.
 */
final class CbfLayout {
  /** An extra row that holds one column on one side of a bound. */
  record Bound(int column, double value, boolean isLower) {}

  /** The rows with two different finite sides. */
  final int[] ranges;

  final List<Bound> bounds = new ArrayList<>();

  /** F; no rows if the objective is linear. */
  final DMatrixSparseCSC root;

  private final ConicProgram program;

  CbfLayout(ConicProgram program) {
    this.program = program;
    ranges =
        IntStream.range(0, program.rows())
            .filter(row -> program.rowLower(row) != program.rowUpper(row))
            .filter(
                row ->
                    Double.isFinite(program.rowLower(row))
                        && Double.isFinite(program.rowUpper(row)))
            .toArray();
    for (int column = 0; column < program.columns(); column++) {
      addBound(column, program.columnLower(column), true);
      addBound(column, program.columnUpper(column), false);
    }
    root = SquareRoot.of(program.quadratic());
  }

  private void addBound(int column, double value, boolean isLower) {
    if (Double.isFinite(value) && value != 0) {
      bounds.add(new Bound(column, value, isLower));
    }
  }

  boolean hasEpigraph() {
    return root.numRows > 0;
  }

  int columns() {
    return program.columns() + (hasEpigraph() ? 1 : 0);
  }

  int firstBoundRow() {
    return program.rows() + ranges.length;
  }

  int firstEpigraphRow() {
    return firstBoundRow() + bounds.size();
  }

  int rows() {
    return firstEpigraphRow() + (hasEpigraph() ? 2 + root.numRows : 0);
  }

  /** The program's multipliers for those of the file: a range's is the sum of its two sides'. */
  double[] multipliers(double[] ofFile) {
    double[] y = Arrays.copyOf(ofFile, program.rows());
    for (int index = 0; index < ranges.length; index++) {
      y[ranges[index]] += ofFile[program.rows() + index];
    }
    return y;
  }
}
