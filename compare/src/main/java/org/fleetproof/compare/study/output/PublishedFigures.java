package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.FleetMeans;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.plan.Fleets;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.simulation.Dispatch;

/** The figures that a study quotes from elsewhere, beside its own. */
final class PublishedFigures {
  /** One published figure, and the fleets of that size under one run's policy. */
  private record QuotedFigure(
      PlannedRun run, int vehicles, FleetFigure figure, double published, List<FleetMeans> fleets) {
    Optional<FleetMeans> under(Dispatch dispatch) {
      return fleets.stream()
          .filter(fleet -> fleet.dispatch().equals(dispatch.label()) && fleet.has(figure))
          .findFirst();
    }

    /** How far ours lies from it; NaN if there is none. */
    double percentApart(Dispatch dispatch) {
      double ours = under(dispatch).map(fleet -> fleet.mean(figure).value()).orElse(Double.NaN);
      return 100 * Math.abs(ours / published - 1);
    }

    String text(Dispatch dispatch) {
      return under(dispatch).map(fleet -> FleetOutput.mean(fleet, figure)).orElse(Text.ABSENT);
    }
  }

  private PublishedFigures() {}

  private static List<QuotedFigure> pairs(Analysis analysis, Repeats cell) {
    List<FleetMeans> fleets = FleetMeans.of(cell.repeats().get(0));
    List<QuotedFigure> pairs = new ArrayList<>();
    for (Fleets.Published entry : analysis.study().fleets().published()) {
      List<FleetMeans> same =
          fleets.stream().filter(f -> f.vehicles() == entry.vehicles()).toList();
      entry
          .figures()
          .forEach(
              (figure, value) ->
                  pairs.add(new QuotedFigure(cell.run(), entry.vehicles(), figure, value, same)));
    }
    return pairs;
  }

  /** A row for each run and published figure. It has none if the study quotes none. */
  static Table table(Analysis analysis, int mostRows) {
    Fleets fleets = analysis.study().fleets();
    List<QuotedFigure> pairs =
        analysis.cells().stream().flatMap(cell -> pairs(analysis, cell).stream()).toList();
    boolean complete =
        pairs.stream().allMatch(pair -> pair.under(fleets.dispatches().get(0)).isPresent());
    Table.Builder<QuotedFigure> table =
        Table.of("Published figures beside ours", pairs)
            .upTo(mostRows, FleetOutput.FILE)
            .words("run", pair -> pair.run.label())
            .words("figure", pair -> pair.figure.studyHeading())
            .figures("vehicles", pair -> Text.count(pair.vehicles))
            .figures("published", pair -> Numbers.plain(pair.published));
    fleets
        .dispatches()
        .forEach(
            rule -> table.figures("ours, " + rule.label() + " dispatch", pair -> pair.text(rule)));
    return table.build(
        FleetOutput.seedsNote(fleets)
            + (complete ? "" : " A dash stands for a figure that the study did not simulate."));
  }

  /** How far the first run's figures lie from them under the first dispatch, if it has any. */
  static Optional<String> headline(Analysis analysis) {
    Repeats first = analysis.cells().get(0);
    List<Dispatch> rules = analysis.study().fleets().dispatches();
    DoubleSummaryStatistics apart =
        pairs(analysis, first).stream()
            .mapToDouble(pair -> pair.percentApart(rules.get(0)))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (apart.getCount() == 0) {
      return Optional.empty();
    }
    String most = Numbers.significant(apart.getMax(), 2) + "%";
    String where =
        analysis.study().variants().size() > 1 ? "on " + first.run().variant().label() + ", " : "";
    String difference =
        apart.getCount() == 1
            ? "our figure differs from the published one by " + most
            : "our figures differ from the %s published ones by %s%% to %s"
                .formatted(apart.getCount(), Numbers.significant(apart.getMin(), 2), most);
    return Optional.of(
        "With %s and the %s dispatch, %s%s."
            .formatted(first.run().method().label(), rules.get(0).label(), where, difference));
  }
}
