package org.fleetproof.solvers.library;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPSolverParameters.LpAlgorithmValues;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.worker.IsolatedSolver;

/**
 * One solve of a linear program through OR-Tools. On a day of thousands of sessions Clp's barrier
 * method was the fastest of the back ends that give multipliers, and on a month GLOP's simplex.
 */
public final class OrToolsLp implements Solver {
  private static final double TOLERANCE = 1e-9;

  /** A longer column, as the demand charge's over many steps, makes the barrier's factor dense. */
  private static final int LONGEST_COLUMN = 1000;

  /**
   * Starts the worker that it runs in. In this process Clp would swallow Ctrl-C, and OR-Tools has
   * no setting to stop that.
   *
   * @throws InputException if it cannot run here
   */
  public static Solver load() {
    Solver isolated = IsolatedSolver.of(new OrToolsLp());
    Libraries.require("LP", isolated.whyUnsupported(ConicProgram.builder("empty").build()));
    return isolated;
  }

  @Override
  public String name() {
    return "lp";
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return Libraries.whyNoOrTools().or(Libraries::loadOrTools);
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    ConicProgram program = problem.program();
    int[] lengths = new int[program.columns()];
    program.matrix().createCoordinateIterator().forEachRemaining(entry -> lengths[entry.col]++);
    Answer found = Answer.of(Status.LIMIT);
    if (IntStream.of(lengths).allMatch(length -> length <= LONGEST_COLUMN)) {
      synchronized (ClpProgram.CLP) {
        found = solve("CLP", LpAlgorithmValues.BARRIER, program, context.secondsLeft());
      }
    }
    return found.status() == Status.OPTIMAL || context.secondsLeft() <= 0
        ? found
        : solve("GLOP", LpAlgorithmValues.PRIMAL, program, context.secondsLeft());
  }

  private static Answer solve(
      String backEnd, LpAlgorithmValues method, ConicProgram program, double seconds) {
    MPSolver solver = MPSolver.createSolver(backEnd);
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      solver.suppressOutput();
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, TOLERANCE);
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, TOLERANCE);
      parameters.setIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, method.swigValue());
      MPVariable[] columns = OrToolsMilp.copy(program, new BitSet(), seconds, solver);
      return switch (solver.solve(parameters)) {
        case OPTIMAL ->
            Answer.of(Status.OPTIMAL)
                .withX(Arrays.stream(columns).mapToDouble(MPVariable::solutionValue).toArray())
                .withY(
                    Arrays.stream(solver.constraints())
                        .mapToDouble(MPConstraint::dualValue)
                        .toArray());
        case INFEASIBLE -> Answer.of(Status.INFEASIBLE);
        default -> Answer.of(Status.LIMIT);
      };
    } finally {
      parameters.delete();
      solver.delete();
    }
  }
}
