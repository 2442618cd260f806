package org.example.plugin;

import org.fleetproof.model.scenario.ChanceCost;

/** Each vehicle of a cell pays weight·p³ when it switches with the chance p. */
public record CubicSwitching(double weight) implements ChanceCost {
  @Override
  public double value(double chance, Cell cell) {
    return weight * chance * chance * chance;
  }

  @Override
  public double slope(double chance, Cell cell) {
    return 3 * weight * chance * chance;
  }
}
