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
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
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

  /** Stands for no time limit, where a worker would otherwise get the default one. */
  private static final double FOREVER_SECONDS = 1e8;

  /** What the solver takes for the optimum, with multipliers signed as the program says. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Solution(double[] x, double[] y) {}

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

  /** Solves in a loaded worker. Empty if it finds none within the time, which may be infinite. */
  public static Optional<Solution> solveIn(Solver worker, ConicProgram program, double seconds) {
    Settings settings =
        Settings.defaults()
            .withProofSeconds(0)
            .withTimeLimitSeconds(Math.min(FOREVER_SECONDS, seconds));
    Answer answer = Run.of(worker, program, settings).answer();
    return answer.x().flatMap(x -> answer.y().map(y -> new Solution(x, y)));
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
    return solve(problem.program(), context.secondsLeft())
        .map(found -> Answer.of(Status.OPTIMAL).withX(found.x()).withY(found.y()))
        .orElse(Answer.of(Status.LIMIT));
  }

  private static Optional<Solution> solve(ConicProgram program, double seconds) {
    long start = System.nanoTime();
    int[] lengths = new int[program.columns()];
    program.matrix().createCoordinateIterator().forEachRemaining(entry -> lengths[entry.col]++);
    Optional<Solution> found = Optional.empty();
    if (IntStream.of(lengths).allMatch(length -> length <= LONGEST_COLUMN)) {
      synchronized (ClpProgram.CLP) {
        found = solve("CLP", LpAlgorithmValues.BARRIER, program, seconds);
      }
    }
    double left = seconds - (System.nanoTime() - start) * 1e-9;
    return found.isPresent() || left <= 0
        ? found
        : solve("GLOP", LpAlgorithmValues.PRIMAL, program, left);
  }

  private static Optional<Solution> solve(
      String backEnd, LpAlgorithmValues method, ConicProgram program, double seconds) {
    MPSolver solver = MPSolver.createSolver(backEnd);
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      solver.suppressOutput();
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, TOLERANCE);
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, TOLERANCE);
      parameters.setIntegerParam(MPSolverParameters.IntegerParam.LP_ALGORITHM, method.swigValue());
      MPVariable[] columns = OrToolsMilp.copy(program, new BitSet(), seconds, solver);
      if (solver.solve(parameters) != MPSolver.ResultStatus.OPTIMAL) {
        return Optional.empty();
      }
      return Optional.of(
          new Solution(
              Arrays.stream(columns).mapToDouble(MPVariable::solutionValue).toArray(),
              Arrays.stream(solver.constraints()).mapToDouble(MPConstraint::dualValue).toArray()));
    } finally {
      parameters.delete();
      solver.delete();
    }
  }
}
