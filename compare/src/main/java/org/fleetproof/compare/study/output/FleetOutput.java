package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.FleetMeans;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.analysis.Statistics;
import org.fleetproof.compare.study.output.CurveCharts.NamedCurve;
import org.fleetproof.compare.study.plan.Fleets;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.internal.text.Numbers;

/** The simulated fleets, as tables and as charts. */
final class FleetOutput {
  static final String FILE = "fleets.csv";

  private FleetOutput() {}

  /** A row for each run, dispatch and size of fleet. The figures take two tables, to fit a page. */
  static List<Table> tables(Analysis analysis, int mostRows) {
    List<FleetFigure> figures =
        FleetFigure.STORED.stream()
            .filter(figure -> analysis.fleets().stream().anyMatch(fleet -> fleet.has(figure)))
            .toList();
    int half = (figures.size() + 1) / 2;
    List<FleetFigure> further = figures.subList(half, figures.size());
    return List.of(
        table("Finite fleets", figures.subList(0, half), analysis, mostRows),
        table("Finite fleets: further figures", further, analysis, mostRows));
  }

  private static Table table(
      String title, List<FleetFigure> figures, Analysis analysis, int mostRows) {
    Fleets fleets = analysis.study().fleets();
    Table.Builder<FleetMeans> table =
        Table.of(title, analysis.fleets())
            .upTo(mostRows, FILE)
            .words("run", fleet -> fleet.run().label())
            .words("dispatch", FleetMeans::dispatch)
            .figures("vehicles", fleet -> Text.count(fleet.vehicles()));
    for (FleetFigure figure : figures) {
      table.figures(
          figure.studyHeading(),
          fleet -> mean(fleet, figure) + quoted(fleets.published(fleet.vehicles(), figure)));
    }
    boolean quotes =
        fleets.published().stream()
            .anyMatch(entry -> figures.stream().anyMatch(entry.figures()::containsKey));
    return table.build(seedsNote(fleets) + (quotes ? " Published figures stand in brackets." : ""));
  }

  private static String quoted(Optional<Double> published) {
    return published.map(value -> " [" + Numbers.plain(value) + "]").orElse("");
  }

  static String seedsNote(Fleets fleets) {
    return fleets.seeds() > 1
        ? "Means over " + fleets.seeds() + " seeds, with their standard errors."
        : "One seed.";
  }

  static String mean(FleetMeans fleet, FleetFigure figure) {
    Statistics.Mean mean = fleet.mean(figure);
    String error = fleet.seeds() > 1 ? " ± " + figure.studyText(mean.standardError()) : "";
    return fleet.has(figure) ? figure.studyText(mean.value()) + error : Text.ABSENT;
  }

  /** A section for each fleet that the study asks to have drawn. */
  static List<Section> drawings(Analysis analysis) {
    List<Section> all = new ArrayList<>();
    int room = CurveCharts.MOST_CHARTS;
    for (Repeats cell : analysis.cells()) {
      PlannedRun run = cell.run();
      Optional<Fleets.Drawing> drawing = analysis.study().fleets().drawingOf(run.method());
      if (drawing.isEmpty()) {
        continue;
      }
      if (room <= 0) {
        String rest = "No fleet is drawn from " + run.label() + " on, for want of room.";
        all.add(
            Section.of("Further fleets", Paragraph.of(rest + " Study fewer problems at a time.")));
        break;
      }
      List<Chart> charts = cell.first().charts();
      room -= Math.max(1, charts.size());
      String note =
          charts.isEmpty()
              ? "Nothing is drawn, since this run gave no policy to simulate."
              : "One fleet, from seed %s, under the %s dispatch."
                  .formatted(analysis.study().seed(), drawing.get().dispatch().label());
      String title =
          "A fleet under the policy of " + run.method().label() + " on " + Phrases.contest(run);
      all.add(Section.of(title, Paragraph.of(note), new Part.Charts(charts)));
    }
    return all;
  }

  /** For each problem, the share that misses its final charge against the size of the fleet. */
  static Section misses(Analysis analysis, CurveCharts charts) {
    Fleets fleets = analysis.study().fleets();
    Stream<Chart> drawn =
        Analysis.grouped(analysis.fleets(), fleet -> fleet.run().variant().label()).stream()
            .filter(any -> fleets.vehicles().size() > 1)
            .flatMap(same -> misses(same, fleets, charts));
    return CurveCharts.section("Fleet size", FILE, List.of(), drawn);
  }

  private static Stream<Chart> misses(List<FleetMeans> means, Fleets fleets, CurveCharts charts) {
    List<NamedCurve> curves = new ArrayList<>();
    for (List<FleetMeans> sizes :
        Analysis.grouped(means, fleet -> List.of(fleet.run().cell(), fleet.dispatch()))) {
      curves.add(
          new NamedCurve(
              Phrases.dispatched(sizes.get(0).run(), sizes.get(0).dispatch()),
              sizes.stream()
                  .sorted(Comparator.comparingInt(FleetMeans::vehicles))
                  .map(
                      one -> new double[] {one.vehicles(), one.mean(FleetFigure.MISSED).value()})));
    }
    Stream<double[]> published =
        fleets.vehicles().stream()
            .sorted()
            .flatMap(
                n ->
                    fleets.published(n, FleetFigure.MISSED).map(y -> new double[] {n, y}).stream());
    curves.add(new NamedCurve(CurveCharts.PUBLISHED, published));
    return charts.of(
        "Misses against fleet size on " + means.get(0).run().variant().label(),
        fleets.seeds() > 1 ? "Means over " + fleets.seeds() + " seeds." : "",
        Axis.log("vehicles"),
        Axis.linear("share below the final charge"),
        Mark.LINE_WITH_POINTS,
        curves);
  }
}
