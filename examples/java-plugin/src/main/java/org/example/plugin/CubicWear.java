package org.example.plugin;

import org.fleetproof.model.scenario.ConvexCost;

/** Wear that grows with the cube of the load u: weight·|u|³/3. */
public record CubicWear(double weight) implements ConvexCost {
  @Override
  public double value(double u) {
    return weight * Math.abs(u * u * u) / 3;
  }

  /** The root of v + step·weight·v·|v| = u. */
  @Override
  public double prox(double u, double step) {
    return 2 * u / (1 + Math.sqrt(1 + 4 * step * weight * Math.abs(u)));
  }

  /** The supremum is where the slope weight·u² equals |multiplier|. */
  @Override
  public double conjugate(double multiplier) {
    return 2 * Math.abs(multiplier) * Math.sqrt(Math.abs(multiplier) / weight) / 3;
  }
}
