package org.example.plugin;

import org.fleetproof.model.scenario.ChanceCost;

/**
 * The price of steering drivers away from their habit: the relative entropy between the chance p
 * and the chance with which they would switch by themselves.
 */
public record EntropySwitching(double weight, double habit) implements ChanceCost {
  @Override
  public double value(double p, Cell cell) {
    return weight * (p * Math.log(p / habit) + (1 - p) * Math.log((1 - p) / (1 - habit)));
  }

  @Override
  public double slope(double p, Cell cell) {
    return weight * Math.log(p / habit * (1 - habit) / (1 - p));
  }
}
