package org.fleetproof.solvers.library;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.pdlp.OptimalityNorm;
import com.google.ortools.pdlp.PrimalDualHybridGradientParams;
import com.google.ortools.pdlp.SolveLog;
import com.google.ortools.pdlp.TerminationCriteria;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.TextFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.BestPoint;

/**
 * Runs PDLP until the checker is satisfied. PDLP stops on its own residuals, and its Java interface
 * can neither resume nor be watched, so an answer that falls short means a new and tighter attempt.
 */
final class PdlpAttempts {
  /** The first attempt's accuracy as a share of the tolerance. */
  private static final double MARGIN = 0.1;

  /** Attempts start from nothing, so a few large steps cost less than many small ones. */
  private static final double TIGHTENING = 0.01;

  private static final double FINEST = 1e-14;

  /** Applies when neither an iteration limit nor a time limit is given. */
  private static final long DEFAULT_ITERATIONS = 2_000_000;

  private final ConicProgram program;
  private final SolveContext context;
  private final BestPoint points;
  private final long iterationLimit;
  private long iterations;

  PdlpAttempts(Problem problem, SolveContext context) {
    this.context = context;
    program = problem.program();
    points = new BestPoint(problem, context);
    Settings settings = context.settings();
    iterationLimit =
        settings
            .maxIterations()
            .orElse(
                Double.isFinite(settings.timeLimitSeconds()) ? Long.MAX_VALUE : DEFAULT_ITERATIONS);
  }

  Answer run() {
    return attempts().withIterations(iterations);
  }

  private Answer attempts() {
    MPModelProto model = model(Separable.of(program));
    double accuracy = Math.max(FINEST, MARGIN * context.tolerance());
    String obstacle = "";
    while (context.proceed(iterations, points::best)) {
      if (!obstacle.isEmpty()) {
        return points.best().withMessage(obstacle);
      }
      MPSolutionResponse response = MPSolver.solveWithProto(request(model, accuracy));
      SolveLog log = log(response);
      iterations += log.getIterationCount();
      Optional<Answer> proven = judge(response, log);
      if (proven.isPresent()) {
        return proven.get();
      }
      obstacle = obstacle(response, log, accuracy);
      accuracy *= TIGHTENING;
    }
    return points.best();
  }

  /** Why a tighter attempt would not help; empty if it might. */
  private static String obstacle(MPSolutionResponse response, SolveLog log, double accuracy) {
    return switch (log.getTerminationReason()) {
      case TERMINATION_REASON_OPTIMAL,
          TERMINATION_REASON_PRIMAL_INFEASIBLE,
          TERMINATION_REASON_DUAL_INFEASIBLE ->
          accuracy * TIGHTENING < FINEST
              ? "the checker confirms none of PDLP's claims, even at its finest accuracy"
              : "";
      default ->
          ("PDLP ended with " + log.getTerminationReason() + " " + response.getStatusStr()).strip();
    };
  }

  /** On a claim of infeasibility or unboundedness, the vectors hold the ray. */
  private Optional<Answer> judge(MPSolutionResponse response, SolveLog log) {
    if (response.getVariableValueCount() < program.columns()
        || response.getDualValueCount() < program.rows()) {
      return Optional.empty();
    }
    double[] x =
        IntStream.range(0, program.columns()).mapToDouble(response::getVariableValue).toArray();
    double[] y = IntStream.range(0, program.rows()).mapToDouble(response::getDualValue).toArray();
    return switch (log.getTerminationReason()) {
      case TERMINATION_REASON_PRIMAL_INFEASIBLE ->
          Optional.of(Answer.of(Status.INFEASIBLE).withY(y)).filter(context::certifies);
      case TERMINATION_REASON_DUAL_INFEASIBLE ->
          Optional.of(Answer.of(Status.UNBOUNDED).withX(x)).filter(context::certifies);
      default ->
          points.offer(
              Answer.of(Status.LIMIT).withX(x).withY(y).withObjective(program.objective(x)));
    };
  }

  private MPModelRequest request(MPModelProto model, double accuracy) {
    TerminationCriteria.Builder stop =
        TerminationCriteria.newBuilder()
            .setOptimalityNorm(OptimalityNorm.OPTIMALITY_NORM_L_INF_COMPONENTWISE)
            .setIterationLimit((int) Math.min(Integer.MAX_VALUE, iterationLimit - iterations));
    stop.getSimpleOptimalityCriteriaBuilder()
        .setEpsOptimalAbsolute(accuracy)
        .setEpsOptimalRelative(accuracy);
    stop.setEpsPrimalInfeasible(Math.min(stop.getEpsPrimalInfeasible(), accuracy));
    stop.setEpsDualInfeasible(Math.min(stop.getEpsDualInfeasible(), accuracy));
    if (Double.isFinite(context.secondsLeft())) {
      stop.setTimeSecLimit(context.secondsLeft());
    }
    PrimalDualHybridGradientParams parameters =
        PrimalDualHybridGradientParams.newBuilder()
            .setTerminationCriteria(stop)
            .setNumThreads(1)
            // Otherwise PDLP may book a reduced cost against a bound that the checker would not.
            .setHandleSomePrimalGradientsOnFiniteBoundsAsResiduals(false)
            .build();
    return MPModelRequest.newBuilder()
        .setModel(model)
        .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
        .setSolverSpecificParameters(TextFormat.printer().printToString(parameters))
        .build();
  }

  private static SolveLog log(MPSolutionResponse response) {
    try {
      return SolveLog.parseFrom(response.getSolverSpecificInfo());
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException("PDLP's log cannot be read", e);
    }
  }

  /** The program must have a diagonal P, which is all that PDLP takes. */
  private static MPModelProto model(ConicProgram program) {
    MPModelProto.Builder model = MPModelProto.newBuilder().setObjectiveOffset(program.constant());
    DMatrixSparseCSC quadratic = program.quadratic();
    for (int column = 0; column < program.columns(); column++) {
      model.addVariable(
          MPVariableProto.newBuilder()
              .setLowerBound(program.columnLower(column))
              .setUpperBound(program.columnUpper(column))
              .setObjectiveCoefficient(program.cost(column)));
      if (quadratic.get(column, column) > 0) {
        model
            .getQuadraticObjectiveBuilder()
            .addQvar1Index(column)
            .addQvar2Index(column)
            .addCoefficient(quadratic.get(column, column) / 2);
      }
    }
    List<LinearForm> rows = LinearForm.rowsOf(program.matrix());
    for (int row = 0; row < program.rows(); row++) {
      MPConstraintProto.Builder constraint =
          MPConstraintProto.newBuilder()
              .setLowerBound(program.rowLower(row))
              .setUpperBound(program.rowUpper(row));
      LinearForm terms = rows.get(row);
      for (int term = 0; term < terms.size(); term++) {
        constraint.addVarIndex(terms.column(term)).addCoefficient(terms.weight(term));
      }
      model.addConstraint(constraint);
    }
    return model.build();
  }
}
