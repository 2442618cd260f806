package org.fleetproof.solvers.internal.proof;

import java.util.Arrays;
import java.util.Set;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.solvers.internal.conic.DerivedPrograms;

/**
 * Programs whose solutions keep a margin from the boundary of every cone, so that mending the
 * equations exactly does not push them out (Jansson 2009).
 */
final class Narrowing {
  /** A cone at its apex gets a margin as if it were this part of the average cone. */
  private static final double APEX = 0.1;

  private Narrowing() {}

  /** A step along the axis of each cone, of about this part of the cone's values. */
  static double[] margins(ConicProgram program, double[] values, double part) {
    double average =
        program.cones().stream()
            .flatMapToDouble(c -> Arrays.stream(values, c.firstRow(), c.firstRow() + c.heads()))
            .map(Math::abs)
            .average()
            .orElse(0);
    double[] margins = new double[values.length];
    for (Cone cone : program.cones()) {
      for (int row = cone.firstRow(); row < cone.firstRow() + cone.heads(); row++) {
        margins[row] = part * (Math.abs(values[row]) + APEX * Math.min(1, average) + 1e-3);
      }
    }
    return margins;
  }

  /** The program in which Ax + offset − margins must lie in the cones. */
  static ConicProgram ofPoints(ConicProgram program, double[] margins) {
    return shifted(program, margins, new double[margins.length]);
  }

  /** The program whose multipliers, plus the margins, are multipliers of the given one. */
  static ConicProgram ofMultipliers(ConicProgram program, double[] margins) {
    return shifted(program, new double[margins.length], margins);
  }

  private static ConicProgram shifted(ConicProgram program, double[] primal, double[] dual) {
    ProgramBuilder builder =
        DerivedPrograms.withRowsOf(
            program, bound -> bound, row -> program.rowOffset(row) - primal[row], Set.of());
    DMatrixSparseCSC matrix = program.matrix();
    for (int column = 0; column < program.columns(); column++) {
      double cost = program.cost(column);
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        cost -= matrix.nz_values[entry] * dual[matrix.nz_rows[entry]];
      }
      builder.addColumn(program.columnLower(column), program.columnUpper(column), cost);
    }
    program
        .quadratic()
        .createCoordinateIterator()
        .forEachRemaining(e -> builder.addQuadratic(e.row, e.col, e.row <= e.col ? e.value : 0));
    builder.addConstant(program.constant());
    return builder.build();
  }
}
