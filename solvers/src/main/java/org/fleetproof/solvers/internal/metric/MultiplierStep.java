package org.fleetproof.solvers.internal.metric;

import org.fleetproof.solvers.internal.linalg.Semiseparable;

/**
 * The proximal step of the dual in a {@link Metric} K: the λ that minimises
 *
 * <pre>Σ g*(λ) − u·(λ − λ₀) + ½·(λ − λ₀)ᵀK(λ − λ₀)</pre>
 *
 * <p>A pass of exact steps on single rows finds the piece of g* that each lies on; Newton steps
 * then settle the rows that are not held at a kink. Both only descend, so any round gives a usable
 * step.
 */
public final class MultiplierStep {
  private static final int MOST_ROUNDS = 30;

  private final Metric metric;
  private final Trial point;
  private final ActiveSet pieces;
  private final ProjectedNewton newton;
  private final Semiseparable.Relaxation rowStep = this::stepRow;
  private final double[] change;

  public MultiplierStep(Metric metric) {
    this.metric = metric;
    change = new double[metric.ridge.length];
    point = new Trial(change.length);
    pieces = new ActiveSet(metric, point);
    newton = new ProjectedNewton(metric, pieces, point);
  }

  /**
   * Steps the metric's rows; {@code result} is not written at the others.
   *
   * @return (λ − λ₀)ᵀK(λ − λ₀)
   */
  public double step(double[] start, double[] rowValues, double[] result) {
    WorkingSet rows = metric.rows;
    rows.gather(start, point.multipliers);
    rows.gather(rowValues, point.predicted);
    boolean settled = false;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      relaxRows();
      if (settled && pieces.holds()) {
        break;
      }
      settled = newton.step();
      for (int left = rows.count(); left > 0 && !settled && pieces.gainedKink(); left--) {
        settled = newton.step();
      }
    }

    double squaredLength = 0;
    for (int at = 0; at < rows.count(); at++) {
      int row = rows.row(at);
      squaredLength +=
          (point.multipliers[at] - start[row]) * (rowValues[row] - point.predicted[at]);
      result[row] = point.multipliers[at];
    }
    return squaredLength;
  }

  private void relaxRows() {
    metric.matrix.relax(rowStep, point.predicted);
    for (int at = 0; at < metric.rows.count(); at++) {
      point.predicted[at] -= metric.ridge[at] * change[at];
    }
  }

  private double stepRow(int at, double predicted) {
    double next =
        metric.rows.cost(at).multiplierStep(point.multipliers[at], predicted, metric.diagonal[at]);
    change[at] = next - point.multipliers[at];
    point.multipliers[at] = next;
    point.subgradient[at] = predicted - metric.diagonal[at] * change[at];
    return change[at];
  }
}
