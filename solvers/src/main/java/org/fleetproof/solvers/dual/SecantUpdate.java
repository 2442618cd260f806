package org.fleetproof.solvers.dual;

import org.fleetproof.solvers.internal.linalg.Vectors;
import org.fleetproof.solvers.internal.metric.Metric;
import org.fleetproof.solvers.internal.sweep.Response;

/**
 * Makes the metric agree with what a step really did to the row values: the BFGS update, damped as
 * Powell proposed so that it stays positive.
 */
final class SecantUpdate {
  /** Powell's least share of the modelled curvature that an update keeps. */
  private static final double KEPT = 0.2;

  /** Along a step whose curvature has cancelled to this share, an update would be rounding. */
  private static final double CANCELLED = 1e-7;

  private final Metric metric;
  private final double[] step;
  private final double[] answer;
  private final double[] modelledAnswer;

  SecantUpdate(Metric metric, int rows) {
    this.metric = metric;
    step = new double[rows];
    answer = new double[rows];
    modelledAnswer = new double[rows];
  }

  /** Updates the metric, unless the step ran where the curvature is all but 0. Says which. */
  boolean learn(Response from, Response to) {
    int size = metric.rows.count();
    for (int at = 0; at < size; at++) {
      int row = metric.rows.row(at);
      step[at] = to.multipliers[row] - from.multipliers[row];
      answer[at] = from.rowValues[row] - to.rowValues[row];
    }
    metric.curvatureTimes(step, modelledAnswer);
    double measured = Vectors.dot(step, answer, 0, size);
    double modelled = Vectors.dot(step, modelledAnswer, 0, size);
    if (!(modelled > CANCELLED * metric.uncancelled(step))) {
      return false;
    }
    double trust = measured >= KEPT * modelled ? 1 : (1 - KEPT) * modelled / (modelled - measured);
    for (int at = 0; at < size; at++) {
      answer[at] = trust * answer[at] + (1 - trust) * modelledAnswer[at];
    }
    metric.addOuter(1 / (trust * measured + (1 - trust) * modelled), answer);
    metric.addOuter(-1 / modelled, modelledAnswer);
    return true;
  }
}
