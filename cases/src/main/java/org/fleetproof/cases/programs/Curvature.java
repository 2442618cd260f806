package org.fleetproof.cases.programs;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;

/** Tests that an objective is convex. */
final class Curvature {
  private Curvature() {}

  static void requireConvex(ConicProgram program) {
    DMatrixSparseCSC shifted = program.quadratic();
    if (shifted.nz_length == 0) {
      return;
    }
    double[] diagonal = new double[program.columns()];
    Arrays.setAll(
        diagonal, j -> shifted.get(j, j) == 0 ? 1e-300 : 1e-9 * Math.abs(shifted.get(j, j)));
    DMatrixSparseCSC sum =
        CommonOps_DSCC.add(1, shifted, 1, CommonOps_DSCC.diag(diagonal), null, null, null);
    if (!new CholeskyUpLooking_DSCC().decompose(sum)) {
      throw new InputException("the quadratic objective is not convex.");
    }
  }
}
