package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.model.discrete.ArcCost;

/**
 * One switch in a cell's small problem: minimise Σ h(p) − (staying − going)·p + ρ·(p − centre)²
 * over p ≥ 0, Σp ≤ 1. The sweep points it at each step in turn.
 */
final class Option {
  final int arc;

  /** The mode entered. */
  final int to;

  ArcCost cost = ArcCost.Quadratic.FREE;

  /** Whether h is linear·p + square·p², which the {@link Kernels} solve. */
  boolean quadratic;

  double linear;
  double rho;

  /** square + ρ, which must be positive. */
  double stiffness;

  /** 1 / (2·stiffness): the change of the chance with the gain. */
  double slope;

  /** The value of being in the mode entered. */
  double[] going;

  double[] centre;
  double[] chances;

  Option(int arc, int to, double[] blank) {
    this.arc = arc;
    this.to = to;
    going = blank;
    centre = blank;
    chances = blank;
  }

  void weigh(ArcCost newCost, Proximal proximal) {
    cost = newCost;
    quadratic = cost instanceof ArcCost.Quadratic;
    linear = cost.linear();
    rho = proximal.on(cost);
    stiffness = cost.square() + rho;
    slope = 0.5 / stiffness;
  }

  /** What the first vehicle to switch gains, under a quadratic cost. */
  double gain(double staying, int at) {
    return staying - going[at] - linear + 2 * rho * centre[at];
  }

  /** What one more vehicle would gain, at the chance that was chosen. */
  double marginalGain(double staying, int at) {
    return quadratic
        ? gain(staying, at) - 2 * stiffness * chances[at]
        : staying
            - going[at]
            - cost.flowSlope(at - 1, 1, chances[at])
            - 2 * rho * (chances[at] - centre[at]);
  }

  /** Half the second derivative of h + ρ·p² at the chance that was chosen. Huge at a kink. */
  double stiffness(int at) {
    if (quadratic) {
      return stiffness;
    }
    double chance = chances[at];
    double nudge = 1e-6 * Math.min(chance, 1 - chance) + 1e-12;
    double low = Math.max(0, chance - nudge);
    double high = Math.min(1, chance + nudge);
    double rise = cost.flowSlope(at - 1, 1, high) - cost.flowSlope(at - 1, 1, low);
    return rho + 0.5 * Math.max(0, rise) / (high - low);
  }
}
