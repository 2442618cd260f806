package org.fleetproof.formats.program;

import static org.fleetproof.internal.text.Spelling.quote;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.ColumnCounts_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;

/** Tests that a quadratic objective is convex, since the checker's bound rests on that. */
final class Convexity {
  /**
   * Each entry of P is off by a few roundings, and the factorisation adds one for each term of a
   * sum. So a unit diagonal is raised by this much for each entry in the longest column of P or of
   * its factor, which lets a singular P pass and nothing that is further off.
   */
  private static final double SHIFT_PER_ENTRY = 4 * Math.ulp(1.0);

  /** Counted on top, for the long sums that made a small P = FᵀF from a tall F. */
  private static final int SPARE_ENTRIES = 16;

  /** A P that passes with this shift may be a convex one that was written with six digits. */
  private static final double NARROW_MISS = 1e-5;

  /** About a minute of factorisation: a dense P of 6,000 columns. */
  private static final double MOST_OPERATIONS = 7.2e10;

  private static final double BYTES_PER_FACTOR_ENTRY = 24;

  private Convexity() {}

  static void requireConvex(ConicProgram program) {
    DMatrixSparseCSC quadratic = program.quadratic();
    double[] diagonal = new double[program.columns()];
    Arrays.setAll(diagonal, column -> quadratic.get(column, column));
    boolean dominant = true;
    for (int column = 0; column < diagonal.length; column++) {
      double sum = 0;
      for (int entry = quadratic.col_idx[column]; entry < quadratic.col_idx[column + 1]; entry++) {
        sum += Math.abs(quadratic.nz_values[entry]);
      }
      if (sum > 0 && diagonal[column] <= 0) {
        throw notConvex(program, " in column " + quote(program.columnName(column)));
      }
      dominant &= sum <= 2 * diagonal[column];
    }
    if (dominant) {
      return;
    }
    DMatrixSparseCSC scaled = normalised(quadratic, diagonal);
    int longestInP = scaled.nz_length - scaled.col_idx[scaled.numCols - 1];
    int longest = Math.max(longestInP, longestInFactor(scaled));
    if (!factorises(scaled, SHIFT_PER_ENTRY * (longest + SPARE_ENTRIES))) {
      throw factorises(scaled, NARROW_MISS) ? narrowMiss(program) : notConvex(program, "");
    }
  }

  /** P with a unit diagonal, and its sparsest columns first to limit the fill. */
  private static DMatrixSparseCSC normalised(DMatrixSparseCSC quadratic, double[] diagonal) {
    List<Integer> order =
        IntStream.range(0, diagonal.length)
            .filter(column -> diagonal[column] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(j -> quadratic.col_idx[j + 1] - quadratic.col_idx[j]))
            .toList();
    int[] place = new int[diagonal.length];
    IntStream.range(0, order.size()).forEach(index -> place[order.get(index)] = index);
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(order.size(), order.size(), quadratic.nz_length);
    for (int column : order) {
      for (int entry = quadratic.col_idx[column]; entry < quadratic.col_idx[column + 1]; entry++) {
        int row = quadratic.nz_rows[entry];
        double value =
            quadratic.nz_values[entry] / Math.sqrt(diagonal[row]) / Math.sqrt(diagonal[column]);
        entries.addItem(place[row], place[column], row == column ? 1 : value);
      }
    }
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  /** The length of the longest column of the Cholesky factor, if that is within the limits. */
  private static int longestInFactor(DMatrixSparseCSC matrix) {
    int[] parent = new int[matrix.numCols];
    int[] postorder = new int[matrix.numCols];
    int[] counts = new int[matrix.numCols];
    TriangularSolver_DSCC.eliminationTree(matrix, false, parent, null);
    TriangularSolver_DSCC.postorder(parent, matrix.numCols, postorder, null);
    new ColumnCounts_DSCC(false).process(matrix, parent, postorder, counts);
    double entries = Arrays.stream(counts).asDoubleStream().sum();
    if (Arrays.stream(counts).mapToDouble(count -> (double) count * count).sum() > MOST_OPERATIONS
        || BYTES_PER_FACTOR_ENTRY * entries > (double) Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "proving the objective convex needs a factor of "
              + Numbers.rough(entries)
              + " entries, which is past the limit of time or heap. Write it as a sum of squares of"
              + " new columns.");
    }
    return Arrays.stream(counts).max().orElse(1);
  }

  private static boolean factorises(DMatrixSparseCSC matrix, double shift) {
    for (int column = 0; column < matrix.numCols; column++) {
      matrix.set(column, column, 1 + shift);
    }
    CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    return cholesky.decompose(matrix)
        && Arrays.stream(cholesky.getL().nz_values).allMatch(Double::isFinite);
  }

  private static InputException narrowMiss(ConicProgram program) {
    return new InputException(
        fault(program)
            + ", though only narrowly. If its entries were rounded, write them with 17 digits, or"
            + " write it as a sum of squares of new columns.");
  }

  private static String fault(ConicProgram program) {
    return "the quadratic objective is "
        + (program.maximises() ? "maximised but not concave" : "not convex");
  }

  private static InputException notConvex(ConicProgram program, String where) {
    return new InputException(
        fault(program)
            + where
            + ". Only convex programs are supported; check the signs of its entries.");
  }
}
