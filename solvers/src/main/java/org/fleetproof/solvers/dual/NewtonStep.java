package org.fleetproof.solvers.dual;

import org.fleetproof.solvers.internal.linalg.Vectors;
import org.fleetproof.solvers.internal.metric.Metric;
import org.fleetproof.solvers.internal.metric.MultiplierStep;
import org.fleetproof.solvers.internal.metric.WorkingSet;
import org.fleetproof.solvers.internal.sweep.Response;
import org.fleetproof.solvers.internal.sweep.Start;

/** One damped Newton step on the dual function. */
final class NewtonStep {
  /**
   * Measuring the curvature costs 5 to 30 sweeps, so it serves for several steps with secant
   * updates between.
   */
  private static final int STEPS_PER_CURVATURE = 8;

  /** A case that needs many measurements does better on fresh ones: each so many save a step. */
  private static final int MEASUREMENTS_PER_CUT = 5;

  /** A step cut to less than this share shows that the curvature is out of date. */
  private static final double HOPELESS = 0.01;

  private final double costScale;
  private final Metric metric;
  private final MultiplierStep multiplierStep;
  private final SecantUpdate secants;
  private final LineSearch search;
  private final Damping damping;
  private final double[] target;
  private int stepsLeft;
  private int measurements;

  NewtonStep(Start start) {
    costScale = start.costScale();
    metric = new Metric(start);
    multiplierStep = new MultiplierStep(metric);
    target = new double[start.model().rows().size()];
    secants = new SecantUpdate(metric, target.length);
    search = new LineSearch(start.sweep());
    damping = new Damping(costScale);
  }

  /** The function has changed: measures afresh for the next step, and trusts that less. */
  void forget() {
    stepsLeft = 0;
    damping.reset();
  }

  /** Steps from the sweep's last response, and leaves the sweep at the next. */
  void take(Response from, Response next) {
    // Secants cannot keep up with all stretches of a long horizon, so there any row is a reason.
    double leniency = metric.isDense() ? WorkingSet.LENIENT : 0;
    boolean measured = stepsLeft == 0 || !metric.rows.covers(from, leniency);
    if (measured) {
      metric.measure(from, damping.weight());
      stepsLeft = Math.max(1, STEPS_PER_CURVATURE - measurements++ / MEASUREMENTS_PER_CUT);
    }
    metric.setRadius(from, damping.radius());
    System.arraycopy(from.multipliers, 0, target, 0, target.length);
    double squaredLength = multiplierStep.step(from.multipliers, from.rowValues, target);
    double largestChange = Vectors.largestDifference(target, from.multipliers);
    double rounding = 1e-14 * (Math.abs(from.dualValue()) + from.multiplierScale(costScale));
    LineSearch.Result result = search.run(from, target, squaredLength, rounding, next);
    double length = result.length();
    double ratio = result.ratio();
    stepsLeft =
        stepsLeft > 1 && length >= HOPELESS && secants.learn(from, next) ? stepsLeft - 1 : 0;
    damping.adapt(measured, length, ratio, largestChange, next.multiplierScale(costScale));
  }
}
