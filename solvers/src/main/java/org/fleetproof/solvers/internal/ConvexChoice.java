package org.fleetproof.solvers.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fleetproof.model.discrete.ArcCost;

/**
 * One cell's choice under any convex switching costs: the chances p ≥ 0, Σp ≤ 1 that minimise
 *
 * <pre>Σ Θ(x, p·x)/x + ½·stiffness·p² − gain·p.</pre>
 *
 * <p>With a level μ ≥ 0 as the multiplier of Σp ≤ 1, each chance is the root of ∂Θ/∂f + stiffness·p
 * − gain + μ, and the level is the root of 1 − Σp. The caller fills the first three arrays.
 */
public final class ConvexChoice {
  public final ArcCost[] costs;
  public final double[] stiffness;
  public final double[] gains;

  /** The result, which is also the next first guess. */
  public final double[] chances;

  /** Just above each chance. A kink at the chance lies between the two. */
  public final double[] above;

  private final MonotoneRoot chanceRoot = new MonotoneRoot();
  private final MonotoneRoot levelRoot = new MonotoneRoot();
  private final DoubleUnaryOperator marginalCost = this::marginalCost;
  private final DoubleUnaryOperator staying = this::staying;
  private int cell;
  private double share;
  private int option;
  private double lowest;
  private double level;

  public ConvexChoice(int options) {
    costs = new ArcCost[options];
    Arrays.fill(costs, ArcCost.Quadratic.FREE);
    stiffness = new double[options];
    gains = new double[options];
    chances = new double[options];
    above = new double[options];
  }

  /** Finds the chances, and returns the level. */
  public double solve(int cell, double share) {
    this.cell = cell;
    this.share = share;
    // Below the lowest level one switch would take more than all; above the highest, none gets more
    // than its equal part. Where one switch wins outright, the lowest level is the answer.
    level = 0;
    lowest = 0;
    for (option = 0; costs.length > 1 && option < costs.length; option++) {
      double takingAll = -marginalCost(1);
      if (takingAll > lowest) {
        lowest = takingAll;
        Arrays.fill(chances, 0);
        chances[option] = 1;
      }
    }
    if (staying(0) < 0) {
      double range = 0;
      for (option = 0; option < costs.length; option++) {
        range = Math.max(range, -marginalCost(0.999 / costs.length));
      }
      levelRoot.find(staying, levelRoot.high(), range + 2 * Math.ulp(lowest), 0);
      staying(levelRoot.high());
    }
    return level;
  }

  /** Sets the chances at a level so far above the lowest, and returns the chance to stay. */
  private double staying(double rise) {
    level = lowest + rise;
    double left = 1;
    for (option = 0; option < costs.length; option++) {
      chanceRoot.find(marginalCost, chances[option], 1, stiffness[option]);
      chances[option] = chanceRoot.low();
      above[option] = chanceRoot.high();
      left -= chances[option];
    }
    return left;
  }

  private double marginalCost(double chance) {
    return costs[option].flowSlope(cell, share, chance)
        + stiffness[option] * chance
        - gains[option]
        + level;
  }
}
