package org.fleetproof.compare.simulation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.RunOutput;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.compare.study.output.ResultTable;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.CostPart;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.simulation.Costs;
import org.fleetproof.model.simulation.Mesh;
import org.fleetproof.model.simulation.MeshCondition;
import org.fleetproof.model.simulation.Misses;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.solvers.Run;

/** A trial as users see it: in sentences, as a table and as JSON. */
public final class TrialOutput {
  private TrialOutput() {}

  /** The result of the run's policy in one sentence. */
  public static String headline(Run run, Trial trial) {
    Scenario scenario = trial.simulation().model().scenario();
    Trial.Result result = trial.chosen();
    List<String> parts = new ArrayList<>();
    parts.add(
        "costs "
            + Text.money(result.get(FleetFigure.COST).mean())
            + " a "
            + Vehicles.noun(scenario)
            + " ("
            + (run.check().proves(Status.OPTIMAL)
                ? "the optimum on the grid is "
                : "its policy on the grid costs ")
            + Text.money(run.check().objective().orElseThrow())
            + ")");
    if (scenario.sessions().isPresent()) {
      double unserved = result.get(FleetFigure.UNSERVED).mean();
      parts.add(
          unserved == 0 ? "serves them all" : "leaves " + Text.amount(unserved) + " kWh unserved");
    } else if (Vehicles.haveFloor(scenario)) {
      double missed = result.get(FleetFigure.MISSED).mean();
      String emptiest = Numbers.percent(result.get(FleetFigure.LOWEST).mean());
      parts.add(
          missed == 0
              ? "leaves none below the floor"
              : "leaves "
                  + Numbers.percent(missed)
                  + " below the floor (the emptiest at "
                  + emptiest
                  + " charge)");
    }
    if (result.get(FleetFigure.RAN_EMPTY).mean() > 0) {
      parts.add(MissWording.letsRunEmpty(result.get(FleetFigure.RAN_EMPTY).mean()));
    }
    double breaches = result.get(FleetFigure.BREACHES).mean();
    parts.add(
        breaches == 0
            ? "breaks no limit"
            : "breaks a limit in "
                + Numbers.rough(breaches)
                + (breaches == 1 ? " step" : " steps"));
    return "On "
        + (trial.seeds() == 1 ? "" : "average over " + Text.count(trial.seeds()) + " fleets of ")
        + Vehicles.count(scenario, trial.outcome().vehicles())
        + ", the "
        + result.dispatch().label()
        + " dispatch "
        + Text.list(parts)
        + ".";
  }

  /** Whether the fleets keep the limits and on average the floor, and the first drains nobody. */
  public static boolean isSound(Trial trial) {
    double allowed =
        trial.simulation().model().chain().blocks().stream()
            .mapToDouble(
                b -> b.share() * b.group().finalSoc().map(FinalSoc::exceptShare).orElse(0.0))
            .sum();
    return trial.chosen().get(FleetFigure.BREACHES).mean() == 0
        && trial.outcome().drained() == 0
        && trial.outcome().ranEmpty() == 0
        && (trial.seeds() > 1 || trial.outcome().isWithinLimits())
        && trial.chosen().get(FleetFigure.MISSED).mean() <= allowed + 1e-9;
  }

  /** Where the policy comes from. */
  public static String source(Run run) {
    boolean certified = run.check().proves(Status.OPTIMAL);
    return "The policy of "
        + run.solver()
        + " costs "
        + Text.objective(run.check().objective())
        + " on the continuum, and is "
        + (certified ? "certified optimal" : run.check().verdict().label() + ": not certified")
        + " at "
        + Numbers.plain(run.settings().tolerance())
        + ".";
  }

  /** A row for each figure and a column for each dispatch. */
  public static ResultTable table(Trial trial) {
    List<String> headings = new ArrayList<>(List.of(""));
    trial.results().forEach(result -> headings.add(result.dispatch().label()));
    List<List<String>> rows = new ArrayList<>();
    for (FleetFigure figure : FleetFigure.values()) {
      if (trial.results().stream().anyMatch(result -> figure.isShown(result.get(figure).mean()))) {
        rows.add(row(trial, figure.heading(), result -> cell(figure::text, result.get(figure))));
      }
    }
    rows.add(1, row(trial, "bill per vehicle", result -> cell(Text::money, result.bill())));
    if (hasBound(trial)) {
      rows.add(
          2,
          row(
              trial,
              "proven lower bound",
              result -> cell(Text::money, trial.billLowerBound().orElseThrow())));
      rows.add(3, row(trial, "proven gap (%)", result -> cell(Text::gapPercent, result.billGap())));
    }
    String note = seedsNote(trial.simulation().seed(), trial.seeds()) + boundNote(trial);
    return new ResultTable("Dispatch", note, headings, 1, rows);
  }

  static String seedsNote(long seed, int seeds) {
    return seeds == 1
        ? "One fleet, from seed " + seed + "."
        : "Means over seeds " + seed + " to " + (seed + seeds - 1) + ", with 95% intervals.";
  }

