package org.fleetproof.solvers.internal.metric;

import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.solvers.internal.linalg.SemiseparableCholesky;

/** The piece of its g* that each multiplier lies on, and the factor of the Newton system there. */
final class ActiveSet {
  private static final double KINK = Double.POSITIVE_INFINITY;

  /** A second derivative that has changed by less than this share of itself has not changed. */
  private static final double SAME = 1e-3;

  /** A prox whose slope is this near to 1 is at a kink of the conjugate. */
  private static final double FLAT = 1e-6;

  private final Metric metric;
  private final Trial point;
  private final SemiseparableCholesky cholesky;

  /** The second derivative of each g* when the factor was made. */
  private final double[] second;

  private final double[] added;
  private long factoredVersion = -1;

  ActiveSet(Metric metric, Trial point) {
    this.metric = metric;
    this.point = point;
    cholesky = new SemiseparableCholesky(metric.matrix);
    second = new double[point.multipliers.length];
    added = new double[second.length];
  }

  /** Whether a row was off every kink when the factor was made. */
  boolean isFree(int at) {
    return second[at] < KINK;
  }

  double secondDerivative(int at) {
    return second[at];
  }

  /** Solves the Newton system on the free rows in place, at the pieces that they are now on. */
  void solve(double[] values) {
    int firstChanged = factoredVersion == metric.version ? firstChanged() : 0;
    if (firstChanged < metric.rows.count()) {

      for (int at = firstChanged; at < metric.rows.count(); at++) {
        second[at] = measure(at);
        added[at] = metric.ridge[at] + second[at];
      }
      cholesky.factor(added, firstChanged);
      factoredVersion = metric.version;
    }
    cholesky.solve(values);
  }

  /** Whether every row is still on the piece that it was factored on. */
  boolean holds() {
    return firstChanged() == metric.rows.count();
  }

  /** Whether a free row has come to rest at a kink. */
  boolean gainedKink() {
    for (int at = 0; at < metric.rows.count(); at++) {
      if (isFree(at) && measure(at) == KINK) {
        return true;
      }
    }
    return false;
  }

  private int firstChanged() {
    int at = 0;
    while (at < metric.rows.count()) {
      double now = measure(at);
      if (now != second[at] && !(Math.abs(now - second[at]) < SAME * second[at])) {
        break;
      }
      at++;
    }
    return at;
  }

  private double measure(int at) {
    RowCost row = metric.rows.cost(at);
    double multiplier = point.multipliers[at];
    if (row instanceof QuadraticCost cost) {
      if (cost.weight() == 0) {
        return multiplier == 0 && cost.lower() < cost.upper() ? KINK : 0;
      }
      double inside = 0.5 / cost.weight();
      return cost.violation(cost.target() + multiplier * inside) > 0 ? 0 : inside;
    }
    // A prox of step s has the slope g*″ / (g*″ + s), which central differences find.
    double step = metric.diagonal[at];
    double centre = point.subgradient[at] + step * multiplier;
    double nudge = 1e-7 * Math.max(1, Math.abs(point.subgradient[at])) + 1e-9 * Math.abs(centre);
    double slope = (row.prox(centre + nudge, step) - row.prox(centre - nudge, step)) / (2 * nudge);
    return slope > 1 - FLAT ? KINK : step * Math.max(0, slope) / (1 - slope);
  }
}
