package org.fleetproof.solvers.ipm;

import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.internal.Numbers;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.solvers.SolveContext;

/**
 * Decides when to stop. The solver's own measures only say when it is worth asking the checker; no
 * claim is made without it.
 */
final class Termination {
  private static final int MAX_ITERATIONS = 500;
  private static final int PATIENCE = 15;
  private static final double NEAR = 1;

  private final ConicProgram original;
  private final ScaledProgram program;
  private final Iterate iterate;
  private final SolveContext context;
  private final double[] bestPoint;
  private double bestError = Double.POSITIVE_INFINITY;
  private double progress = Double.POSITIVE_INFINITY;
  private int progressIteration;
  private int iteration;

  Termination(ConicProgram original, ScaledProgram program, Iterate iterate, SolveContext context) {
    this.original = original;
    this.program = program;
    this.iterate = iterate;
    this.context = context;
    bestPoint = program.newStacked();
    bestPoint[bestPoint.length - 1] = 1;
  }

  /** The answer, if the iterate is certified or the method has stalled. */
  Optional<Answer> answer(int done) {
    iteration = done;
    double error = optimalityError();
    if (error < bestError) {
      bestError = error;
      System.arraycopy(iterate.point, 0, bestPoint, 0, bestPoint.length);
    }
    double residual = Vectors.norm(iterate.residual, 0, iterate.residual.length) + iterate.mu();
    if (residual < 0.9 * progress) {
      progress = residual;
      progressIteration = done;
    }
    boolean stalled =
        !Double.isFinite(residual)
            || done - progressIteration >= PATIENCE
            || done >= MAX_ITERATIONS
            || iterate.mu() < 1e-40;
    Optional<Answer> proven = Optional.empty();
    if (error <= NEAR * context.tolerance()) {
      proven = certified(current().withStatus(Status.OPTIMAL));
    }
    if (proven.isEmpty() && iterate.kappa > iterate.tau()) {
      proven = certifiedRay();
    }
    if (proven.isEmpty() && stalled) {
      proven = certified(best().withStatus(Status.OPTIMAL));
      if (proven.isEmpty())
        return Optional.of(
            best().withMessage("it stalled at a relative error of " + Numbers.rough(bestError)));
    }
    return proven;
  }

  private Optional<Answer> certifiedRay() {
    int rows = program.rows;
    double tolerance = context.tolerance();
    Optional<Answer> proven = Optional.empty();
    if (rayResidual(rows, rows + program.columns) < tolerance * iterate.dualGain
        || iterate.tau() < tolerance * iterate.kappa && iterate.dualGain > 0) {
      proven =
          certified(
              Answer.of(Status.INFEASIBLE)
                  .withY(
                      program.programY(
                          iterate.point,
                          iterate.dualGain * program.primalUnit * program.dualUnit)));
    }
    if (proven.isEmpty() && rayResidual(0, rows) < tolerance * -iterate.linearCost) {
      proven =
          certified(
              Answer.of(Status.UNBOUNDED)
                  .withX(
                      program.programX(
                          iterate.point,
                          -iterate.linearCost * program.primalUnit * program.dualUnit)));
    }
    return proven;
  }

  /** The largest residual with τ set to 0. */
  private double rayResidual(int from, int to) {
    double largest = 0;
    for (int index = from; index < to; index++) {
      largest =
          Math.max(
              largest,
              Math.abs(iterate.residual[index] - iterate.tau() * program.constants[index]));
    }
    return largest;
  }

  private Optional<Answer> certified(Answer claim) {
    return context.certifies(claim)
        ? Optional.of(claim.withIterations(iteration))
        : Optional.empty();
  }

  /** The worst of the relative gap and residuals of the point over τ. */
  private double optimalityError() {
    double tau = iterate.tau();
    double quadratic = 0.5 * iterate.curvature / (tau * tau);
    double primal = program.objective(iterate.linearCost / tau + quadratic);
    double dual = program.objective(iterate.dualGain / tau - quadratic);
    double products = iterate.complementarity / (tau * tau) * program.primalUnit * program.dualUnit;
    double gap = Math.max(Math.abs(primal - dual), 1 * products) / Math.max(1, Math.abs(primal));
    int rows = program.rows;
    double rowError = relativeResidual(0, rows, rows, rows + program.columns);
    double columnError = relativeResidual(rows, rows + program.columns, 0, rows);
    return Math.max(gap, Math.max(rowError, columnError));
  }

  private double relativeResidual(int from, int to, int unknownsFrom, int unknownsTo) {
    return Vectors.norm(iterate.residual, from, to)
        / (iterate.tau() * (1 + Vectors.norm(program.constants, from, to))
            + Vectors.norm(iterate.point, unknownsFrom, unknownsTo));
  }

  /** The present point, with no claim. */
  Answer current() {
    return unclaimed(iterate.point);
  }

  /** The point of the least error so far, with no claim. */
  Answer best() {
    return unclaimed(bestPoint);
  }

  private Answer unclaimed(double[] point) {
    double tau = point[point.length - 1];
    double[] x = program.programX(point, tau);
    return Answer.of(Status.LIMIT)
        .withX(x)
        .withY(program.programY(point, tau))
        .withObjective(original.objective(x))
        .withIterations(iteration);
  }
}
