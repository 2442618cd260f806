package org.fleetproof.solvers.internal.metric;

import org.fleetproof.model.discrete.RowCost;

/**
 * A Newton step on the free rows, along an arc that stops each row at the first kink in its way.
 */
final class ProjectedNewton {
  private static final double BACKTRACK = 0.3;
  private static final double SHORTEST = 1e-12;

  /** A row that moves as intended to within this share, and rounding, has met no kink. */
  private static final double STRAIGHT = 1e-6;

  private static final double ROUNDING = 1e-14;

  private final Metric metric;
  private final ActiveSet pieces;
  private final Trial point;
  private final Trial next;
  private final double[] direction;
  private final double[] change;

  ProjectedNewton(Metric metric, ActiveSet pieces, Trial point) {
    this.metric = metric;
    this.pieces = pieces;
    this.point = point;
    next = new Trial(point.multipliers.length);
    direction = new double[point.multipliers.length];
    change = new double[direction.length];
  }

  /** Moves the point downhill, and says whether the whole step was taken and met no kink. */
  boolean step() {
    int size = metric.rows.count();
    for (int at = 0; at < size; at++) {
      direction[at] = point.predicted[at] - point.subgradient[at];
    }
    pieces.solve(direction);
    for (double length = 1; length > SHORTEST; length *= BACKTRACK) {
      boolean straight = tryLength(length);
      if (straight || objectiveChange() < 0) {
        System.arraycopy(next.multipliers, 0, point.multipliers, 0, size);
        System.arraycopy(next.predicted, 0, point.predicted, 0, size);
        System.arraycopy(next.subgradient, 0, point.subgradient, 0, size);
        return straight && length == 1;
      }
    }
    return false;
  }

  /** Moves each free row by its own proximal step, from the value that would carry it so far. */
  private boolean tryLength(double length) {
    boolean straight = true;
    for (int at = 0; at < metric.rows.count(); at++) {
      next.multipliers[at] = point.multipliers[at];
      next.predicted[at] = point.predicted[at];
      next.subgradient[at] = point.subgradient[at];
      change[at] = 0;
      if (pieces.isFree(at)) {
        double stiffness = metric.diagonal[at];
        double intended = length * direction[at];
        double value = point.subgradient[at] + intended * (stiffness + pieces.secondDerivative(at));
        next.multipliers[at] =
            metric.rows.cost(at).multiplierStep(point.multipliers[at], value, stiffness);
        change[at] = next.multipliers[at] - point.multipliers[at];
        next.subgradient[at] = value - stiffness * change[at];
        double size = Math.abs(next.multipliers[at]) + Math.abs(point.subgradient[at]) / stiffness;
        straight &=
            Math.abs(change[at] - intended) <= STRAIGHT * Math.abs(intended) + ROUNDING * size;
      }
    }
    metric.subtractProduct(change, next.predicted);
    return straight;
  }

  private double objectiveChange() {
    double sum = 0;
    for (int at = 0; at < metric.rows.count(); at++) {
      if (change[at] != 0) {
        RowCost cost = metric.rows.cost(at);
        sum +=
            cost.conjugate(next.multipliers[at])
                - cost.conjugate(point.multipliers[at])
                - 0.5 * (point.predicted[at] + next.predicted[at]) * change[at];
      }
    }
    return sum;
  }
}
