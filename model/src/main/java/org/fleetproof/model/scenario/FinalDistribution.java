package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.List;

/** A cost on the squared distance between the final density and a target. */
public record FinalDistribution(double weight, List<Band> target) implements Serializable {
  public FinalDistribution {
    target = List.copyOf(target);
  }
}
