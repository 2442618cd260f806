package org.fleetproof.model.scenario;

/**
 * A user's own switching cost: a jointly convex function Θ of the fleet's share x in a cell, and of
 * the flow f that takes the switch. The function may have kinks.
 *
 * <p>The methods are asked only for 0 &lt; f &lt; x ≤ 1, must be finite there, and may be called by
 * many threads. The certificate rests on the slopes, so they are tested against the value when a
 * model is built. At a kink, both slopes must belong to the same side.
 */
public non-sealed interface FlowCost extends SwitchCost {
  double value(double share, double flow, Cell cell);

  /** ∂Θ/∂x. */
  double shareSlope(double share, double flow, Cell cell);

  /** ∂Θ/∂f. */
  double flowSlope(double share, double flow, Cell cell);
}
