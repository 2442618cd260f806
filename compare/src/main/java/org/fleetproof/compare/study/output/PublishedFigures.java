package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
public final class PublishedFigures {
  /** One published figure, and the fleets of that size under one run's policy. */
  private record Pair(
      PlannedRun run, int vehicles, FleetFigure figure, double published, List<FleetMeans> fleets) {
    Optional<FleetMeans> under(Dispatch dispatch) {
      return fleets.stream()
          .filter(fleet -> fleet.dispatch().equals(dispatch.label()))
          .filter(fleet -> !Double.isNaN(fleet.mean(figure).value()))
          .findFirst();
    }
  }

  private PublishedFigures() {}

  private static List<Pair> pairs(Analysis analysis, Repeats cell) {
    List<FleetMeans> fleets = FleetMeans.of(cell.repeats().get(0));
    List<Pair> pairs = new ArrayList<>();
    for (Fleets.Published entry : analysis.study().fleets().published()) {
      List<FleetMeans> same =
          fleets.stream().filter(f -> f.vehicles() == entry.vehicles()).toList();
      entry
          .figures()
          .forEach(
              (figure, value) ->
                  pairs.add(new Pair(cell.run(), entry.vehicles(), figure, value, same)));
    }
    return pairs;
  }

  /** A row for each run and published figure. It has none if the study quotes none. */
  static StudyTable table(Analysis analysis) {
    Fleets fleets = analysis.study().fleets();
    List<Pair> pairs =
        analysis.cells().stream().flatMap(cell -> pairs(analysis, cell).stream()).toList();
    boolean complete =
        pairs.stream().allMatch(pair -> pair.under(fleets.dispatches().get(0)).isPresent());
    return StudyTable.of(
        "Published figures beside ours",
        "fleets.csv",
        FleetTable.seedsNote(fleets)
            + (complete ? "" : " A dash stands for a figure that the study did not simulate."),
        Stream.concat(
                Stream.of("run", "figure", "vehicles", "published"),
                fleets.dispatches().stream().map(rule -> "ours, " + rule.label() + " dispatch"))
            .toList(),
        2,
        pairs,
        pair ->
            Stream.concat(
                    Stream.of(
                        pair.run.label(),
                        pair.figure.studyHeading(),
                        Text.count(pair.vehicles),
                        Numbers.plain(pair.published)),
                    fleets.dispatches().stream()
                        .map(
                            rule ->
                                pair.under(rule)
                                    .map(fleet -> FleetTable.mean(fleet, pair.figure))
                                    .orElse(Text.ABSENT)))
                .toList());
  }

  /** How far the first run's figures lie from them under the first dispatch, if it has any. */
  public static Optional<String> headline(Analysis analysis) {
    Repeats first = analysis.cells().get(0);
    List<Dispatch> rules = analysis.study().fleets().dispatches();
    DoubleSummaryStatistics apart =
        pairs(analysis, first).stream()
            .flatMap(
                pair ->
                    pair
                        .under(rules.get(0))
                        .map(fleet -> fleet.mean(pair.figure).value() / pair.published)
                        .stream())
            .mapToDouble(ratio -> 100 * Math.abs(ratio - 1))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (apart.getCount() == 0) {
      return Optional.empty();
    }
    String most = Numbers.significant(apart.getMax(), 2) + "%";
    return Optional.of(
        "With "
            + first.run().method().label()
            + " and the "
            + rules.get(0).label()
            + " dispatch, "
            + (analysis.rankings().get(0).problems() > 1
                ? "on " + first.run().variant().label() + ", "
                : "")
            + (apart.getCount() == 1
                ? "our figure differs from the published one by " + most
                : "our figures differ from the "
                    + apart.getCount()
                    + " published ones by "
                    + Numbers.significant(apart.getMin(), 2)
                    + "% to "
                    + most)
            + ".");
  }
}
