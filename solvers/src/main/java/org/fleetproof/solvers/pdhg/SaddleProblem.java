package org.fleetproof.solvers.pdhg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.internal.SquareRoot;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.solvers.internal.linalg.Equilibration;
import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * The program as the iteration sees it: ‖A‖ ≤ 1, and costs and right-hand sides of length about 1.
 *
 * <p>A diagonal P stays in the primal prox. Any other becomes rows F with P = FᵀF after those of A,
 * each with the cost ½·row². A gradient step on P would be simpler, but would not survive
 * reflection.
 */
final class SaddleProblem {
  private static final int RUIZ_PASSES = 10;

  final DMatrixSparseCSC byColumn;
  final DMatrixSparseCSC byRow;
  final double[] cost;
  final double[] columnCurvature;
  final double[] columnLower;
  final double[] columnUpper;

  /** Both bounds of a cone's row are minus its offset: the apex of the cone. */
  final double[] rowLower;

  final double[] rowUpper;

  /** For each row of F, the second derivative of its cost. */
  final double[] rootCurvature;

  final Cone[] cones;

  /** What a scaled 1 stands for in each entry of x and y. */
  private final Point unit;

  SaddleProblem(ConicProgram program) {
    DMatrixSparseCSC quadratic = program.quadratic();
    int columns = program.columns();
    double[] diagonal = IntStream.range(0, columns).mapToDouble(j -> quadratic.get(j, j)).toArray();
    boolean separable =
        Arrays.stream(diagonal).filter(value -> value != 0).count() == quadratic.nz_length;
    byColumn =
        separable
            ? program.matrix()
            : CommonOps_DSCC.concatRows(program.matrix(), SquareRoot.of(quadratic), null);
    Equilibration factors = equilibrate(byColumn, program.cones());
    byRow = CommonOps_DSCC.transpose(byColumn, null, null);
    cones = program.cones().toArray(Cone[]::new);

    int rows = program.rows();
    IntToDoubleFunction lower =
        i -> program.isConeRow(i) ? -program.rowOffset(i) : program.rowLower(i);
    IntToDoubleFunction upper =
        i -> program.isConeRow(i) ? -program.rowOffset(i) : program.rowUpper(i);
    double primalSize =
        length(
            rows, i -> factors.rowFactor[i] * size(lower.applyAsDouble(i), upper.applyAsDouble(i)));
    double dualSize = length(columns, j -> factors.columnFactor[j] * program.cost(j));
    unit = new Point(columns, byColumn.numRows);
    Arrays.setAll(unit.x, j -> primalSize * factors.columnFactor[j]);
    Arrays.setAll(unit.y, i -> dualSize * factors.rowFactor[i]);

    double objectiveUnit = primalSize * dualSize;
    cost = vector(columns, j -> program.cost(j) * unit.x[j] / objectiveUnit);
    columnCurvature =
        vector(columns, j -> separable ? diagonal[j] * unit.x[j] * unit.x[j] / objectiveUnit : 0);
    columnLower = vector(columns, j -> program.columnLower(j) / unit.x[j]);
    columnUpper = vector(columns, j -> program.columnUpper(j) / unit.x[j]);
    rowLower = vector(rows, i -> lower.applyAsDouble(i) * unit.y[i] / objectiveUnit);
    rowUpper = vector(rows, i -> upper.applyAsDouble(i) * unit.y[i] / objectiveUnit);
    rootCurvature =
        vector(byColumn.numRows - rows, i -> objectiveUnit / Math.pow(unit.y[rows + i], 2));
  }

  /** Scales the matrix in place, to ‖A‖ ≤ 1. P plays no part. */
  static Equilibration equilibrate(DMatrixSparseCSC matrix, List<Cone> cones) {
    Equilibration factors =
        new Equilibration(
            matrix,
            new DMatrixSparseCSC(matrix.numCols, matrix.numCols),
            cones.stream().mapToInt(Cone::firstRow).toArray(),
            cones.stream().mapToInt(cone -> cone.firstRow() + cone.size()).toArray());
    factors.ruiz(RUIZ_PASSES);
    factors.pockChambolle();
    return factors;
  }

  /** The point of an answer within the columns' bounds, with 0 for whatever does not fit. */
  Point pointOf(Answer answer) {
    Point point = new Point(unit.x.length, unit.y.length);
    double[] x = usable(answer.x(), point.x.length);
    double[] y = usable(answer.y(), rowLower.length);
    Arrays.setAll(
        point.x, j -> Math.max(columnLower[j], Math.min(columnUpper[j], x[j] / unit.x[j])));
    Arrays.setAll(
        point.y,
        i ->
            i < y.length
                ? y[i] / unit.y[i]
                : -rootCurvature[i - y.length] * Vectors.columnDot(byRow, i, point.x));
    return point;
  }

  /** The point's x in the program's own units. */
  double[] x(Point point) {
    return vector(point.x.length, j -> point.x[j] * unit.x[j]);
  }

  /** The point's y in the program's own units and rows. */
  double[] y(Point point) {
    return vector(rowLower.length, i -> point.y[i] * unit.y[i]);
  }

  private static double[] usable(Optional<double[]> given, int length) {
    return given
        .filter(
            values -> values.length == length && Arrays.stream(values).allMatch(Double::isFinite))
        .orElseGet(() -> new double[length]);
  }

  /** The side of a row that is nearer to 0, since a far one is often only a stand-in for none. */
  private static double size(double lower, double upper) {
    double nearer = Math.min(Math.abs(lower), Math.abs(upper));
    return Double.isFinite(nearer) ? nearer : 0;
  }

  /** The Euclidean length, or 1 in place of 0. */
  private static double length(int count, IntToDoubleFunction entry) {
    double length = Math.sqrt(Arrays.stream(vector(count, entry)).map(v -> v * v).sum());
    return length > 0 ? length : 1;
  }

  private static double[] vector(int length, IntToDoubleFunction entry) {
    return IntStream.range(0, length).mapToDouble(entry).toArray();
  }
}
