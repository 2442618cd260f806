package org.fleetproof.solvers.internal.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.fleetproof.model.internal.SquareRoot;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;

/**
 * A {@link ConicProgram} in the form that conic solvers take:
 *
 * <pre>
 * minimise    ½·xᵀPx + cᵀx + constant
 * subject to  Ax + s = b,   s ∈ {0} × ℝ₊ × Q₁ × Q₂ × …
 * </pre>
 *
 * <p>Rows come in that order: zero, nonnegative, second-order cones. Bounds on columns become rows
 * and rotated cones are rotated. The multipliers z satisfy Px + c + Aᵀz = 0 and lie in the dual
 * cone. The program's columns come first and keep their order.
 */
public final class StandardForm {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private final ConicProgram program;

  /**
   * R, where each slack is s = Rv + b and v lists the program's row activities Ax, then its
   * columns, then whatever an epigraph adds. So y is a part of Rᵀz.
   */
  private final DMatrixSparseTriplet mix;

  private final List<Integer> coneSizes = new ArrayList<>();
  private final int zeroRows;
  private final int nonnegativeRows;
  private DMatrixSparseCSC activities;
  private double[] offsets = new double[16];
  private int count;

  private StandardForm(ConicProgram program) {
    this.program = program;
    int sources = program.rows() + program.columns();
    mix = new DMatrixSparseTriplet(0, 0, sources);
    activities =
        CommonOps_DSCC.concatRows(
            program.matrix(), CommonOps_DSCC.identity(program.columns()), null);
    for (int source = 0; source < sources; source++) {
      if (lower(source) == upper(source)) {
        addRow(source, -1, upper(source));
      }
    }
    zeroRows = count;
    for (int source = 0; source < sources; source++) {
      if (lower(source) != upper(source) && Double.isFinite(lower(source))) {
        addRow(source, 1, -lower(source));
      }
      if (lower(source) != upper(source) && Double.isFinite(upper(source))) {
        addRow(source, -1, upper(source));
      }
    }
    nonnegativeRows = count - zeroRows;
    program.cones().forEach(this::addCone);
  }

  /** The form with the program's own objective. */
  public static StandardForm of(ConicProgram program) {
    return new StandardForm(program);
  }

  /**
   * The form with P = 0, for solvers that take no quadratic objective. If the program has one, then
   * with P = FᵀF a last column t costs 1 and a last cone holds t ≥ ½‖Fx‖². The cone is well scaled
   * while that term is within a few orders of 1, as it is for a fleet.
   */
  public static StandardForm withLinearObjective(ConicProgram program) {
    StandardForm form = new StandardForm(program);
    DMatrixSparseCSC quadratic = program.quadratic();
    if (quadratic.nz_length > 0) {
      form.addEpigraph(SquareRoot.of(quadratic));
    }
    return form;
  }

  private double lower(int source) {
    int column = source - program.rows();
    return column < 0 ? program.rowLower(source) : program.columnLower(column);
  }

  private double upper(int source) {
    int column = source - program.rows();
    return column < 0 ? program.rowUpper(source) : program.columnUpper(column);
  }

  private void addRow(int source, double weight, double offset) {
    if (count == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * count);
    }
    mix.addItem(count, source, weight);
    offsets[count++] = offset;
  }

  /** 2·v₀·v₁ ≥ ‖rest‖² is (v₀ + v₁)/√2 ≥ ‖((v₀ − v₁)/√2, rest)‖. */
  private void addCone(Cone cone) {
    int row = cone.firstRow();
    if (cone.kind() == Cone.Kind.ROTATED) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        mix.addItem(count, row + 1, sign * ROOT_HALF);
        addRow(
            row,
            ROOT_HALF,
            ROOT_HALF * (program.rowOffset(row) + sign * program.rowOffset(row + 1)));
      }
      row += 2;
    }
    for (; row < cone.firstRow() + cone.size(); row++) {
      addRow(row, 1, program.rowOffset(row));
    }
    coneSizes.add(cone.size());
  }

  /** Adds a column t and the cone 2·t·1 ≥ ‖root·x‖². */
  private void addEpigraph(DMatrixSparseCSC root) {
    int first = activities.numRows;
    DMatrixSparseCSC withRoot = CommonOps_DSCC.concatRows(activities, root, null);
    DMatrixSparseCSC epigraph = new DMatrixSparseCSC(withRoot.numRows + 1, 1, 1);
    epigraph.set(withRoot.numRows, 0, 1);
    withRoot.numRows++;
    activities = CommonOps_DSCC.concatColumns(withRoot, epigraph, null);
    addRow(first + root.numRows, ROOT_HALF, ROOT_HALF);
    addRow(first + root.numRows, ROOT_HALF, -ROOT_HALF);
    for (int row = 0; row < root.numRows; row++) {
      addRow(first + row, 1, 0);
    }
    coneSizes.add(root.numRows + 2);
  }

  public int columns() {
    return activities.numCols;
  }

  public int rows() {
    return count;
  }

  /** The number of equations. They are the first rows. */
  public int zeroRows() {
    return zeroRows;
  }

  /** The number of inequalities. They follow the equations. */
  public int nonnegativeRows() {
    return nonnegativeRows;
  }

  /** The sizes of the second-order cones s₀ ≥ ‖s₁…‖, which follow the inequalities. */
  public int[] coneSizes() {
    return coneSizes.stream().mapToInt(Integer::intValue).toArray();
  }

  /** A new copy of A, with sorted indices. */
  public DMatrixSparseCSC matrix() {
    DMatrixSparseCSC weights = new DMatrixSparseCSC(count, activities.numRows, mix.nz_length);
    mix.numRows = count;
    mix.numCols = activities.numRows;
    DConvertMatrixStruct.convert(mix, weights);
    CommonOps_DSCC.changeSign(weights, weights);
    DMatrixSparseCSC product = new DMatrixSparseCSC(count, columns(), activities.nz_length);
    CommonOps_DSCC.mult(weights, activities, product);
    CommonOps_DSCC.removeZeros(product, 0);
    // Transposing twice sorts the indices in linear time.
    DMatrixSparseCSC sorted =
        CommonOps_DSCC.transpose(CommonOps_DSCC.transpose(product, null, null), product, null);
    sorted.indicesSorted = true;
    return sorted;
  }

  /** A copy of b. */
  public double[] rightHandSide() {
    return Arrays.copyOf(offsets, count);
  }

  /** A copy of P, both triangles, with sorted indices. */
  public DMatrixSparseCSC quadratic() {
    return columns() == program.columns()
        ? program.quadratic()
        : new DMatrixSparseCSC(columns(), columns(), 0);
  }

  /** A copy of c. */
  public double[] cost() {
    return IntStream.range(0, columns())
        .mapToDouble(column -> column < program.columns() ? program.cost(column) : 1)
        .toArray();
  }

  public double constant() {
    return program.constant();
  }

  /** The program's x for a point of this form, or for a ray that proves it unbounded. */
  public double[] programX(double[] x) {
    return Arrays.copyOf(x, program.columns());
  }

  /**
   * The program's y for the multipliers of all rows of this form, or for a ray that proves it
   * infeasible (Aᵀz = 0, bᵀz &lt; 0).
   */
  public double[] programY(double[] z) {
    double[] y = new double[program.rows()];
    for (int entry = 0; entry < mix.nz_length; entry++) {
      int source = mix.nz_rowcol.data[2 * entry + 1];
      if (source < y.length) {
        y[source] += mix.nz_value.data[entry] * z[mix.nz_rowcol.data[2 * entry]];
      }
    }
    return y;
  }
}
