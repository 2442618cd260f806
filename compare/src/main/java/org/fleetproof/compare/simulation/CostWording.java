package org.fleetproof.compare.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.compare.study.output.ResultTable;
import org.fleetproof.model.discrete.CostPart;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.simulation.Costs;
import org.fleetproof.model.simulation.Dispatch;

/** A fleet's cost beside the continuum's, part by part. */
final class CostWording {
  /** A fleet within this share of the continuum's cost needs no explanation. */
  private static final double NEAR = 0.05;

  private CostWording() {}

  static ResultTable table(Trial trial) {
    Scenario scenario = trial.simulation().model().scenario();
    Costs fleet = trial.outcome().costs();
    Costs continuum = trial.outcome().continuumCosts();
    List<CostPart> parts =
        Stream.of(CostPart.values())
            .filter(part -> part != CostPart.RUSH)
            .filter(p -> p == CostPart.ENERGY || paid(p, fleet) != 0 || paid(p, continuum) != 0)
            .toList();
    List<List<String>> rows = new ArrayList<>();
    parts.forEach(
        part ->
            rows.add(
                List.of(
                    part.words(scenario),
                    Text.money(paid(part, fleet)),
                    Text.money(paid(part, continuum)))));
    rows.add(List.of("total", Text.money(fleet.total()), Text.money(continuum.total())));
    String note = trial.seeds() > 1 ? "With seed " + trial.simulation().seed() + ". " : "";
    Dispatch dispatch = trial.simulation().dispatch();
    boolean followsPolicy = dispatch == Dispatch.BALANCED || dispatch == Dispatch.PAPER;
    if (followsPolicy && fleet.total() - continuum.total() > NEAR * Math.abs(continuum.total())) {
      CostPart dearest =
          Collections.max(
              parts, Comparator.comparingDouble(part -> paid(part, fleet) - paid(part, continuum)));
      note += "The fleet pays more mainly for " + reason(dearest, scenario);
    }
    return new ResultTable(
        "Cost per " + Vehicles.noun(scenario),
        note.strip(),
        List.of("paid for", "fleet", "continuum"),
        1,
        rows);
  }

  /** Here the rush term counts as switching. */
  private static double paid(CostPart part, Costs costs) {
    return part == CostPart.SWITCHING ? costs.allSwitching() : costs.of(part);
  }

  private static String reason(CostPart part, Scenario scenario) {
    if (scenario.sessions().isPresent()) {
      return part.words(scenario)
          + ": the continuum can run a charger at any power, but a real one is on or off for a"
          + " whole step. 'fleetproof schedule' plans for that.";
    }
    return switch (part) {
      case TRACKING ->
          "its targets: whole vehicles are a sample, which never fills modes and cells as evenly"
              + " as the continuum does. More --vehicles narrow that gap.";
      case SWITCHING, RUSH ->
          "switching: a vehicle that is alone in its cell pays as if the whole cell switched at"
              + " once, and keeping the limits and the floor takes further switches.";
      case ENERGY, SHORTFALL ->
          part.words(scenario)
              + ": on a coarse grid the continuum gains from numerical diffusion that no vehicle"
              + " has, and a small fleet may arrive emptier than the mean. --refine and more"
              + " --vehicles narrow that gap.";
      case DEMAND, EXPORT ->
          part.words(scenario)
              + ": whole vehicles cannot hold the site's power as level as the continuum does."
              + " 'fleetproof schedule' plans for them.";
    };
  }
}
