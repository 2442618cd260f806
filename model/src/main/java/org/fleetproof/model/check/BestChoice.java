package org.fleetproof.model.check;

import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Stage;

/**
 * The least that a vehicle in one mode can pay for a step's choice: the least of Σ h(p) − gain·p
 * over p ≥ 0, Σp ≤ 1, added to the cost of staying. It is taken from that small problem's dual,
 * −level + Σ min (h(p) − (gain − level)·p), which is a lower bound at every level from 0. So an
 * inexact level can only make the certificate weaker.
 */
final class BestChoice {
  private static final int HALVINGS = 50;

  private final Block block;
  private final int mode;
  private final int[] arcs;
  private final ArcCost[] costs;
  private final double[] linear;
  private final double[] square;
  private final double[] gains;
  private final double[] best;
  private final boolean quadratic;

  BestChoice(Stage stage, int mode) {
    this.mode = mode;
    block = stage.block();
    arcs = stage.choices(mode);
    costs = new ArcCost[arcs.length];
    linear = new double[arcs.length];
    square = new double[arcs.length];
    gains = new double[arcs.length];
    best = new double[arcs.length];
    boolean all = true;
    for (int option = 0; option < arcs.length; option++) {
      costs[option] = stage.cost(arcs[option]);
      linear[option] = costs[option].linear();
      square[option] = costs[option].square();
      all &= costs[option] instanceof ArcCost.Quadratic;
    }
    quadratic = all;
  }

  /** Writes the mode's values and best chances, from the values once the switches are made. */
  void choose(double[] expected, double[] values, double[] chances) {
    int cells = block.cells();
    for (int cell = 0; cell < cells; cell++) {
      double staying = expected[mode * cells + cell];
      for (int option = 0; option < arcs.length; option++) {
        gains[option] = staying - expected[block.to(arcs[option]) * cells + cell];
      }
      values[mode * cells + cell] = staying + (quadratic ? byWaterFilling() : byBisection(cell));
      for (int option = 0; option < arcs.length; option++) {
        chances[arcs[option] * cells + cell] = best[option];
      }
    }
  }

  /** The level is at least the net gain of each switch whose cost is linear. */
  private double byWaterFilling() {
    double level = 0;
    int bestLinear = -1;
    for (int option = 0; option < arcs.length; option++) {
      gains[option] -= linear[option];
      if (square[option] == 0 && gains[option] > level) {
        level = gains[option];
        bestLinear = option;
      }
    }
    level = raise(level);
    double value = -level;
    double left = 1;
    for (int option = 0; option < arcs.length; option++) {
      boolean taken = square[option] > 0 && gains[option] > level;
      best[option] = taken ? (gains[option] - level) / (2 * square[option]) : 0;
      value -= square[option] * best[option] * best[option];
      left -= best[option];
    }
    if (bestLinear >= 0) {
      best[bestLinear] = Math.max(0, left);
    }
    return value;
  }

  /** Raises the level until the chances above it add up to at most 1. A round drops a switch. */
  private double raise(double start) {
    double level = start;
    for (int round = 0; round < arcs.length; round++) {
      double total = 0;
      double slope = 0;
      for (int option = 0; option < arcs.length; option++) {
        if (square[option] > 0 && gains[option] > level) {
          total += (gains[option] - level) / (2 * square[option]);
          slope += 1 / (2 * square[option]);
        }
      }
      if (total <= 1) {
        break;
      }
      level += (total - 1) / slope;
    }
    return level;
  }

  private double byBisection(int cell) {
    double bound = boundAt(cell, 0);
    if (taken() <= 1) {
      return bound;
    }
    // At the high level no switch gets more than its equal part.
    double low = 0;
    double high = 0;
    for (int option = 0; option < arcs.length; option++) {
      high = Math.max(high, gains[option] - costs[option].flowSlope(cell, 1, 1.0 / arcs.length));
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      bound = Math.max(bound, boundAt(cell, middle));
      if (taken() > 1) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return bound;
  }

  private double boundAt(int cell, double level) {
    double bound = -level;
    for (int option = 0; option < arcs.length; option++) {
      ArcCost cost = costs[option];
      double gain = gains[option] - level;
      Tangent lowest =
          Tangent.flattest(
              p ->
                  Tangent.at(
                      p, cost.value(cell, 1, p) - gain * p, cost.flowSlope(cell, 1, p) - gain));
      best[option] = lowest.position();
      bound += lowest.least();
    }
    return bound;
  }

  private double taken() {
    double total = 0;
    for (double chance : best) {
      total += chance;
    }
    return total;
  }
}
