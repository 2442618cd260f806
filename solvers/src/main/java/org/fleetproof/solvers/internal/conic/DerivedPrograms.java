package org.fleetproof.solvers.internal.conic;

import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;

/** Programs that have another's rows, in the same order, with other constants. */
public final class DerivedPrograms {
  private DerivedPrograms() {}

  /**
   * Starts a program with the rows and entries of another. The caller adds the columns.
   *
   * @param bound maps each bound of a linear row
   * @param offset gives the offset of each row of a cone
   * @param freed the first rows of the cones that are to rule out nothing
   */
  public static ProgramBuilder withRowsOf(
      ConicProgram program,
      DoubleUnaryOperator bound,
      IntToDoubleFunction offset,
      Set<Integer> freed) {
    ProgramBuilder builder = ConicProgram.builder(program.name());
    for (int row = 0, cones = 0; row < program.rows(); ) {
      if (!program.isConeRow(row)) {
        builder.addRow(
            bound.applyAsDouble(program.rowLower(row)), bound.applyAsDouble(program.rowUpper(row)));
        row++;
        continue;
      }
      Cone cone = program.cones().get(cones++);
      IntStream rows = IntStream.range(row, row + cone.size());
      if (freed.contains(row)) {
        rows.forEach(any -> builder.addRow(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
      } else {
        builder.addCone(cone.kind(), rows.mapToDouble(offset).toArray());
      }
      row += cone.size();
    }
    program
        .matrix()
        .createCoordinateIterator()
        .forEachRemaining(entry -> builder.addEntry(entry.row, entry.col, entry.value));
    return builder;
  }

  /**
   * The directions that no constraint ends and that have Px = 0, at the program's linear cost. One
   * whose cost is negative proves unboundedness, and no right-hand side blurs it.
   *
   * @param reach the most that a column may move; may be infinite
   */
  public static ConicProgram recession(ConicProgram program, double reach) {
    ProgramBuilder builder =
        withRowsOf(program, bound -> Double.isFinite(bound) ? 0 : bound, row -> 0, Set.of());
    DMatrixSparseCSC quadratic = program.quadratic();
    for (int column = 0; column < program.columns(); column++) {
      builder.addColumn(
          Double.isFinite(program.columnLower(column)) ? 0 : -reach,
          Double.isFinite(program.columnUpper(column)) ? 0 : reach,
          program.cost(column));
      int end = quadratic.col_idx[column + 1];
      if (quadratic.col_idx[column] < end) {
        int row = builder.addRow(0, 0);
        for (int entry = quadratic.col_idx[column]; entry < end; entry++) {
          builder.addEntry(row, quadratic.nz_rows[entry], quadratic.nz_values[entry]);
        }
      }
    }
    return builder.build();
  }
}
