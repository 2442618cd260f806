package org.fleetproof.solvers.internal.conic;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.internal.SquareRoot;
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
  private final ConicProgram program;
  private final StandardRows rows;
  private final DMatrixSparseCSC quadratic;
  private final double[] cost;

  private StandardForm(
      ConicProgram program, StandardRows rows, DMatrixSparseCSC quadratic, double[] cost) {
    this.program = program;
    this.rows = rows;
    this.quadratic = quadratic;
    this.cost = cost;
  }

  /** The form with the program's own objective. */
  public static StandardForm of(ConicProgram program) {
    return new StandardForm(
        program, new StandardRows(program), program.quadratic(), costs(program, program.columns()));
  }

  /**
   * The form with P = 0, for solvers that take no quadratic objective. If the program has one, then
   * with P = FᵀF a last column t costs 1 and a last cone holds t ≥ ½‖Fx‖². The cone is well scaled
   * while that term is within a few orders of 1, as it is for a fleet.
   */
  public static StandardForm withLinearObjective(ConicProgram program) {
    DMatrixSparseCSC quadratic = program.quadratic();
    if (quadratic.nz_length == 0) {
      return of(program);
    }
    int columns = program.columns() + 1;
    StandardRows rows = new StandardRows(program);
    rows.addEpigraph(SquareRoot.of(quadratic));
    double[] cost = costs(program, columns);
    cost[columns - 1] = 1;
    return new StandardForm(program, rows, new DMatrixSparseCSC(columns, columns, 0), cost);
  }

  private static double[] costs(ConicProgram program, int columns) {
    double[] cost = new double[columns];
    Arrays.setAll(cost, column -> column < program.columns() ? program.cost(column) : 0);
    return cost;
  }

  public int columns() {
    return cost.length;
  }

  public int rows() {
    return rows.count();
  }

  /** The number of equations. They are the first rows. */
  public int zeroRows() {
    return rows.zeroRows();
  }

  /** The number of inequalities. They follow the equations. */
  public int nonnegativeRows() {
    return rows.nonnegativeRows();
  }

  /** The sizes of the second-order cones s₀ ≥ ‖s₁…‖, which follow the inequalities. */
  public int[] coneSizes() {
    return rows.coneSizes();
  }

  /** A new copy of A, with sorted indices. */
  public DMatrixSparseCSC matrix() {
    return rows.matrix(columns());
  }

  /** A copy of b. */
  public double[] rightHandSide() {
    return rows.rightHandSide();
  }

  /** A copy of P, both triangles, with sorted indices. */
  public DMatrixSparseCSC quadratic() {
    return quadratic.copy();
  }

  /** A copy of c. */
  public double[] cost() {
    return cost.clone();
  }

  public double constant() {
    return program.constant();
  }

  /** The program's x for a point of this form, or for a ray that proves it unbounded. */
  public double[] programX(double[] x) {
    requireLength("x", x, columns());
    return Arrays.copyOf(x, program.columns());
  }

  /**
   * The program's y for the multipliers of all rows of this form, or for a ray that proves it
   * infeasible (Aᵀz = 0, bᵀz &lt; 0).
   */
  public double[] programY(double[] z) {
    requireLength("z", z, rows());
    return rows.programY(z);
  }

  private static void requireLength(String name, double[] values, int length) {
    if (values.length != length) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " entries, but the standard form needs " + length);
    }
  }
}
