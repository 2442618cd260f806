package org.fleetproof.model.program;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * An immutable convex program in one sparse matrix A:
 *
 * <pre>
 * minimise    ½·xᵀPx + cᵀx + constant
 * subject to  rowLower ≤ Ax ≤ rowUpper   on linear rows
 *             Ax + rowOffset ∈ K         on the rows of each cone K
 *             columnLower ≤ x ≤ columnUpper
 * </pre>
 *
 * <p>Multipliers y have one entry a row, signed so that Px + c − Aᵀy is the reduced cost: y ≥ 0 at
 * a lower bound, y ≤ 0 at an upper bound, and y ∈ K on a cone. A maximisation is held as the
 * minimisation of its negative; see {@link #maximises()}.
 */
public final class ConicProgram implements Problem, Serializable {
  private static final long serialVersionUID = 1L;

  final Digits digits;
  private final String name;
  private final DMatrixSparseCSC matrix;
  private final DMatrixSparseCSC quadratic;
  private final double[] cost;
  private final double constant;
  private final boolean maximises;
  private final double[] columnLower;
  private final double[] columnUpper;
  private final double[] rowLower;
  private final double[] rowUpper;
  private final double[] rowOffset;
  private final List<Cone> cones;
  private final BitSet coneRows = new BitSet();
  private transient IntFunction<String> columnNames;
  private transient IntFunction<String> rowNames;

  ConicProgram(ProgramBuilder parts) {
    digits = parts.digits;
    name = parts.name;
    cost = parts.cost.toArray();
    constant = parts.constant;
    maximises = parts.maximises;
    columnLower = parts.columnLower.toArray();
    columnUpper = parts.columnUpper.toArray();
    rowLower = parts.rowLower.toArray();
    rowUpper = parts.rowUpper.toArray();
    rowOffset = parts.rowOffset.toArray();
    matrix = parts.entries.compress(rowLower.length, cost.length);
    quadratic = parts.quadratic.compress(cost.length, cost.length);
    cones = List.copyOf(parts.cones);
    cones.forEach(cone -> coneRows.set(cone.firstRow(), cone.firstRow() + cone.size()));
    columnNames = parts.columnNames;
    rowNames = parts.rowNames;
  }

  private ConicProgram(ConicProgram constraints) {
    digits = constraints.digits;
    name = constraints.name;
    cost = new double[constraints.columns()];
    constant = 0;
    maximises = false;
    columnLower = constraints.columnLower;
    columnUpper = constraints.columnUpper;
    rowLower = constraints.rowLower;
    rowUpper = constraints.rowUpper;
    rowOffset = constraints.rowOffset;
    matrix = constraints.matrix;
    quadratic = new DMatrixSparseCSC(cost.length, cost.length);
    cones = constraints.cones;
    coneRows.or(constraints.coneRows);
    columnNames = constraints.columnNames;
    rowNames = constraints.rowNames;
  }

  /** Names are made on demand by code that a copy would not have, so they are spelt out. */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeObject(IntStream.range(0, columns()).mapToObj(columnNames).toArray(String[]::new));
    out.writeObject(IntStream.range(0, rows()).mapToObj(rowNames).toArray(String[]::new));
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    columnNames = List.of((String[]) in.readObject())::get;
    rowNames = List.of((String[]) in.readObject())::get;
  }

  /** The question whether any point is feasible: these constraints with the objective 0. */
  public ConicProgram withoutObjective() {
    return new ConicProgram(this);
  }

  /** Starts an empty program. */
  public static ProgramBuilder builder(String name) {
    return new ProgramBuilder(name);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public ProblemClass problemClass() {
    if (!cones.isEmpty()) {
      return ProblemClass.SOCP;
    }
    return quadratic.nz_length > 0 ? ProblemClass.QP : ProblemClass.LP;
  }

  @Override
  public long unknowns() {
    return columns();
  }

  @Override
  public ConicProgram program() {
    return this;
  }

  public int columns() {
    return cost.length;
  }

  public int rows() {
    return rowLower.length;
  }

  /** The number of entries of A. */
  public int nonzeros() {
    return matrix.nz_length;
  }

  /** A copy of A, with sorted indices. A solver may scale it in place. */
  public DMatrixSparseCSC matrix() {
    return matrix.copy();
  }

  /** A copy of P, both triangles, with sorted indices. */
  public DMatrixSparseCSC quadratic() {
    return quadratic.copy();
  }

  public double cost(int column) {
    return cost[column];
  }

  public double constant() {
    return constant;
  }

  /**
   * Whether the source maximised. P, c and the constant are then its negated ones. Solvers ignore
   * this; objectives get their sign back where they are shown or stored.
   */
  public boolean maximises() {
    return maximises;
  }

  /** A minimised objective with the sign that the source gave it, or the other way round. */
  public double signed(double objective) {
    return maximises ? 0 - objective : objective;
  }

  public double columnLower(int column) {
    return columnLower[column];
  }

  public double columnUpper(int column) {
    return columnUpper[column];
  }

  /** The row's lower bound; −∞ if it has none, as on the rows of a cone. */
  public double rowLower(int row) {
    return rowLower[row];
  }

  /** The row's upper bound; +∞ if it has none, as on the rows of a cone. */
  public double rowUpper(int row) {
    return rowUpper[row];
  }

  /** The constant of a cone's row; 0 on a linear row. */
  public double rowOffset(int row) {
    return rowOffset[row];
  }

  /** The cones, in the order of their rows. */
  public List<Cone> cones() {
    return cones;
  }

  public boolean isConeRow(int row) {
    return coneRows.get(row);
  }

  public String columnName(int column) {
    return columnNames.apply(column);
  }

  public String rowName(int row) {
    return rowNames.apply(row);
  }

  /** Whether its numbers are a file's, or so short that none can be the result of rounding. */
  public boolean hasExactData() {
    return digits.given
        || Stream.of(
                cost,
                columnLower,
                columnUpper,
                rowLower,
                rowUpper,
                rowOffset,
                Arrays.copyOf(matrix.nz_values, matrix.nz_length),
                Arrays.copyOf(quadratic.nz_values, quadratic.nz_length))
            .allMatch(values -> Arrays.stream(values).allMatch(Decimal::isShort));
  }

  /** ½·xᵀPx + cᵀx + constant. */
  public double objective(double[] x) {
    double[] curvature = product(quadratic, x, new double[columns()]);
    double sum = constant;
    for (int column = 0; column < cost.length; column++) {
      sum += (cost[column] + 0.5 * curvature[column]) * x[column];
    }
    return sum;
  }

  /** Ax + rowOffset. */
  public double[] rowValues(double[] x) {
    return product(matrix, x, rowOffset.clone());
  }

  private static double[] product(DMatrixSparseCSC factor, double[] x, double[] sum) {
    if (x.length != factor.numCols) {
      throw new IllegalArgumentException(
          "x has " + x.length + " entries, but the program has " + factor.numCols + " columns");
    }
    for (int column = 0; column < x.length; column++) {
      for (int entry = factor.col_idx[column]; entry < factor.col_idx[column + 1]; entry++) {
        sum[factor.nz_rows[entry]] += factor.nz_values[entry] * x[column];
      }
    }
    return sum;
  }
}
