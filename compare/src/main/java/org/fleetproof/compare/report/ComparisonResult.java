package org.fleetproof.compare.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.comparison.Agreement;
import org.fleetproof.compare.comparison.AgreementMeasure;
import org.fleetproof.compare.comparison.ComparedRun;
import org.fleetproof.compare.comparison.Comparison;
import org.fleetproof.compare.comparison.GridCheck;
import org.fleetproof.compare.comparison.Lineup;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Bullets;
import org.fleetproof.compare.document.Part.Charts;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.output.Vehicles;
import org.fleetproof.compare.simulation.Estimates;
import org.fleetproof.compare.simulation.MissAccount;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.SessionCertificate;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.simulation.Outcome;

/** The verdict of {@code compare}, and all that it rests on. */
public record ComparisonResult(
    @JsonProperty("case") String name,
    @JsonProperty("class") ProblemClass problemClass,
    double tolerance,
    String verdict,
    String summary,
    List<String> confirmedBy,
    List<String> reasons,
    List<String> explanation,
    Optional<StoredAnswer> storedOptimum,
    List<SimulatedRun> runs,
    List<Agreement> agreement,
    List<Lineup.LeftOut> leftOut,
    GridCheck gridCheck,
    @JsonIgnore Comparison source,
    @JsonIgnore Optional<SessionLog> log)
    implements CommandResult {

  /** The case's stored answer, and whether the certified runs match it. */
  public record StoredAnswer(Status status, double objective, boolean matched) {}

  /** A run, and its policy on the test fleet if it has one. */
  public record SimulatedRun(@JsonUnwrapped RunFigures run, Optional<OnFleet> simulation) {}

  /** What is measured of a policy on the test fleet. */
  public record OnFleet(
      int vehicles,
      double costPerVehicle,
      double runningCost,
      double trackingCost,
      double missedShare,
      double meanShortfall,
      double lowestFinalSoc,
      double unservedKwh,
      int ranEmpty,
      int limitBreaches,
      double worstBreach,
      double switchesPerVehicle,
      double meanFieldRms) {
    static OnFleet of(Outcome outcome) {
      return new OnFleet(
          outcome.vehicles(),
          outcome.costPerVehicle(),
          AgreementMeasure.RUNNING_COST.in(outcome),
          AgreementMeasure.TRACKING_COST.in(outcome),
          outcome.missedShare(),
          FleetFigure.SHORTFALL.of(outcome),
          FleetFigure.LOWEST.of(outcome),
          FleetFigure.UNSERVED.of(outcome),
          outcome.ranEmpty(),
          outcome.limitBreaches(),
          outcome.worstBreach(),
          outcome.switchesPerVehicle(),
          outcome.meanFieldRms());
    }
  }

  public static ComparisonResult of(Comparison comparison, Optional<SessionLog> log) {
    boolean matched = comparison.matchesStoredOptimum();
    return new ComparisonResult(
        comparison.problem().name(),
        comparison.problem().problemClass(),
        comparison.tolerance(),
        comparison.passes() ? "pass" : "fail",
        comparison.headline(),
        comparison.confirmedBy(),
        comparison.objections(),
        comparison.explanation(),
        comparison.storedOptimum().map(one -> new StoredAnswer(one.status(), one.value(), matched)),
        comparison.runs().stream()
            .map(one -> new SimulatedRun(RunFigures.of(one.run()), one.outcome().map(OnFleet::of)))
            .toList(),
        comparison.agreements(),
        comparison.leftOut(),
        comparison.gridCheck(),
        comparison,
        log);
  }

  /** A page opens with the verdict. A terminal ends with it, where it stays in sight. */
  @Override
  public Document document(Detail detail) {
    SolverCharts charts = new SolverCharts(source.runs());
    Paragraph headline = new Paragraph(reasons.isEmpty() ? Style.GOOD : Style.BAD, summary);
    Section why = Section.of("Why there is no solution", new Bullets(explanation));
    Section solvers =
        RunFigures.section(runs.stream().map(SimulatedRun::run).toList(), charts.styles(), true)
            .and(remarks());
    Section simulation = Section.of("Simulation", onFleet(charts.styles()), agreements());
    if (detail == Detail.BRIEF) {
      Paragraph size =
          new Paragraph(Style.STRONG, name + ": " + CaseSections.size(source.problem()));
      return Document.of("compare", size, solvers, simulation, why, Section.of("", headline));
    }
    List<Section> sections =
        new ArrayList<>(
            List.of(why, solvers.and(new Charts(charts.charts(tolerance))), simulation));
    for (ComparedRun run : drawn().stream().toList()) {
      SessionCertificate.of(source.problem())
          .ifPresent(sessions -> sections.add(OptimumCharts.of(sessions, run.run())));
      run.outcome()
          .map(MissAccount::of)
          .ifPresent(
              misses ->
                  sections.addAll(CaseSections.ofPolicy(run.run(), misses, List.of(), detail)));
    }
    log.map(CaseSections::ofLog).ifPresent(sections::add);
    return CaseSections.document("compare", source.problem(), headline, sections, detail);
  }

  /** The best certified run, or else the policy with the least error. */
  private Optional<ComparedRun> drawn() {
    Comparator<ComparedRun> byError =
        Comparator.comparingDouble(run -> run.run().check().error().orElse(Double.MAX_VALUE));
    return source
        .best()
        .or(() -> source.runs().stream().filter(run -> run.outcome().isPresent()).min(byError));
  }

  private Bullets remarks() {
    List<String> remarks = new ArrayList<>();
    reasons.stream().skip(1).forEach(reason -> remarks.add("Also, " + reason + "."));
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    leftOut.forEach(
        one -> byReason.computeIfAbsent(one.reason(), any -> new ArrayList<>()).add(one.solver()));
    byReason.forEach(
        (why, names) -> remarks.add("Left out " + Text.list(names) + ": " + why + "."));
    storedOptimum
        .filter(StoredAnswer::matched)
        .map(
            one -> one.status == Status.OPTIMAL ? Numbers.plain(one.objective) : one.status.label())
        .ifPresent(
            value -> remarks.add("The certified runs match the stored answer, " + value + "."));
    gridCheck.remark().ifPresent(remarks::add);
    return new Bullets(remarks);
  }

  private Part onFleet(Map<String, LineStyle> styles) {
    Optional<OnFleet> any = runs.stream().flatMap(run -> run.simulation.stream()).findFirst();
    if (any.isEmpty() || !(source.problem() instanceof FleetModel model)) {
      return Part.none();
    }
    Map<String, Estimates> columns = new LinkedHashMap<>();
    for (ComparedRun run : source.runs()) {
      for (Outcome outcome : run.outcome().stream().toList()) {
        Estimates figures = new Estimates(1);
        AgreementMeasure.of(model).forEach(measure -> figures.put(0, measure, measure.in(outcome)));
        figures.put(0, outcome);
        columns.put(run.solver(), figures);
      }
    }
    String note =
        "Each policy on the same %s, from seed %s, under the %s dispatch."
            .formatted(
                Vehicles.count(model.scenario(), any.get().vehicles),
                source.fleet().seed(),
                source.fleet().dispatch().label());
    return Estimates.table(columns, model.scenario(), note).withCurves(styles);
  }

  private Table agreements() {
    boolean untested = agreement.stream().anyMatch(one -> !one.isTested());
    return Table.of("Do the certified policies agree?", agreement)
        .words("measure", one -> one.measure().heading())
        .words("verdict", Agreement::verdict)
        .figures("differ by", one -> one.measure().text(one.difference()))
        .figures("allowed", one -> one.measure().text(one.allowance()))
        .figures("fleets", one -> Text.count(one.fleets()))
        .figures("vehicles", one -> Text.count(one.vehicles()))
        .build(
            "Each policy runs on the same fleets. The allowance is what the fleet's size, the grid"
                + " and the tolerance account for."
                + (untested ? " A measure is not tested where the allowance is too wide." : ""))
        .withEmphasis(
            Map.of("agree", Style.GOOD, "differ", Style.BAD, "not tested", Style.DOUBTFUL));
  }
}
