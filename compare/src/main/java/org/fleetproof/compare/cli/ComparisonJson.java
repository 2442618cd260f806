package org.fleetproof.compare.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.compare.comparison.Agreement;
import org.fleetproof.compare.comparison.AgreementMeasure;
import org.fleetproof.compare.comparison.ComparedRun;
import org.fleetproof.compare.comparison.Comparison;
import org.fleetproof.compare.comparison.Lineup;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.RunOutput;
import org.fleetproof.model.simulation.Outcome;

/** The object that {@code compare --json} prints. */
final class ComparisonJson {
  private ComparisonJson() {}

  static ObjectNode of(Comparison comparison) {
    ObjectNode json = JsonOutput.object();
    json.put("case", comparison.problem().name());
    json.put("class", comparison.problem().problemClass().name());
    json.put("tolerance", comparison.tolerance());
    json.put("verdict", comparison.verdict());
    json.put("summary", comparison.headline());
    comparison.confirmedBy().forEach(json.putArray("confirmedBy")::add);
    comparison.objections().forEach(json.putArray("reasons")::add);
    comparison.explanation().forEach(json.putArray("explanation")::add);
    json.set("storedOptimum", comparison.storedOptimum().map(s -> of(s, comparison)).orElse(null));
    ArrayNode runs = json.putArray("runs");
    for (ComparedRun run : comparison.runs()) {
      ObjectNode entry = RunOutput.json(run.run());
      entry.set("simulation", run.outcome().map(ComparisonJson::of).orElse(null));
      runs.add(entry);
    }
    ArrayNode agreements = json.putArray("agreement");
    comparison.agreements().forEach(agreement -> agreements.add(of(agreement)));
    ArrayNode leftOut = json.putArray("leftOut");
    for (Lineup.LeftOut solver : comparison.leftOut()) {
      leftOut.addObject().put("solver", solver.solver()).put("reason", solver.reason());
    }
    return comparison.gridCheck().addTo(json);
  }

  private static ObjectNode of(StoredOptimum stored, Comparison comparison) {
    return JsonOutput.object()
        .put("status", stored.status().label())
        .put("objective", stored.value())
        .put("matched", comparison.matchesStoredOptimum());
  }

  private static ObjectNode of(Outcome outcome) {
    return JsonOutput.object()
        .put("vehicles", outcome.vehicles())
        .put("costPerVehicle", outcome.costPerVehicle())
        .put("runningCost", AgreementMeasure.RUNNING_COST.in(outcome))
        .put("trackingCost", AgreementMeasure.TRACKING_COST.in(outcome))
        .put("missedShare", outcome.missedShare())
        .put(FleetFigure.SHORTFALL.field(), FleetFigure.SHORTFALL.of(outcome))
        .put(FleetFigure.LOWEST.field(), FleetFigure.LOWEST.of(outcome))
        .put(FleetFigure.UNSERVED.field(), FleetFigure.UNSERVED.of(outcome))
        .put(FleetFigure.RAN_EMPTY.field(), outcome.ranEmpty())
        .put("limitBreaches", outcome.limitBreaches())
        .put("worstBreach", outcome.worstBreach())
        .put("switchesPerVehicle", outcome.switchesPerVehicle())
        .put("meanFieldRms", outcome.meanFieldRms());
  }

  private static ObjectNode of(Agreement agreement) {
    return JsonOutput.object()
        .put("measure", agreement.measure().field())
        .put("difference", agreement.difference())
        .put("fleetAllowance", agreement.fleetAllowance())
        .put("gridAllowance", agreement.gridAllowance())
        .put("toleranceAllowance", agreement.toleranceAllowance())
        .put("allowance", agreement.allowance())
        .put("holds", agreement.holds())
        .put("tested", agreement.isTested())
        .put("verdict", agreement.verdict())
        .put("fleets", agreement.fleets())
        .put("vehicles", agreement.vehicles());
  }
}
