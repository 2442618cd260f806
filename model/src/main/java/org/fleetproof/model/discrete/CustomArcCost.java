package org.fleetproof.model.discrete;

import org.fleetproof.model.scenario.ChanceCost;
import org.fleetproof.model.scenario.FlowCost;
import org.fleetproof.model.scenario.SwitchCost;

/**
 * A user's own switching cost in one step. It is asked just inside its domain, so that p·log p and
 * f²/x need no special case at the edge.
 */
abstract sealed class CustomArcCost implements ArcCost {
  private static final double LEAST = 1e-30;

  /** Leaves x − p·x above 0 after rounding. */
  private static final double MOST_CHANCE = 1 - 1e-15;

  private static final double[] SAMPLED_CHANCES = {0.02, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95};

  /** A cost that grows to so many times its gentlest slope is taken for a barrier. */
  private static final double BARRIER = 100;

  private final Grid grid;
  private final double hour;

  private CustomArcCost(Grid grid, int step) {
    this.grid = grid;
    hour = grid.hour(step) + grid.stepHours() / 2;
  }

  final SwitchCost.Cell at(int cell) {
    return new SwitchCost.Cell(hour, grid.centre(cell), grid.stepSeconds(), 1.0 / grid.cells());
  }

  /** Leaves out the height of a barrier, which no good policy climbs. */
  @Override
  public final double size(int cell) {
    double gentlest = Double.POSITIVE_INFINITY;
    double previous = Double.POSITIVE_INFINITY;
    for (double chance : SAMPLED_CHANCES) {
      // Of two neighbours, since one alone may sit on the minimum.
      double slope = Math.abs(flowSlope(cell, 1, chance));
      gentlest = Math.min(gentlest, Math.max(previous, slope));
      previous = slope;
    }
    return Math.min(ArcCost.super.size(cell), BARRIER * gentlest);
  }

  private static double inside(double chance) {
    return Math.max(LEAST, Math.min(MOST_CHANCE, chance));
  }

  /** x·h(f/x): the perspective of a convex h, which is jointly convex. */
  static final class OfChance extends CustomArcCost {
    private final ChanceCost cost;

    OfChance(ChanceCost cost, Grid grid, int step) {
      super(grid, step);
      this.cost = cost;
    }

    @Override
    public double value(int cell, double share, double chance) {
      return share * cost.value(inside(chance), at(cell));
    }

    @Override
    public double shareSlope(int cell, double share, double chance) {
      return value(cell, 1, chance) - inside(chance) * flowSlope(cell, 1, chance);
    }

    @Override
    public double flowSlope(int cell, double share, double chance) {
      return cost.slope(inside(chance), at(cell));
    }
  }

  static final class OfFlow extends CustomArcCost {
    private final FlowCost cost;

    OfFlow(FlowCost cost, Grid grid, int step) {
      super(grid, step);
      this.cost = cost;
    }

    @Override
    public boolean isPerVehicle() {
      return false;
    }

    @Override
    public double value(int cell, double share, double chance) {
      return cost.value(held(share), inside(chance) * held(share), at(cell));
    }

    @Override
    public double shareSlope(int cell, double share, double chance) {
      return cost.shareSlope(held(share), inside(chance) * held(share), at(cell));
    }

    @Override
    public double flowSlope(int cell, double share, double chance) {
      return cost.flowSlope(held(share), inside(chance) * held(share), at(cell));
    }

    private static double held(double share) {
      return Math.max(LEAST, Math.min(1, share));
    }
  }
}