  private static List<String> row(
      Trial trial, String heading, Function<Trial.Result, String> cell) {
    return Stream.concat(Stream.of(heading), trial.results().stream().map(cell)).toList();
  }

  private static boolean hasBound(Trial trial) {
    return trial.billLowerBound().filter(bound -> Double.isFinite(bound.mean())).isPresent();
  }

  private static String boundNote(Trial trial) {
    String bill = " The bill is the cost without the rush term.";
    if (hasBound(trial)) {
      return bill
          + " Only a schedule within the limits has a gap; 'fleetproof schedule' narrows it.";
    }
    boolean none = trial.billLowerBound().filter(bound -> bound.mean() > 0).isPresent();
    return bill
        + (none
            ? " It is proven that no schedule keeps "
                + (trial.seeds() == 1 ? "this fleet" : "all of these fleets")
                + " within the limits."
            : "");
  }

  /** A mean with its margin. */
  static String cell(DoubleFunction<String> text, Estimate estimate) {
    if (Double.isNaN(estimate.mean())) {
      return Text.ABSENT;
    }
    return text.apply(estimate.mean())
        + (Double.isNaN(estimate.margin()) ? "" : " ± " + text.apply(estimate.margin()));
  }

  /** The costs and misses of the first fleet, and the paper's mesh condition if it applies. */
  public static List<ResultTable> details(Trial trial) {
    List<ResultTable> tables = new ArrayList<>(List.of(CostWording.table(trial)));
    tables.addAll(MissTables.of(trial.outcome()));
    MeshWording.table(trial.simulation()).ifPresent(tables::add);
    return tables;
  }

  /** The object of {@code simulate --json}. */
  public static ObjectNode json(Run run, Trial trial) {
    Simulation simulation = trial.simulation();
    ObjectNode json = JsonOutput.object().put("case", run.problem().name());
    json.setAll(RunOutput.json(run));
    json.put("vehicles", simulation.vehicles())
        .put("seed", simulation.seed())
        .put("seeds", trial.seeds());
    json.setAll(json(trial.chosen(), trial.seeds()));
    json.put(
        "billLowerBound",
        hasBound(trial) ? trial.billLowerBound().orElseThrow().mean() : Double.NaN);
    json.set("costs", json(trial.outcome().costs()));
    json.set("continuumCosts", json(trial.outcome().continuumCosts()));
    json.set("misses", misses(trial.outcome()));
    MeshCondition condition =
        Vehicles.areOneFleet(simulation.model().scenario())
            ? simulation.meshCondition()
            : new MeshCondition(Double.NaN, Double.NaN);
    Mesh mesh = Mesh.of(simulation.model());
    json.put("meshCondition", condition.value());
    json.putObject("mesh")
        .put("stepSeconds", mesh.stepSeconds())
        .put("cells", mesh.cells())
        .put("sampling", condition.sampling())
        .put("resolution", condition.resolution());
    ArrayNode yardsticks = json.putArray("yardsticks");
    trial.results().stream().skip(1).forEach(result -> yardsticks.add(json(result, trial.seeds())));
    return json;
  }

  private static ObjectNode json(Trial.Result result, int seeds) {
    ObjectNode json = JsonOutput.object().put("dispatch", result.dispatch().label());
    ObjectNode intervals = JsonOutput.object();
    for (FleetFigure figure : FleetFigure.values()) {
      put(json, intervals, figure.field(), result.get(figure));
    }
    put(json, intervals, "bill", result.bill());
    put(json, intervals, "billGap", result.billGap());
    if (seeds > 1) {
      json.set("intervals", intervals);
    }
    return json;
  }

  /** Puts a figure's mean and its interval. */
  static void put(ObjectNode json, ObjectNode intervals, String field, Estimate estimate) {
    double mean = estimate.mean();
    if (mean == Math.rint(mean)
        && Stream.of(FleetFigure.values()).anyMatch(f -> f.isCount() && f.field().equals(field))) {
      json.put(field, (long) mean);
    } else {
      json.put(field, mean);
    }
    intervals.putArray(field).add(mean - estimate.margin()).add(mean + estimate.margin());
  }

  static ObjectNode json(Costs costs) {
    ObjectNode json = JsonOutput.object();
    Stream.of(CostPart.values()).forEach(part -> json.put(part.field(), costs.of(part)));
    return json;
  }

  static ObjectNode misses(Outcome outcome) {
    Misses misses = outcome.misses();
    ObjectNode json =
        JsonOutput.object()
            .put("total", outcome.missed())
            .put("outOfReach", misses.outOfReach())
            .put("excused", misses.excused())
            .put("blocked", misses.blocked())
            .put("unrepaired", misses.unrepaired())
            .put("replanned", misses.replanned())
            .put("drained", outcome.drained());
    if (outcome.schedule().model().scenario().hasGroups()) {
      json.putArray("groups")
          .addAll(GroupMisses.of(outcome).stream().map(GroupMisses::json).toList());
    }
    MissWording.of(outcome).forEach(json.putArray("explanation")::add);
    return json;
  }
}
