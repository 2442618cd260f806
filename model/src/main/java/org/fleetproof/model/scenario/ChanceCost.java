package org.fleetproof.model.scenario;

/**
 * A user's own switching cost: a convex function h of the chance p to switch. Each vehicle of the
 * cell pays h(p), so a share x pays x·h(p). The function may have kinks.
 *
 * <p>The methods are asked only for 0 &lt; p &lt; 1, must be finite there, and may be called by
 * many threads. The certificate rests on the slope, so it is tested against the value when a model
 * is built.
 */
public non-sealed interface ChanceCost extends SwitchCost {
  double value(double chance, Cell cell);

  /** The derivative by the chance; at a kink, either side's. */
  double slope(double chance, Cell cell);
}
