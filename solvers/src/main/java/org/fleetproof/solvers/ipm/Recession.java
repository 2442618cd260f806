package org.fleetproof.solvers.ipm;

import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;

/** A simpler program with the same rays of descent, and no right-hand sides to blur them. */
final class Recession {
  private Recession() {}

  /** The directions that no constraint ends and that have Px = 0, at the program's linear cost. */
  static ConicProgram of(ConicProgram program) {
    ProgramBuilder builder = ConicProgram.builder(program.name());
    addRows(builder, program);
    DMatrixSparseCSC matrix = program.matrix();
    DMatrixSparseCSC quadratic = program.quadratic();
    for (int column = 0; column < program.columns(); column++) {
      builder.addColumn(
          atZero(program.columnLower(column)),
          atZero(program.columnUpper(column)),
          program.cost(column));
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        builder.addEntry(matrix.nz_rows[entry], column, matrix.nz_values[entry]);
      }
      if (quadratic.col_idx[column] < quadratic.col_idx[column + 1]) {
        int row = builder.addRow(0, 0);
        for (int entry = quadratic.col_idx[column];
            entry < quadratic.col_idx[column + 1];
            entry++) {
          builder.addEntry(row, quadratic.nz_rows[entry], quadratic.nz_values[entry]);
        }
      }
    }
    return builder.build();
  }

  private static void addRows(ProgramBuilder builder, ConicProgram program) {
    int cones = 0;
    for (int row = 0; row < program.rows(); ) {
      if (program.isConeRow(row)) {
        Cone cone = program.cones().get(cones++);
        builder.addCone(cone.kind(), new double[cone.size()]);
        row += cone.size();
      } else {
        builder.addRow(atZero(program.rowLower(row)), atZero(program.rowUpper(row)));
        row++;
      }
    }
  }

  private static double atZero(double bound) {
    return Double.isFinite(bound) ? 0 : bound;
  }
}
