package org.fleetproof.solvers.pdhg;

import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * The primal and dual steps. Their product is fixed by ‖A‖ ≤ 1, a bound that is within 3% of the
 * norm on most published problems. Their ratio follows the primal weight, which is best when x and
 * y have equally far to go in the norm that the steps define.
 */
final class StepRule {
  /** Convergence needs τ·σ·‖A‖² below 1. */
  private static final double STEP = 0.998;

  /** How far the weight moves to its estimate, in logarithms. 0.5 to 1 do about equally well. */
  private static final double SMOOTHING = 0.7;

  private static final double LARGEST_CHANGE = 10;

  /** Past this, one side's steps would drown in the other's rounding. */
  private static final double MOST_WEIGHT = 1e6;

  /**
   * The least share of all iterations over which travel is measured. Over a short run the side with
   * the longer steps always goes further, and on fleet matrices the weight then runs away.
   */
  private static final double SHORTEST_WINDOW = 0.1;

  private final Point mark;
  private long markedAt;
  private double weight = 1;

  StepRule(Point start) {
    mark = start.copy();
  }

  double primal() {
    return STEP / weight;
  }

  double dual() {
    return STEP * weight;
  }

  /** At a restart, takes the distances covered of late as a guide to those that remain. */
  void rebalance(Point point, long iteration) {
    if ((double) (iteration - markedAt) < SHORTEST_WINDOW * (double) iteration) {
      return;
    }
    double primalTravel = Math.sqrt(Vectors.squaredDistance(point.x, mark.x));
    double dualTravel = Math.sqrt(Vectors.squaredDistance(point.y, mark.y));
    mark.set(point);
    markedAt = iteration;
    // If one side stands still, the other gets the longer steps.
    double change = Math.pow(dualTravel / primalTravel / weight, SMOOTHING);
    if (!Double.isNaN(change)) {
      weight = within(MOST_WEIGHT, weight * within(LARGEST_CHANGE, change));
    }
  }

  private static double within(double factor, double value) {
    return Math.max(1 / factor, Math.min(factor, value));
  }
}
