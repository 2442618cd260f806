package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.model.discrete.Arc;

/**
 * One switch in a cell's small problem: minimise Σ (cost + going − staying)·p + rush·p² + proximal
 * term·(p − centre)² over p ≥ 0, Σp ≤ 1. The sweep points the strips at each step in turn.
 */
final class Choice {
  final int index;
  final Arc arc;

  double cost;
  double rho;

  /** rush + proximal term, which must be positive. */
  double stiffness;

  /** 1 / (2·stiffness): the change of the chance with the gain. */
  double slope;

  /** The value of being in the mode entered. */
  double[] going;

  double[] centre;
  double[] chances;

  Choice(int index, Arc arc, double[] blank) {
    this.index = index;
    this.arc = arc;
    going = blank;
    centre = blank;
    chances = blank;
  }

  void weigh(double cost, double rush, double rho) {
    this.cost = cost;
    this.rho = rho;
    stiffness = rush + rho;
    slope = 0.5 / stiffness;
  }

  /** What the first vehicle to switch gains. */
  double gain(double staying, int at) {
    return staying - going[at] - cost + 2 * rho * centre[at];
  }
}
