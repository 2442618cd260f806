package org.fleetproof.model.discrete;

/** The convex function g of a coupling row's value u: its cost, and +∞ outside its limits. */
public sealed interface RowCost permits QuadraticCost, CustomRowCost {
  /** The cost at u, whether or not u is within the limits. */
  double value(double u);

  /** The lower limit, or −∞. */
  double lower();

  /** The upper limit, or +∞. */
  double upper();

  /** The v that minimises g(v) + (v − u)² / (2·step). */
  double prox(double u, double step);

  /** g*(λ) = sup λ·u − g(u), or an upper bound on it; +∞ where λ cannot be a multiplier. */
  double conjugate(double multiplier);

  /**
   * The λ that minimises g*(λ) − u·λ + stiffness·(λ − multiplier)² / 2: a proximal step of the dual
   * from the multiplier, when the row's value is u.
   */
  double multiplierStep(double multiplier, double u, double stiffness);

  /** How far u lies outside the limits. */
  default double violation(double u) {
    return Math.max(0, Math.max(lower() - u, u - upper()));
  }

  /** The multiplier, or 0 if its sign belongs to a limit that the row does not have. */
  default double ofLimits(double multiplier) {
    return Double.isInfinite(multiplier > 0 ? upper() : lower()) ? 0 : multiplier;
  }
}
