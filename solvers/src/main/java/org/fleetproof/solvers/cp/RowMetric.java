package org.fleetproof.solvers.cp;

import org.fleetproof.solvers.internal.sweep.Response;

/**
 * The metric K of the dual step. The iteration converges if, for the change Δu of the row values
 * that a sweep made at the Bregman cost D, Δu·Δuᵀ ≤ 2·D·K.
 */
interface RowMetric {
  /** Starts afresh from the sweep's last response, at this proximal term. */
  void restart(Response last, double rho);

  /** Whether it still serves for this response. */
  boolean covers(Response last);

  /**
   * The proximal step on the multipliers.
   *
   * @return the step's squared length in the metric
   */
  double step(double[] start, double[] rowValues, double[] result);

  /** The line search: grows until it meets the condition for this change and Bregman cost. */
  void growFor(double[] change, double bregmanCost);
}
