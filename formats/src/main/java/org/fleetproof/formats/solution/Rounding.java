package org.fleetproof.formats.solution;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.ConicProgram;

/** What the rounding of a file's values can do to the objective and the rows. */
final class Rounding {
  private final ConicProgram program;
  private final double[] x;
  private final Precision precision;

  Rounding(ConicProgram program, double[] x, Precision precision) {
    this.program = program;
    this.x = x;
    this.precision = precision;
  }

  /** How far the objective of the rounded point can be from that of the solver's own. */
  double ofObjective() {
    double[] curvature = sizesOfTerms(program.quadratic());
    double sum = 0;
    for (int column = 0; column < x.length; column++) {
      sum += (Math.abs(program.cost(column)) + curvature[column]) * Math.abs(x[column]);
    }
    return precision.error() * sum;
  }

  /**
   * Whether the values were rounded, and that may cost the tolerance: outright, or through terms
   * that cancel and are larger than any bound, which is as far as the checker counts them.
   */
  boolean mayExceed(double tolerance) {
    if (precision.equals(Precision.FULL) || Arrays.stream(x).noneMatch(this::usesAllDigits)) {
      return false;
    }
    double[] values = program.rowValues(x);
    double[] terms = sizesOfTerms(program.matrix());
    double largestBound = largestBound();
    for (int row = 0; row < values.length; row++) {
      double breach =
          Math.max(program.rowLower(row) - values[row], values[row] - program.rowUpper(row));
      if (breach > tolerance * Math.max(1, Math.min(terms[row], largestBound))
          && breach <= precision.error() * terms[row]) {
        return true;
      }
    }
    return precision.error() > tolerance
        || ofObjective() > tolerance * Math.max(1, Math.abs(program.objective(x)));
  }

  private double largestBound() {
    return DoubleStream.concat(
            IntStream.range(0, program.rows())
                .mapToDouble(row -> size(program.rowLower(row), program.rowUpper(row))),
            IntStream.range(0, x.length)
                .mapToDouble(j -> size(program.columnLower(j), program.columnUpper(j))))
        .max()
        .orElse(0);
  }

  private static double size(double lower, double upper) {
    return DoubleStream.of(0, lower, upper).map(Math::abs).filter(Double::isFinite).max().orElse(0);
  }

  /** One digit fewer counts too, since a last 0 is not written. */
  private boolean usesAllDigits(double value) {
    return Double.isFinite(value)
        && BigDecimal.valueOf(value).stripTrailingZeros().precision() >= precision.digits() - 1;
  }

  private double[] sizesOfTerms(DMatrixSparseCSC matrix) {
    double[] sums = new double[matrix.numRows];
    for (int column = 0; column < x.length; column++) {
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        sums[matrix.nz_rows[entry]] += Math.abs(matrix.nz_values[entry] * x[column]);
      }
    }
    return sums;
  }
}
