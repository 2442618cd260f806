package org.fleetproof.model.discrete;

import org.fleetproof.model.scenario.ChanceCost;
import org.fleetproof.model.scenario.FlowCost;
import org.fleetproof.model.scenario.QuadraticSwitchCost;
import org.fleetproof.model.scenario.SwitchCost;

/**
 * The cost Θ(x, f) of one switch in one step: jointly convex in a cell's share x and the flow f.
 * Methods take the chance p = f/x, which keeps its meaning where a cell is empty.
 */
public sealed interface ArcCost permits ArcCost.Quadratic, ArcCost.Linear, CustomArcCost {
  /** Θ. */
  double value(int cell, double share, double chance);

  /** ∂Θ/∂x; with {@link #flowSlope}, a subgradient. */
  double shareSlope(int cell, double share, double chance);

  /** ∂Θ/∂f. */
  double flowSlope(int cell, double share, double chance);

  /**
   * Whether Θ = x·h(p), so that a vehicle's cost does not depend on how many share its cell.
   * Dynamic programming needs that.
   */
  default boolean isPerVehicle() {
    return true;
  }

  /** About the most that the switch can cost or earn a vehicle. */
  default double size(int cell) {
    double staying = value(cell, 1, 0);
    return Math.max(Math.abs(value(cell, 1, 0.5) - staying), Math.abs(value(cell, 1, 1) - staying));
  }

  /** The part of the cost that is a fixed price for each vehicle that switches. */
  default double linear() {
    return 0;
  }

  /** Θ without its {@link #linear()} part. */
  default double nonlinear(int cell, double share, double chance) {
    return value(cell, share, chance) - linear() * (chance * share);
  }

  /** The factor of the term p² in the cost of a vehicle, if it has such a term. */
  default double square() {
    return 0;
  }

  /** The cost of a scenario's switch in a step of a grid. */
  static ArcCost of(SwitchCost cost, Grid grid, int step) {
    if (cost instanceof QuadraticSwitchCost terms) {
      return new Quadratic(
          grid.mean(terms.cost(), step), grid.mean(terms.rushCost(), step) / grid.stepSeconds());
    }
    return cost instanceof ChanceCost ofChance
        ? new CustomArcCost.OfChance(ofChance, grid, step)
        : new CustomArcCost.OfFlow((FlowCost) cost, grid, step);
  }

  /** linear·f + square·f²/x: the one form that a matrix can express, and that has tuned kernels. */
  record Quadratic(double linear, double square) implements ArcCost {
    public static final Quadratic FREE = new Quadratic(0, 0);

    @Override
    public double value(int cell, double share, double chance) {
      // square·p·f, never square·f²/x: an emptied cell can round to just below 0.
      return (linear + square * chance) * (chance * share);
    }

    @Override
    public double shareSlope(int cell, double share, double chance) {
      return -square * chance * chance;
    }

    @Override
    public double flowSlope(int cell, double share, double chance) {
      return linear + 2 * square * chance;
    }
  }

  /** A price on the share and one on the flow, by cell. */
  @SuppressWarnings("ArrayRecordComponent")
  record Linear(double[] onShare, double[] onFlow) implements ArcCost {
    @Override
    public double value(int cell, double share, double chance) {
      return share * (onShare[cell] + onFlow[cell] * chance);
    }

    @Override
    public double shareSlope(int cell, double share, double chance) {
      return onShare[cell];
    }

    @Override
    public double flowSlope(int cell, double share, double chance) {
      return onFlow[cell];
    }
  }
}
