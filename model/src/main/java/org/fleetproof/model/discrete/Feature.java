package org.fleetproof.model.discrete;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.fleetproof.model.scenario.ChanceCost;
import org.fleetproof.model.scenario.FlowCost;
import org.fleetproof.model.scenario.QuadraticSwitchCost;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Switch;
import org.fleetproof.model.scenario.SwitchCost;

/**
 * Something in a model that a solver must know of to read the chain rightly. One that reads the
 * chain is given a model only if it names all of its features.
 */
public enum Feature {
  /** {@link Stage#costs()} differs from step to step. */
  SWITCH_COST_SERIES("switching costs that change over time"),
  /** A switch has a {@link ChanceCost}. */
  CHANCE_COST("a switching cost that is a function of the chance"),
  /** A switch has a {@link FlowCost}. */
  FLOW_COST("a switching cost that is a function of share and flow"),
  /** The floor has a cost on the shortfall, which no coupling row shows. */
  SHORTFALL_COST("a cost on the shortfall"),
  /** There are rows of the kind {@link CouplingRow.Kind#PEAK}. */
  DEMAND_CHARGE("a demand charge"),
  /** There are rows of the kind {@link CouplingRow.Kind#EXPORT}. */
  EXPORT_PRICE("an export price"),
  /** The vehicles are in groups, each with its own states and stay. */
  GROUPS("groups of vehicles"),
  /** The vehicles come from a log of sessions. */
  SESSIONS("charging sessions");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** The feature in words. */
  public String description() {
    return description;
  }

  /** Those of a scenario's model, or of its {@link FleetModel#feasibility} question. */
  static Set<Feature> of(Scenario scenario, boolean hasCosts) {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    if (scenario.hasGroups()) {
      features.add(GROUPS);
    }
    scenario.sessions().ifPresent(any -> features.add(SESSIONS));
    if (hasCosts) {
      addCosts(scenario, features);
    }
    return Collections.unmodifiableSet(features);
  }

  private static void addCosts(Scenario scenario, Set<Feature> features) {
    if (scenario.groups().stream()
        .flatMap(group -> group.finalSoc().stream())
        .anyMatch(floor -> floor.shortfallCost() > 0)) {
      features.add(SHORTFALL_COST);
    }
    if (scenario.site().demandChargePerKw() > 0) {
      features.add(DEMAND_CHARGE);
    }
    scenario.site().exportPricePerKwh().ifPresent(any -> features.add(EXPORT_PRICE));
    for (Switch change :
        scenario.groups().stream().flatMap(group -> group.switches().stream()).toList()) {
      SwitchCost cost = change.cost();
      if (cost instanceof ChanceCost) {
        features.add(CHANCE_COST);
      } else if (cost instanceof FlowCost) {
        features.add(FLOW_COST);
      } else if (!((QuadraticSwitchCost) cost).isConstant()) {
        features.add(SWITCH_COST_SERIES);
      }
    }
  }
}
