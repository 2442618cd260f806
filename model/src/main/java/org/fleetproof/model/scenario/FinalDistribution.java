package org.fleetproof.model.scenario;

import java.util.List;

/** A cost on the squared distance between the final density and a target. */
public record FinalDistribution(double weight, List<Band> target) {
  public FinalDistribution {
    target = List.copyOf(target);
  }
}
