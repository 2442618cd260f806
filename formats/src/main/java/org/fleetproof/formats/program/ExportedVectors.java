package org.fleetproof.formats.program;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;

/** Brings a solution's vectors from the columns and rows of a CBF file to those of the program. */
public final class ExportedVectors {
  private ExportedVectors() {}

  public static double[] x(Problem problem, double[] given) {
    if (given.length == problem.unknowns()) {
      return given;
    }
    if (given.length == problem.unknowns() + 1 && problem.program().quadratic().nz_length > 0) {
      return Arrays.copyOf(given, given.length - 1);
    }
    throw misfit(problem, "x", given.length, problem.unknowns() + " columns");
  }

  public static double[] y(Problem problem, double[] given) {
    int rows = problem instanceof FleetModel model ? model.matrixRows() : problem.program().rows();
    if (given.length == rows) {
      return given;
    }
    ConicProgram program = problem.program();
    if (given.length < rows) {
      return withVariableCones(program, given)
          .orElseThrow(() -> misfit(problem, "y", given.length, rows + " rows"));
    }
    CbfLayout layout = new CbfLayout(program);
    if (given.length != layout.rows()) {
      throw misfit(problem, "y", given.length, rows + " rows");
    }
    return layout.multipliers(given);
  }

  /**
   * A CBF file's cones on variables are the program's last rows, but no rows of the file. Their
   * multipliers are the reduced costs of those variables.
   */
  private static Optional<double[]> withVariableCones(ConicProgram program, double[] given) {
    double[] y = Arrays.copyOf(given, program.rows());
    DMatrixSparseCSC matrix = program.matrix();
    BitSet filled = new BitSet();
    for (int column = 0; column < program.columns(); column++) {
      double reducedCost = program.cost(column);
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        int row = matrix.nz_rows[entry];
        if (row < given.length) {
          reducedCost -= matrix.nz_values[entry] * given[row];
        } else if (program.isConeRow(row) && matrix.nz_values[entry] == 1 && !filled.get(row)) {
          y[row] = reducedCost;
          filled.set(row);
        } else {
          return Optional.empty();
        }
      }
    }
    return filled.cardinality() == y.length - given.length ? Optional.of(y) : Optional.empty();
  }

  private static InputException misfit(Problem problem, String key, int length, String size) {
    return new InputException(
        key
            + " has "
            + length
            + " entries, but "
            + problem.name()
            + " has "
            + size
            + ". Give one for each, in the order of export"
            + (problem instanceof FleetModel
                ? ", and use the --refine that it was solved with."
                : ".")
            + problem.correction().map(sentence -> " " + sentence).orElse(""));
  }
}
