package org.fleetproof.solvers.dual;

import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.internal.sweep.Curvature;
import org.fleetproof.solvers.internal.sweep.MultiplierStep;
import org.fleetproof.solvers.internal.sweep.Response;
import org.fleetproof.solvers.internal.sweep.Sweep;
import org.fleetproof.solvers.internal.sweep.WorkingSet;

/** One damped Newton step on the dual function, with its line search. */
final class NewtonStep {
  /** The share of the predicted rise that a step must deliver. */
  private static final double SUFFICIENT = 0.1;

  private static final int MOST_BACKTRACKS = 40;

  /**
   * Measuring the curvature costs 10 to 100 sweeps, so it serves for several steps with secant
   * updates between. That takes half as many steps again, and a third of the measurements.
   */
  private static final int STEPS_PER_CURVATURE = 8;

  /** A step cut to less than this share shows that the curvature is out of date. */
  private static final double HOPELESS = 0.01;

  private final Sweep sweep;
  private final double costScale;
  private final WorkingSet workingSet;
  private final Curvature curvature;
  private final MultiplierStep multiplierStep;
  private final Damping damping;
  private final double[] target;
  private int reusesLeft;
  private int measurements;

  NewtonStep(FleetModel model, Sweep sweep, double costScale, int threads) {
    this.sweep = sweep;
    this.costScale = costScale;
    workingSet = new WorkingSet(model);
    curvature = new Curvature(sweep, threads);
    multiplierStep = new MultiplierStep(curvature);
    damping = new Damping(costScale);
    target = new double[model.rows().size()];
  }

  /** Measures the curvature afresh for the next step, because the function has changed. */
  void forget() {
    reusesLeft = 0;
  }

  /** Steps from the sweep's last response, and leaves the sweep at the next. */
  void take(Response from, Response next) {
    double size = Math.max(costScale, from.largestMultiplier());
    boolean measured = reusesLeft == 0 || !workingSet.covers(from);
    if (measured) {
      workingSet.choose(from);
      curvature.update(workingSet, damping.damping(), from.error());
      // A case that needs many measurements is a hard one, and does better on fresh ones.
      reusesLeft = Math.max(1, STEPS_PER_CURVATURE - measurements++ / 4);
    }
    double ridge = Math.max(1e-18 / size, damping.ridge(from.largestGradient(size)));
    multiplierStep.setMetric(ridge);
    System.arraycopy(from.multipliers, 0, target, 0, target.length);
    double squaredLength = multiplierStep.step(from.multipliers, from.rowValues, target);

    double linearRise = from.conjugates(from.multipliers) - from.conjugates(target);
    double largestChange = 0;
    for (int row = 0; row < target.length; row++) {
      double change = target[row] - from.multipliers[row];
      linearRise += from.rowValues[row] * change;
      largestChange = Math.max(largestChange, Math.abs(change));
    }
    double predicted = Math.max(0, linearRise - squaredLength / 2);
    // Near the top, rises drown in rounding while the gradient still has digits to give. A step
    // that cannot be seen to fall is then taken, so the search never stalls.
    double noise = 1e-14 * (Math.abs(from.dualValue()) + size);
    double length = search(from, next, predicted, noise);
    double rise = next.dualValue() - from.dualValue();
    double ratio = predicted > 10 * noise ? rise / predicted : 1;
    reusesLeft = length >= HOPELESS && multiplierStep.learn(from, next) ? reusesLeft - 1 : 0;
    damping.adapt(
        measured, length, ratio, largestChange, Math.max(costScale, next.largestMultiplier()));
  }

  /** Backtracks to the top of the parabola through what is known, until the rise suffices. */
  private double search(Response from, Response next, double predicted, double noise) {
    double start = from.dualValue();
    double length = 1;
    for (int tries = 1; ; tries++) {
      for (int row = 0; row < target.length; row++) {
        next.multipliers[row] = (1 - length) * from.multipliers[row] + length * target[row];
      }
      next.sweep(sweep);
      double rise = next.dualValue() - start;
      if (rise >= SUFFICIENT * length * predicted - noise || tries == MOST_BACKTRACKS) {
        return length;
      }
      double tangent = 2 * predicted * length;
      double top = tangent / (2 * (tangent - rise));
      length *= top > 0.1 ? Math.min(0.7, top) : 0.1;
    }
  }
}
