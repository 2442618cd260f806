package org.fleetproof.solvers.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.ConicProgram;

/** A linear program that contains a conic one, and is tightened around its own solutions. */
final class Relaxation implements AutoCloseable {
  /** Ten times the accuracy asked of the simplex method: a finer cut would not be noticed. */
  private static final double FINEST = 1e-8;

  /** The first box on an unbounded relaxation, and the factor by which it then grows. */
  private static final double BOX_GROWTH = 1e3;

  private static final double LARGEST_BOX = 1e12;

  private final ConicProgram original;
  private final ConicProgram program;
  private final LinearProgram lp;
  private final double costScale;
  private final int[] lpRow;
  private final List<ConeTangents> cones = new ArrayList<>();
  private final List<ParabolaTangents> parabolas = new ArrayList<>();
  private LinearProgram.Result last = LinearProgram.Result.withoutPoint(Status.LIMIT);
  private double box = Double.POSITIVE_INFINITY;

  /** Takes over an empty linear program. */
  Relaxation(ConicProgram original, LinearProgram lp) {
    this.original = original;
    this.lp = lp;
    program = Separable.of(original);
    costScale = costScale(program);
    for (int column = 0; column < program.columns(); column++) {
      lp.addColumn(
          program.columnLower(column),
          program.columnUpper(column),
          costScale * program.cost(column));
    }
    List<LinearForm> rows = LinearForm.rowsOf(program.matrix());
    lpRow = new int[program.rows()];
    for (int row = 0; row < lpRow.length; row++) {
      double lower = program.rowLower(row);
      double upper = program.rowUpper(row);
      boolean free = Double.isInfinite(lower) && Double.isInfinite(upper);
      lpRow[row] = free ? -1 : lp.addRow(new LinearProgram.Row(lower, rows.get(row), upper));
    }
    program.cones().forEach(cone -> cones.add(new ConeTangents(program, cone, rows, lp)));
    DMatrixSparseCSC quadratic = program.quadratic();
    for (int column = 0; column < program.columns(); column++) {
      double curvature = quadratic.get(column, column);
      if (curvature > 0) {
        double reach = Math.max(1, 2 * Math.abs(program.cost(column)) / curvature);
        parabolas.add(new ParabolaTangents(lp, column, costScale * curvature, reach));
      }
    }
  }

  /**
   * Lifts the largest cost to about 1, as a power of 2. A simplex method's dual tolerance is
   * absolute, and a fleet's costs are small because its shares are scaled up.
   */
  private static double costScale(ConicProgram program) {
    double largest =
        IntStream.range(0, program.columns())
            .mapToDouble(c -> Math.abs(program.cost(c)))
            .max()
            .orElse(0);
    return largest == 0
        ? 1
        : Math.scalb(1.0, Math.max(0, Math.min(20, -Math.getExponent(largest))));
  }

  /** Solves the linear program as it stands. The status is the library's, and is unchecked. */
  Status solve(double seconds) {
    last = lp.solve(seconds);
    return last.status;
  }

  /**
   * The last solution as a point of the original program. The last solve must have ended optimal.
   */
  Answer point() {
    double[] y = new double[program.rows()];
    Arrays.setAll(y, row -> lpRow[row] < 0 ? 0 : last.y[lpRow[row]]);
    cones.forEach(cone -> cone.addMultipliers(last.y, y));
    return Answer.of(Status.LIMIT)
        .withX(Arrays.copyOf(last.x, original.columns()))
        .withY(Arrays.stream(y, 0, original.rows()).map(v -> v / costScale).toArray());
  }

  /** Tightens around the last solution, and says whether that changed anything. */
  boolean refine() {
    double[] x = Arrays.copyOf(last.x, program.columns());
    double[] values = program.rowValues(x);
    boolean changed = false;
    for (ConeTangents cone : cones) {
      changed |= cone.refine(values, last.y, FINEST);
    }
    for (ParabolaTangents parabola : parabolas) {
      changed |= parabola.refine(x, FINEST);
    }
    return changed || (Arrays.stream(x).anyMatch(value -> Math.abs(value) > box / 2) && widen());
  }

  /**
   * Holds the columns in a box, or in a larger one than before, and says whether it could. With few
   * tangents the relaxation may be unbounded though the program is not; the box yields a point to
   * cut off. No answer rests on it, since the checker knows nothing of it.
   */
  boolean widen() {
    if ((cones.isEmpty() && parabolas.isEmpty()) || box == LARGEST_BOX) {
      return false;
    }
    box = Double.isInfinite(box) ? BOX_GROWTH : box * BOX_GROWTH;
    for (int column = 0; column < program.columns(); column++) {
      double lower = program.columnLower(column);
      double upper = program.columnUpper(column);
      lp.setColumn(
          column,
          Double.isFinite(lower) ? lower : Math.min(0, upper) - box,
          Double.isFinite(upper) ? upper : Math.max(0, lower) + box,
          costScale * program.cost(column));
    }
    return true;
  }

  @Override
  public void close() {
    lp.close();
  }
}
