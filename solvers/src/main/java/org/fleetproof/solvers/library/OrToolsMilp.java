package org.fleetproof.solvers.library;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;

/** SCIP through OR-Tools, on one thread, to a gap of 0. */
public final class OrToolsMilp {
  /**
   * What the solver claims.
   *
   * @param x its best point, if it has one
   * @param bound no point is better than this; +∞ if it claims that there is none
   * @param finished whether the search came to its end within the time
   */
  public record Claim(Optional<double[]> x, double bound, boolean finished) {}

  private OrToolsMilp() {}

  /**
   * Loads the library.
   *
   * @throws InputException if it cannot run here
   */
  public static OrToolsMilp load() {
    Libraries.require("MILP", Libraries.whyNoOrTools().or(Libraries::loadOrTools));
    return new OrToolsMilp();
  }

  /** Solves a linear program in which some columns must be whole numbers. */
  public Claim solve(ConicProgram program, BitSet integers, double seconds) {
    MPSolver solver = MPSolver.createSolver("SCIP");
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      solver.suppressOutput();
      // SCIP would swallow Ctrl-C, and return as if its time were up.
      solver.setSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
      MPVariable[] columns = copy(program, integers, seconds, solver);
      MPSolver.ResultStatus status = solver.solve(parameters);
      return switch (status) {
        case OPTIMAL, FEASIBLE ->
            new Claim(
                Optional.of(
                    Arrays.stream(columns).mapToDouble(MPVariable::solutionValue).toArray()),
                solver.objective().bestBound(),
                status == MPSolver.ResultStatus.OPTIMAL);
        case INFEASIBLE -> new Claim(Optional.empty(), Double.POSITIVE_INFINITY, true);
        default -> new Claim(Optional.empty(), Double.NEGATIVE_INFINITY, false);
      };
    } finally {
      parameters.delete();
      solver.delete();
    }
  }

  /** Hands a solver the program and its time limit. */
  static MPVariable[] copy(ConicProgram program, BitSet integers, double seconds, MPSolver solver) {
    solver.setTimeLimit(Math.max(1, (long) Math.ceil(1e3 * Math.min(seconds, 1e9))));
    MPVariable[] columns = new MPVariable[program.columns()];
    for (int column = 0; column < columns.length; column++) {
      columns[column] =
          solver.makeVar(
              program.columnLower(column), program.columnUpper(column), integers.get(column), "");
      solver.objective().setCoefficient(columns[column], program.cost(column));
    }
    MPConstraint[] rows = new MPConstraint[program.rows()];
    Arrays.setAll(rows, row -> solver.makeConstraint(program.rowLower(row), program.rowUpper(row)));
    program
        .matrix()
        .createCoordinateIterator()
        .forEachRemaining(entry -> rows[entry.row].setCoefficient(columns[entry.col], entry.value));
    return columns;
  }
}
