package org.fleetproof.solvers.ipm;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;

/** Simpler programs that have the same rays as a given one, and no data that would blur them. */
final class RayPrograms {

  private RayPrograms() {}

  /** The program with no objective. It has the same proofs of infeasibility. */
  static ConicProgram constraintsOnly(ConicProgram program) {
    return copy(program, DoubleUnaryOperator.identity(), false).build();
  }

  /** The directions that no constraint ends, with Px = 0. Any of negative cost is a ray. */
  static ConicProgram directions(ConicProgram program) {
    ProgramBuilder builder = copy(program, bound -> Double.isFinite(bound) ? 0 : bound, true);
    DMatrixSparseCSC quadratic = program.quadratic();
    for (int column = 0; column < program.columns(); column++) {
      int row =
          quadratic.col_idx[column] < quadratic.col_idx[column + 1] ? builder.addRow(0, 0) : -1;
      for (int entry = quadratic.col_idx[column]; entry < quadratic.col_idx[column + 1]; entry++) {
        builder.addEntry(row, quadratic.nz_rows[entry], quadratic.nz_values[entry]);
      }
    }
    return builder.build();
  }

  private static ProgramBuilder copy(
      ConicProgram program, DoubleUnaryOperator bound, boolean withCosts) {
    ProgramBuilder builder = ConicProgram.builder(program.name());
    DMatrixSparseCSC matrix = program.matrix();
    for (int column = 0; column < program.columns(); column++) {
      builder.addColumn(
          bound.applyAsDouble(program.columnLower(column)),
          bound.applyAsDouble(program.columnUpper(column)),
          withCosts ? program.cost(column) : 0);
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        builder.addEntry(matrix.nz_rows[entry], column, matrix.nz_values[entry]);
      }
    }
    int cones = 0;
    for (int row = 0; row < program.rows(); ) {
      if (program.isConeRow(row)) {
        Cone cone = program.cones().get(cones++);
        builder.addCone(
            cone.kind(),
            IntStream.range(row, row + cone.size())
                .mapToDouble(program::rowOffset)
                .map(bound)
                .toArray());
        row += cone.size();
      } else {
        builder.addRow(
            bound.applyAsDouble(program.rowLower(row)), bound.applyAsDouble(program.rowUpper(row)));
        row++;
      }
    }
    return builder;
  }
}
