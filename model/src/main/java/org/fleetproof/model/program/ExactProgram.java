package org.fleetproof.model.program;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.Digits.Part;
import org.jspecify.annotations.Nullable;

/**
 * The data of a {@link ConicProgram} as the decimals of its file. Proofs are about these.
 *
 * @param matrix the entries of A
 * @param quadratic the entries of P, both triangles
 */
public record ExactProgram(
    List<BigDecimal> cost,
    BigDecimal constant,
    List<Entry> matrix,
    List<Entry> quadratic,
    List<Range> columns,
    List<Range> rows,
    List<BigDecimal> rowOffsets,
    List<Cone> cones) {

  /** An entry of a matrix that is not 0. */
  public record Entry(int row, int column, BigDecimal value) {}

  /** The bounds of a column or row; null where there is none. */
  public record Range(@Nullable BigDecimal lower, @Nullable BigDecimal upper) {
    public static final Range FREE = new Range(null, null);

    /** Whether the bounds cross. */
    public boolean isEmpty() {
      return lower != null && upper != null && lower.compareTo(upper) > 0;
    }
  }

  /** Whether every number is finite, but for missing bounds. A file's always are. */
  public static boolean existsFor(ConicProgram program) {
    double[] ones = new double[program.columns()];
    Arrays.fill(ones, 1);
    double[] sums = program.rowValues(ones);
    return Double.isFinite(program.objective(ones))
        && IntStream.range(0, ones.length)
            .allMatch(j -> areBounds(program.columnLower(j), program.columnUpper(j)))
        && IntStream.range(0, sums.length)
            .allMatch(
                i ->
                    Double.isFinite(sums[i])
                        && areBounds(program.rowLower(i), program.rowUpper(i)));
  }

  private static boolean areBounds(double lower, double upper) {
    return lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY;
  }

  public static ExactProgram of(ConicProgram program) {
    Digits digits = program.digits;
    return new ExactProgram(
        list(program.columns(), j -> digits.exact(Part.COST, j, 0, program.cost(j))),
        digits.exact(Part.CONSTANT, 0, 0, program.constant()),
        entries(digits, Part.MATRIX, program.matrix()),
        entries(digits, Part.QUADRATIC, program.quadratic()),
        list(
            program.columns(),
            j ->
                new Range(
                    bound(digits, Part.COLUMN_LOWER, j, program::columnLower),
                    bound(digits, Part.COLUMN_UPPER, j, program::columnUpper))),
        list(
            program.rows(),
            i ->
                new Range(
                    bound(digits, Part.ROW_LOWER, i, program::rowLower),
                    bound(digits, Part.ROW_UPPER, i, program::rowUpper))),
        list(program.rows(), i -> digits.exact(Part.ROW_OFFSET, i, 0, program.rowOffset(i))),
        program.cones());
  }

  private static <T> List<T> list(int size, IntFunction<T> member) {
    return IntStream.range(0, size).mapToObj(member).toList();
  }

  private static @Nullable BigDecimal bound(
      Digits digits, Part part, int index, IntToDoubleFunction bounds) {
    double value = bounds.applyAsDouble(index);
    boolean lower = part == Part.COLUMN_LOWER || part == Part.ROW_LOWER;
    return value == (lower ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
        ? null
        : digits.exact(part, index, 0, value);
  }

  private static List<Entry> entries(Digits digits, Part part, DMatrixSparseCSC matrix) {
    List<Entry> entries = new ArrayList<>(matrix.nz_length);
    for (int column = 0; column < matrix.numCols; column++) {
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        int row = matrix.nz_rows[entry];
        entries.add(
            new Entry(row, column, digits.exact(part, row, column, matrix.nz_values[entry])));
      }
    }
    return List.copyOf(entries);
  }
}
