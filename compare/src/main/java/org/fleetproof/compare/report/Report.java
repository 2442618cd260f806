package org.fleetproof.compare.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.comparison.ComparedRun;
import org.fleetproof.compare.comparison.Comparison;
import org.fleetproof.compare.comparison.Explanation;
import org.fleetproof.compare.comparison.Lineup;
import org.fleetproof.compare.output.Machine;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.simulation.MissTables;
import org.fleetproof.compare.simulation.ScheduleTrial;
import org.fleetproof.compare.simulation.Trial;
import org.fleetproof.compare.simulation.TrialOutput;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.output.ResultTable;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.solvers.Run;

/** Writes {@code report.html} into a folder, and returns its path. */
public final class Report {
  private Report() {}

  public static Path write(Comparison comparison, Optional<SessionLog> log, Path folder) {
    SolverCharts solvers = new SolverCharts(comparison.runs());
    List<Section> sections = new ArrayList<>();
    sections.add(new Section("Why there is no solution").remark(comparison.explanation()));
    sections.add(
        solvers
            .section()
            .remark(
                comparison.objections().stream()
                    .skip(1)
                    .map(text -> "Also, " + text + ".")
                    .toList())
            .remark(leftOut(comparison))
            .draw(solvers.charts(comparison.tolerance())));
    Optional<ComparedRun> shown =
        comparison
            .best()
            .or(
                () ->
                    comparison.runs().stream()
                        .filter(run -> run.outcome().isPresent())
                        .min(
                            Comparator.comparingDouble(
                                run -> run.run().check().error().orElse(Double.MAX_VALUE))));
    if (shown.isPresent() && shown.get().outcome().isPresent()) {
      Outcome outcome = shown.get().outcome().get();
      sections.add(AgreementSection.of(comparison, outcome, solvers.styles()));
      sections.addAll(
          policySections(shown.get().run(), outcome, MissTables.of(outcome), List.of()));
    }
    sections.add(LogSection.of(log));
    return page(
            "compare", comparison.problem(), comparison.headline(), comparison.passes(), sections)
        .writeTo(folder);
  }

  public static Path write(Run run, Trial trial, Optional<SessionLog> log, Path folder) {
    Map<String, LineStyle> styles = new HashMap<>();
    trial
        .results()
        .forEach(result -> styles.put(result.dispatch().label(), LineStyle.of(styles.size())));
    List<Section> sections = new ArrayList<>();
    sections.add(runSection(run).remark(Explanation.of(run)));
    sections.add(new Section("Dispatch").table(TrialOutput.table(trial), styles));
    List<Chart> yardsticks =
        trial.results().size() > 1
            ? List.of(new SiteCharts(trial.outcome()).dispatches(trial))
            : List.of();
    sections.addAll(policySections(run, trial.outcome(), TrialOutput.details(trial), yardsticks));
    sections.add(LogSection.of(log));
    boolean certified = run.check().proves(Status.OPTIMAL);
    String verdict =
        TrialOutput.headline(run, trial) + (certified ? "" : " Its policy is not certified.");
    return page(
            "simulate", run.problem(), verdict, certified && TrialOutput.isSound(trial), sections)
        .writeTo(folder);
  }

  public static Path write(ScheduleTrial trial, Optional<SessionLog> log, Path folder) {
    SchedulePage page = new SchedulePage(trial, log);
    return page("schedule", trial.model(), page.verdict(), page.isGood(), page.sections())
        .writeTo(folder);
  }

  /** The report of a run that gave no policy to simulate. */
  public static Path write(Run run, Path folder) {
    String verdict =
        run.check().proves(Status.INFEASIBLE)
            ? "The case is certified infeasible, so there is no policy to simulate."
            : run.solver() + " gave no policy to simulate.";
    List<Section> sections =
        List.of(
            new Section("Why there is no solution").remark(Explanation.of(run)), runSection(run));
    return page("simulate", run.problem(), verdict, false, sections).writeTo(folder);
  }

  /** The charts of a fleet under a policy: its shares, the price, and its vehicles' charges. */
  public static List<Chart> charts(Outcome outcome) {
    SiteCharts site = new SiteCharts(outcome);
    List<Chart> shares = FleetCharts.of(outcome);
    return Stream.of(
            shares,
            shares.isEmpty() ? site.all(Optional.empty()) : List.of(site.price()),
            VehicleCharts.of(outcome.schedule()))
        .flatMap(List::stream)
        .filter(chart -> !chart.isEmpty())
        .toList();
  }

  private static List<String> leftOut(Comparison comparison) {
    return Analysis.grouped(comparison.leftOut(), Lineup.LeftOut::reason).stream()
        .map(
            alike ->
                "Left out "
                    + Text.list(alike.stream().map(Lineup.LeftOut::solver).toList())
                    + ": "
                    + alike.get(0).reason()
                    + ".")
        .toList();
  }

  private static Section runSection(Run run) {
    return new SolverCharts(List.of(new ComparedRun(run, List.of(), Optional.empty()))).section();
  }

  private static List<Section> policySections(
      Run run, Outcome outcome, List<ResultTable> details, List<Chart> more) {
    FleetModel model = (FleetModel) run.problem();
    String source =
        "The policy of "
            + run.solver()
            + ", under the "
            + outcome.dispatch().label()
            + " dispatch.";
    List<Section> sections = new ArrayList<>();
    sections.add(
        new Section("Continuum and fleet")
            .say(List.of(source))
            .draw(new SiteCharts(outcome).all(Optional.empty()))
            .draw(more)
            .draw(FleetCharts.of(outcome)));
    sections.add(BillSection.of(outcome, Optional.empty()));
    sections.add(
        new Section("Vehicles").tables(details).draw(VehicleCharts.of(outcome.schedule())));
    sections.add(new UnservedSection(outcome).section());
    sections.add(ChargerSection.of(outcome.schedule()));
    sections.add(HeatMaps.of(model, Checker.policy(model, run.answer()).orElseThrow()));
    Checker.multipliers(model, run.answer())
        .ifPresent(prices -> sections.add(ShadowPrices.of(model, prices)));
    return sections;
  }

  private static Page page(
      String command, Problem problem, String verdict, boolean good, List<Section> sections) {
    String description = problem instanceof FleetModel model ? model.scenario().description() : "";
    String grid =
        problem instanceof FleetModel model
            ? Text.count(model.steps()) + " steps, " + Text.count(model.cells()) + " cells, "
            : "";
    String size =
        problem.problemClass() + ", " + grid + Text.count(problem.unknowns()) + " unknowns.";
    return new Page(
        command,
        problem.name(),
        description,
        verdict,
        good,
        sections,
        List.of(size, Machine.here().describe() + "."));
  }
}
