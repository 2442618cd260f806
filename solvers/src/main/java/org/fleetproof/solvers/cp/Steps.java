package org.fleetproof.solvers.cp;

import org.fleetproof.solvers.internal.sweep.Response;

/** A choice of the weight ρ of the primal step, and of the metric K of the dual step. */
interface Steps {
  /** Begins an iteration at the sweep's last response, and returns ρ. */
  double prepare(Response current);

  /**
   * The proximal step on the multipliers, in a K that has first been grown as far as needed.
   *
   * @param change how the row values changed in the sweep that led to the current response
   * @param ahead the current row values with that change added once more
   */
  void stepMultipliers(Response current, double[] change, double[] ahead, double[] result);

  /**
   * Whether the sweep that followed the dual step bears it out. If not, K has grown for a retry.
   */
  boolean accepts(Response current, Response next);
}
