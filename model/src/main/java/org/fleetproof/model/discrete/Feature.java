package org.fleetproof.model.discrete;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.fleetproof.model.scenario.ChanceCost;
import org.fleetproof.model.scenario.FlowCost;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.SwitchCost;

/**
 * Something in a model that a solver written before it existed would misread. A solver is given a
 * model only if it names all of the model's features.
 */
public enum Feature {
  /** {@link FleetModel#arcs(int)} differs from step to step. */
  SWITCH_COST_SERIES("switching costs that change over time"),
  /** A switch has a {@link ChanceCost}. */
  CHANCE_COST("a switching cost that is a function of the chance"),
  /** A switch has a {@link FlowCost}. */
  FLOW_COST("a switching cost that is a function of share and flow");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** The feature in words. */
  public String description() {
    return description;
  }

  static Set<Feature> of(Scenario scenario) {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    for (int index = 0; index < scenario.switches().size(); index++) {
      SwitchCost cost = scenario.switchCosts().get(index);
      if (cost instanceof ChanceCost) {
        features.add(CHANCE_COST);
      } else if (cost instanceof FlowCost) {
        features.add(FLOW_COST);
      } else if (Double.isNaN(scenario.switches().get(index).cost())) {
        features.add(SWITCH_COST_SERIES);
      }
    }
    return Collections.unmodifiableSet(features);
  }
}
