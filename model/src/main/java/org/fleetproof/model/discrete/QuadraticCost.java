package org.fleetproof.model.discrete;

/** weight·(u − target)² within limits. The weight may be 0, and either limit infinite. */
public record QuadraticCost(double weight, double target, double lower, double upper)
    implements RowCost {
  @Override
  public double value(double u) {
    return weight * (u - target) * (u - target);
  }

  @Override
  public double prox(double u, double step) {
    return limited((u + 2 * step * weight * target) / (1 + 2 * step * weight));
  }

  @Override
  public double conjugate(double multiplier) {
    if (weight == 0) {
      return multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? upper : lower);
    }
    double best = limited(target + multiplier / (2 * weight));
    return multiplier * best - value(best);
  }

  @Override
  public double multiplierStep(double multiplier, double u, double stiffness) {
    // Each piece is solved for λ itself: Moreau's identity would lose it when stiffness is small.
    double inside =
        2 * weight * (u - target + stiffness * multiplier) / (1 + 2 * weight * stiffness);
    double atUpper = multiplier + (u - upper) / stiffness;
    double atLower = multiplier + (u - lower) / stiffness;
    return Math.max(atUpper, Math.min(inside, atLower));
  }

  /** The part of a multiplier that is the slope of the square. The rest is the price of a limit. */
  public double trackingPart(double multiplier) {
    return weight == 0
        ? 0
        : Math.max(
            2 * weight * (lower - target), Math.min(2 * weight * (upper - target), multiplier));
  }

  private double limited(double u) {
    return Math.max(lower, Math.min(upper, u));
  }
}
