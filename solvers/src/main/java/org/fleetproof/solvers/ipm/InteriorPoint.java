package org.fleetproof.solvers.ipm;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.StandardForm;

/** A primal-dual path-following method: Mehrotra's predictor and corrector, then Gondzio's. */
final class InteriorPoint {
  private static final double TO_BOUNDARY = 0.99;
  private static final double LOW = 0.1;
  private static final double HIGH = 10;
  private static final double AMBITION = 0.2;

  private final SolveContext context;
  private final Cones cones;
  private final Iterate iterate;
  private final Scaling scaling;
  private final NewtonSystem newton;
  private final Termination termination;
  private final int correctors;
  private final DoubleUnaryOperator towardsCentre = this::towardsCentre;
  private final double[] trialS;
  private Direction direction;
  private Direction trial;
  private double targetMu;
  final KktSolver kkt;

  InteriorPoint(ConicProgram original, SolveContext context) {
    this.context = context;
    ScaledProgram program = new ScaledProgram(StandardForm.of(original));
    cones = program.cones;
    iterate = new Iterate(program);
    scaling = new Scaling(cones);
    kkt = new KktSolver(program, scaling);
    newton = new NewtonSystem(program, iterate, scaling, kkt);
    termination = new Termination(original, program, iterate, context);
    correctors = 2;
    trialS = new double[program.rows];
    direction = new Direction(program);
    trial = new Direction(program);
    StartingPoint.place(iterate, program, scaling, kkt);
  }

  Answer solve() {
    Supplier<Answer> current = termination::current;
    for (int iteration = 0; ; iteration++) {
      Optional<Answer> answer = termination.answer(iteration);
      if (answer.isPresent()) {
        return answer.get();
      }
      if (!context.proceed(iteration, current)) {
        return termination.best();
      }
      newton.linearise();
      predict();
      correct();
      for (int count = 0; count < correctors && direction.reach < 0.9; count++) {
        if (!recentre()) {
          break;
        }
      }
      if (!newton.careful) newton.careful = newton.refine(direction);
      else if (newton.firstError < 1e-3) newton.careful = false;
      iterate.move(Math.min(1, TO_BOUNDARY * direction.reach), direction, scaling);
    }
  }

  /** The affine direction, which aims straight at μ = 0. */
  private void predict() {
    direction.reduction = 1;
    Vectors.set(direction.coneTarget, -1, scaling.lambda);
    direction.kappaTarget = -iterate.tau() * iterate.kappa;
    newton.solve(direction);
  }

  /** Aims at σμ, with σ small if the prediction went far, and cancels its second-order term. */
  private void correct() {
    double blocked = 1 - Math.min(1, direction.reach);
    double sigma = Math.min(1, Math.pow(blocked, 3));
    targetMu = sigma * iterate.mu();
    double[] target = direction.coneTarget;
    cones.multiply(direction.s, direction.stacked, target);
    double weight = direction.reach < 0.1 ? direction.reach : 1;
    Vectors.scale(target, -weight, 0, target.length);
    cones.addIdentity(target, targetMu);
    scaling.divideByLambda(target);
    Vectors.add(target, -1, scaling.lambda);
    direction.kappaTarget += targetMu - weight * direction.tau() * direction.kappa;
    direction.reduction = 1 - sigma;
    newton.solve(direction);
  }

  /** Tries for a longer step, by moving the products that it would leave far from σμ towards it. */
  private boolean recentre() {
    double step = Math.min(1, direction.reach + AMBITION);
    double[] target = trial.coneTarget;
    for (int row = cones.firstInequality; row < cones.rows; row++) {
      trialS[row] = scaling.lambda[row] + step * direction.s[row];
      target[row] = scaling.lambda[row] + step * direction.stacked[row];
    }
    cones.multiply(trialS, target, target);
    cones.mapEigenvalues(target, towardsCentre);
    scaling.divideByLambda(target);
    Vectors.add(target, 1, direction.coneTarget);
    double product =
        (iterate.tau() + step * direction.tau()) * (iterate.kappa + step * direction.kappa);
    trial.kappaTarget = direction.kappaTarget + towardsCentre(product);
    trial.reduction = direction.reduction;
    newton.solve(trial);
    if (!(trial.reach > direction.reach)) {
      return false;
    }
    Direction shorter = direction;
    direction = trial;
    trial = shorter;
    return direction.reach > shorter.reach + 0.1 * AMBITION;
  }

  private double towardsCentre(double product) {
    if (product < LOW * targetMu) {
      return LOW * targetMu - product;
    }
    return product > HIGH * targetMu ? Math.max(HIGH * targetMu - product, -HIGH * targetMu) : 0;
  }
}
