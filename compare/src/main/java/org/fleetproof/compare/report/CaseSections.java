package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.document.CommandResult.Detail;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part.Charts;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Machine;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.simulation.MissAccount;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.solvers.Run;

/** What the documents of several commands on one case share. */
public final class CaseSections {
  private CaseSections() {}

  static Document document(
      String command, Problem problem, Paragraph headline, List<Section> sections, Detail detail) {
    String description = problem instanceof FleetModel model ? model.scenario().description() : "";
    List<String> footnotes =
        detail == Detail.FULL
            ? List.of(size(problem) + ".", Machine.here().describe() + ".")
            : List.of();
    return new Document(command, problem.name(), description, headline, sections, footnotes);
  }

  static String size(Problem problem) {
    String grid =
        problem instanceof FleetModel model
            ? Text.count(model.steps())
                + " steps, "
                + model.groupBlocks().stream()
                    .map(Block::cells)
                    .max(Integer::compare)
                    .map(cells -> Text.count(cells) + " cells, ")
                    .orElse("")
            : "";
    return problem.problemClass() + ", " + grid + Text.count(problem.unknowns()) + " unknowns";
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

  /** A fleet under a run's policy. The charts are drawn beside that of the site's power. */
  static List<Section> ofPolicy(Run run, MissAccount misses, List<Chart> more, Detail detail) {
    Outcome outcome = misses.outcome();
    Section bill = BillSection.of(outcome, Optional.empty(), detail);
    if (detail == Detail.BRIEF) {
      return List.of(bill, misses.section());
    }
    FleetModel model = (FleetModel) run.problem();
    String source =
        "The policy of "
            + run.solver()
            + ", under the "
            + outcome.dispatch().label()
            + " dispatch.";
    List<Chart> charts = new ArrayList<>(new SiteCharts(outcome).all(Optional.empty()));
    charts.addAll(more);
    charts.addAll(FleetCharts.of(outcome));
    return List.of(
        Section.of("Continuum and fleet", Paragraph.of(source), new Charts(charts)),
        bill,
        misses.section().and(new Charts(VehicleCharts.of(outcome.schedule()))),
        ChargerSection.of(outcome.schedule()),
        HeatMaps.of(model, Checker.policy(model, run.answer()).orElseThrow()),
        Checker.multipliers(model, run.answer())
            .map(prices -> ShadowPrices.of(model, prices))
            .orElse(Section.of("")));
  }

  /** What became of the rows of a log of sessions. */
  static Section ofLog(SessionLog log) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("planned as sessions", "", Text.count(log.counted())));
    rows.add(
        List.of(
            "leave before the plan begins, or arrive after it ends",
            "",
            Text.count(log.outsideHorizon())));
    for (SessionLog.LeftOut left : log.leftOut()) {
      String where =
          String.join(", ", left.examples()) + (left.rows() > left.examples().size() ? ", …" : "");
      rows.add(List.of("left out: " + left.reason(), where, Text.count(left.rows())));
    }
    rows.add(List.of("total", "", Text.count(log.rows())));
    boolean whole = log.leftOut().isEmpty();
    String note =
        "Only the sessions are in the bill and in the site's power."
            + (whole ? " No row was left out as unusable." : "");
    List<String> headings = List.of("rows", whole ? "" : "where", "count");
    return Section.of("The log", new Table("", note, headings, 2, rows).as(Table.Kind.TOTALS));
  }
}
