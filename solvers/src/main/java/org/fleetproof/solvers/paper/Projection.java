package org.fleetproof.solvers.paper;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import org.fleetproof.solvers.internal.linalg.Ints;
import org.fleetproof.solvers.internal.linalg.MinimumFill;
import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * The dual step σ ← prox of γ·ψ* at σ + γ·ỹ. By Moreau's identity it is the projection on C·y = b,
 * and with σ = Cᵀν it reads ν ← ν + γ·(C·Cᵀ)⁻¹·(C·ỹ − b). C·Cᵀ is factored once.
 */
final class Projection {
  /** ν, in the order of elimination. */
  final double[] multipliers;

  private final Dynamics dynamics;

  /** For each equation, its place in the order of elimination. */
  private final int[] place;

  /** Cᵀ. Like everything below, its equations are in the order of elimination. */
  private final DMatrixSparseCSC equations;

  private final DMatrixSparseCSC matrix;
  private final DMatrixSparseCSC factor;
  private final double[] rightHandSide;

  private final double[] work;

  Projection(Dynamics dynamics) {
    this.dynamics = dynamics;
    DMatrixSparseCSC unordered = dynamics.matrix();
    int size = unordered.numRows;
    int[] order = order(gram(unordered));
    place = Ints.inverse(order);
    matrix = new DMatrixSparseCSC(size, unordered.numCols, unordered.nz_length);
    CommonOps_DSCC.permuteRowInv(place, unordered, matrix);
    equations = CommonOps_DSCC.transpose(matrix, null, null);
    double[] given = dynamics.rightHandSide();
    rightHandSide = Arrays.stream(order).mapToDouble(row -> given[row]).toArray();
    CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    if (!cholesky.decompose(gram(matrix))) {
      throw new IllegalStateException("the equations of the dynamics are not independent");
    }
    factor = cholesky.getL();
    multipliers = new double[size];
    work = new double[size];
  }

  private static DMatrixSparseCSC gram(DMatrixSparseCSC matrix) {
    return CommonOps_DSCC.mult(matrix, CommonOps_DSCC.transpose(matrix, null, null), null);
  }

  private static int[] order(DMatrixSparseCSC gram) {
    int[][] neighbours = new int[gram.numCols][];
    Arrays.setAll(
        neighbours,
        node ->
            Arrays.stream(gram.nz_rows, gram.col_idx[node], gram.col_idx[node + 1])
                .filter(other -> other != node)
                .toArray());
    return MinimumFill.order(neighbours);
  }

  /** Takes the step from the extrapolated point, and writes the new σ. */
  void step(double[] extrapolated, double gamma, double[] sigma) {
    dotColumns(equations, extrapolated, work);
    for (int row = 0; row < work.length; row++) {
      work[row] -= rightHandSide[row];
    }
    TriangularSolver_DSCC.solveL(factor, work);
    TriangularSolver_DSCC.solveTranL(factor, work);
    for (int row = 0; row < work.length; row++) {
      multipliers[row] += gamma * work[row];
    }
    dotColumns(matrix, multipliers, sigma);
  }

  /** The multiplier of a coupling row. */
  double multiplier(int row) {
    return multipliers[place[dynamics.sumRow(row)]];
  }

  private static void dotColumns(DMatrixSparseCSC columns, double[] vector, double[] products) {
    for (int column = 0; column < products.length; column++) {
      products[column] = Vectors.columnDot(columns, column, vector);
    }
  }
}
