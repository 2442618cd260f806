package org.fleetproof.model.scenario;

/**
 * A user's own closed convex function g of one number. The certificate rests on the conjugate, so
 * the three methods are tested against each other when a model is built.
 */
public interface ConvexCost {
  /** g(u), finite wherever the weighted sum can lie. */
  double value(double u);

  /** The v that minimises g(v) + (v − u)² / (2·step), for a positive step. */
  double prox(double u, double step);

  /** g*(multiplier) = sup over u of multiplier·u − g(u); +∞ where that is unbounded. */
  double conjugate(double multiplier);
}
