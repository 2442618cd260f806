package org.fleetproof.solvers.paper;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.solvers.internal.ConvexChoice;
import org.fleetproof.solvers.internal.MonotoneRoot;

/**
 * The prox of any convex switching costs. It minimises
 *
 * <pre>Σ Θ(x, f) + ((x − x̂)² + Σ (f − f̂)²) / (2·step)   over f ≥ 0, Σ f ≤ x ≤ 1.</pre>
 *
 * <p>For a fixed x that is a {@link ConvexChoice}. What remains is convex in x, and its slope's
 * root is bracketed.
 */
final class ConvexProx implements StateProx {
  private final ConvexChoice choice;
  private final MonotoneRoot root = new MonotoneRoot();
  private final DoubleUnaryOperator slope = this::slope;

  /** For each switch, the subgradient of Θ with which the last chances are optimal. */
  private final double[] byShare;

  private final double[] byFlow;
  private double shareHat;
  private double step;
  private int cell;

  ConvexProx(ArcCost[] costs) {
    choice = new ConvexChoice(costs.length);
    System.arraycopy(costs, 0, choice.costs, 0, costs.length);
    byShare = new double[costs.length];
    byFlow = new double[costs.length];
  }

  @Override
  public void apply(double[] hat, int at, int cell, double step, double[] y, double[] chances) {
    bracket(hat, at, cell, step, y[at], chances);
    y[at] = root.low();
    choose(y[at]);
    for (int option = 0; option < byFlow.length; option++) {
      chances[at + 1 + option] = choice.chances[option];
      y[at + 1 + option] = y[at] * choice.chances[option];
    }
  }

  /**
   * Repeats a step, and writes each cost's slopes at its flow's position. Where the share rests on
   * a kink, they are that mean of both sides which makes it optimal.
   */
  void slopes(
      double[] hat,
      int at,
      int cell,
      double step,
      double[] y,
      double[] chances,
      double[] onShare,
      double[] onFlow) {
    bracket(hat, at, cell, step, y[at], chances);
    double below = slope(root.low());
    System.arraycopy(byShare, 0, onShare, at + 1, byShare.length);
    System.arraycopy(byFlow, 0, onFlow, at + 1, byFlow.length);
    double weight = weightOfSecond(below, slope(root.high()));
    for (int option = 0; option < byFlow.length; option++) {
      onShare[at + 1 + option] += weight * (byShare[option] - onShare[at + 1 + option]);
      onFlow[at + 1 + option] += weight * (byFlow[option] - onFlow[at + 1 + option]);
    }
  }

  private void bracket(
      double[] hat, int at, int cell, double step, double guess, double[] chances) {
    this.cell = cell;
    this.step = step;
    shareHat = hat[at];
    for (int option = 0; option < byFlow.length; option++) {
      choice.gains[option] = hat[at + 1 + option] / step;
      choice.chances[option] = chances[at + 1 + option];
    }
    root.find(slope, guess, 1, 1 / step);
  }

  private double choose(double share) {
    Arrays.fill(choice.stiffness, share / step);
    return choice.solve(cell, share);
  }

  /** The derivative by x of the least over the flows, by the envelope theorem. */
  private double slope(double share) {
    double level = choose(share);
    double sum = (share - shareHat) / step - level;
    for (int option = 0; option < byFlow.length; option++) {
      double chance = choice.chances[option];
      double wanted = choice.gains[option] - choice.stiffness[option] * chance - level;
      findSubgradient(option, share, wanted);
      sum += byShare[option] + chance * (byFlow[option] - wanted);
    }
    return sum;
  }

  /** Of the subgradients at the chance, takes the one whose ∂Θ/∂f is nearest to that wanted. */
  private void findSubgradient(int option, double share, double wanted) {
    ArcCost cost = choice.costs[option];
    byShare[option] = cost.shareSlope(cell, share, choice.chances[option]);
    byFlow[option] = cost.flowSlope(cell, share, choice.chances[option]);
    double above = choice.above[option];
    if (above > choice.chances[option]) {
      double flowAbove = cost.flowSlope(cell, share, above);
      double weight = weightOfSecond(byFlow[option] - wanted, flowAbove - wanted);
      byShare[option] += weight * (cost.shareSlope(cell, share, above) - byShare[option]);
      byFlow[option] += weight * (flowAbove - byFlow[option]);
    }
  }

  /** The weight that brings the mean of two rising numbers nearest to 0. */
  private static double weightOfSecond(double first, double second) {
    return second > first ? Math.max(0, Math.min(1, first / (first - second))) : 0;
  }
}
