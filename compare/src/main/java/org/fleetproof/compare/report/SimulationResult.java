package org.fleetproof.compare.report;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.comparison.Explanation;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part.Bullets;
import org.fleetproof.compare.document.Part.Charts;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.compare.simulation.BillFigure;
import org.fleetproof.compare.simulation.Dispatched;
import org.fleetproof.compare.simulation.Estimate;
import org.fleetproof.compare.simulation.Estimates;
import org.fleetproof.compare.simulation.MeshTerms;
import org.fleetproof.compare.simulation.MissAccount;
import org.fleetproof.compare.simulation.SessionFigures;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.simulation.BillBound;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.solvers.Run;
import org.jspecify.annotations.Nullable;

/**
 * Several dispatches, each on the same fleets. Costs and misses are those of the first seed.
 *
 * @param run the solve that gave the policy; null if the dispatches need none
 * @param chosen the dispatch that was asked for
 * @param billLowerBound no schedule bills less; +∞ if some fleet has none within the limits, and
 *     NaN if no bound was asked for
 */
public record SimulationResult(
    @JsonProperty("case") String name,
    @JsonUnwrapped @Nullable RunFigures run,
    int vehicles,
    long seed,
    int seeds,
    @JsonUnwrapped Dispatched chosen,
    Estimate billLowerBound,
    @JsonUnwrapped SessionFigures sessions,
    Map<String, Double> costs,
    Optional<Map<String, Double>> continuumCosts,
    MissAccount misses,
    double meshCondition,
    MeshTerms mesh,
    List<Dispatched> yardsticks,
    @JsonIgnore boolean forAsManyServed,
    @JsonIgnore Optional<SessionLog> log)
    implements CommandResult {

  /** Runs so many seeds in a row from the simulation's own, and keeps only the first schedule. */
  public static SimulationResult of(
      Optional<Run> run,
      Optional<SessionLog> log,
      Simulation simulation,
      int seeds,
      boolean withOthers,
      boolean withBound,
      Consumer<String> progress) {
    List<BillBound> bounds = new ArrayList<>();
    for (int index = 0; withBound && index < seeds; index++) {
      progress.accept("bounding the bill: fleet " + (index + 1) + " of " + seeds);
      bounds.add(Scheduling.of(simulation).withSeed(simulation.seed() + index).lowerBound());
    }
    List<Dispatched> yardsticks =
        Dispatch.supportedBy(simulation.model()).stream()
            .filter(other -> withOthers && other != simulation.dispatch())
            .map(
                other ->
                    Dispatched.run(
                        simulation.withDispatch(other), seeds, bounds, progress, any -> {}))
            .toList();
    // Last, so that its schedule is not in the heap while the others run.
    List<Outcome> first = new ArrayList<>();
    Dispatched chosen = Dispatched.run(simulation, seeds, bounds, progress, first::add);
    Outcome outcome = first.get(0);

    MeshTerms mesh = MeshTerms.of(simulation);
    return new SimulationResult(
        simulation.model().name(),
        run.map(RunFigures::of).orElse(null),
        simulation.vehicles(),
        simulation.seed(),
        seeds,
        chosen,
        chosen.bound(),
        SessionFigures.of(outcome, bounds.stream().findFirst()),
        BillSection.fields(outcome.costs()),
        run.map(any -> BillSection.fields(outcome.continuumCosts())),
        MissAccount.of(outcome),
        mesh.sum(),
        mesh,
        yardsticks,
        bounds.stream().anyMatch(BillBound::isForAsManyServed),
        log);
  }

  /** Without a solve, its fields are null. */
  @JsonAnyGetter
  Map<String, @Nullable Object> absentFields() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    Stream.of(RunFigures.class.getRecordComponents())
        .filter(field -> run == null && field.getType() != Run.class)
        .forEach(field -> fields.put(field.getName(), null));
    return fields;
  }

  @Override
  public Document document(Detail detail) {
    Outcome outcome = misses.outcome();
    FleetModel model = outcome.schedule().model();
    boolean full = detail == Detail.FULL;
    List<Dispatched> all = Stream.concat(Stream.of(chosen), yardsticks.stream()).toList();
    Map<String, Estimates> columns = new LinkedHashMap<>();
    Map<String, LineStyle> curves = new HashMap<>();
    for (Dispatched one : all) {
      columns.put(one.dispatch(), one.figures());
      curves.put(one.dispatch(), LineStyle.of(curves.size()));
    }
    List<Section> sections = new ArrayList<>();
    sections.add(
        Section.of(
            "Dispatch", Estimates.table(columns, model.scenario(), note()).withCurves(curves)));
    SiteCharts site = new SiteCharts(outcome);
    List<Chart> more = full && all.size() > 1 ? List.of(site.dispatches(all)) : List.of();
    OutcomeSections told = OutcomeSections.of(outcome, sessions, Optional.empty());
    if (run == null) {
      sections.add(
          Section.of(
              "The site",
              new Bullets(told.facts()),
              new Charts(full ? site.all(Optional.empty()) : List.of()),
              new Charts(more)));
      sections.addAll(told.sections(misses, detail));
    } else {
      // Without the time, the same seed prints the same text.
      sections.add(
          0,
          RunFigures.section(List.of(run), Map.of(), full)
              .and(new Bullets(Explanation.of(run.source()))));
      sections.addAll(CaseSections.ofPolicy(run.source(), misses, more, detail));
      sections.add(Section.of("The paper's mesh condition", mesh.table(vehicles)));
    }
    log.filter(any -> full).map(CaseSections::ofLog).ifPresent(sections::add);
    return run == null
        ? CaseSections.document("simulate", model, headline(told), sections, detail)
        : CaseSections.document(
            "simulate", run.source().problem(), headline(run, model.scenario()), sections, detail);
  }

  private Paragraph headline(OutcomeSections told) {
    Optional<String> breach = misses.outcome().describeWorstBreach();
    String rule =
        " under the " + chosen.dispatch() + " dispatch" + (seeds > 1 ? ", for the first seed" : "");
    return Paragraph.of(
        breach.isEmpty() && misses.total() == misses.outOfReach() ? Style.GOOD : Style.DOUBTFUL,
        List.of(
            told.cost(rule),
            breach.map(how -> "It breaks a limit: " + how + ".").orElse("It breaks no limit.")));
  }

  private double mean(FleetFigure figure) {
    return chosen.figures().mean(figure);
  }

  private Paragraph headline(RunFigures run, Scenario scenario) {
    boolean certified = run.source().check().proves(Status.OPTIMAL);
    List<String> parts = new ArrayList<>();
    parts.add(
        "costs %s a %s (%s %s)"
            .formatted(
                Text.money(mean(FleetFigure.COST)),
                scenario.noun(),
                certified ? "the optimum on the grid is" : "its policy on the grid costs",
                Text.money(run.objective().orElseThrow())));
    if (Vehicles.haveFloor(scenario)) {
      double missed = mean(FleetFigure.MISSED);
      parts.add(
          missed == 0
              ? "leaves none below the floor"
              : "leaves %s below the floor (the emptiest at %s charge)"
                  .formatted(Numbers.percent(missed), Numbers.percent(mean(FleetFigure.LOWEST))));
    }
    if (mean(FleetFigure.RAN_EMPTY) > 0) {
      parts.add(Vehicles.letsRunEmpty(mean(FleetFigure.RAN_EMPTY)));
    }
    double breaches = mean(FleetFigure.BREACHES);
    parts.add(
        breaches == 0
            ? "breaks no limit"
            : "breaks a limit in "
                + Numbers.rough(breaches)
                + (breaches == 1 ? " step" : " steps"));
    String fleets = seeds == 1 ? "" : "average over " + Text.count(seeds) + " fleets of ";
    String result =
        "On %s, the %s dispatch %s."
            .formatted(
                fleets + Vehicles.count(scenario, vehicles), chosen.dispatch(), Text.list(parts));
    return certified
        ? new Paragraph(isSound() ? Style.GOOD : Style.DOUBTFUL, result)
        : new Paragraph(Style.BAD, result + " Its policy is not certified.");
  }

  /** Whether the fleets keep the limits and on average the floor, and the first drains nobody. */
  private boolean isSound() {
    Outcome first = misses.outcome();
    double allowed =
        first.schedule().model().chain().blocks().stream()
            .mapToDouble(
                b -> b.share() * b.group().finalSoc().map(FinalSoc::exceptShare).orElse(0.0))
            .sum();
    return mean(FleetFigure.BREACHES) == 0
        && first.drained() == 0
        && first.ranEmpty() == 0
        && (seeds > 1 || first.isWithinLimits())
        && mean(FleetFigure.MISSED) <= allowed + 1e-9;
  }

  private String note() {
    String note =
        chosen.figures().seedsNote(seed)
            + (seeds > 1 ? " What follows is of the first." : "")
            + " The bill is the cost without the rush term.";
    if (Double.isFinite(billLowerBound.mean())) {
      return note
          + " Its proven lower bound is "
          + billLowerBound.text(BillFigure.BOUND)
          + (forAsManyServed ? ", for schedules that deliver as much as " + chosen.dispatch() : "")
          + ". Only a schedule within the limits has a gap; 'fleetproof schedule' narrows it.";
    }
    String fleets = seeds == 1 ? "this fleet" : "all of these fleets";
    return billLowerBound.mean() > 0
        ? note + " It is proven that no schedule keeps " + fleets + " within the limits."
        : note;
  }
}
