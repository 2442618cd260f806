package org.fleetproof.compare.study.output;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.GridConvergence;
import org.fleetproof.compare.study.output.CurveCharts.NamedCurve;
import org.fleetproof.compare.study.output.Records.RefinementRow;
import org.fleetproof.internal.text.Numbers;

/** The optimum on ever finer grids, as a table and as charts. */
final class GridOutput {
  private static final String FILE = "refinement.csv";

  private GridOutput() {}

  static Table table(Records records, int mostRows) {
    return Table.of("Grid refinement", records.refinement())
        .upTo(mostRows, FILE)
        .words("problem", RefinementRow::problem)
        .words("solver", RefinementRow::solver)
        .figures("tolerance", row -> Numbers.plain(row.tolerance()))
        .figures("refine", row -> Integer.toString(row.refine()))
        .figures("optimum", row -> Text.objective(OptionalDouble.of(row.optimum())))
        .figures("order", row -> row.observedOrder().map(Numbers::rough).orElse(Text.ABSENT))
        .figures("limit", row -> estimate(row.extrapolatedOptimum()))
        .figures(
            "range",
            row ->
                row.limitLow().isEmpty()
                    ? Text.ABSENT
                    : estimate(row.limitLow()) + " to " + estimate(row.limitHigh()))
        .build(
            "Only certified optima count. An order fits a grid and the two before it, where their"
                + " optima close in from one side. A limit needs two successive fits that agree, so"
                + " at least four grids, and no finer optimum against it. It and its range are"
                + " estimates.");
  }

  private static String estimate(Optional<Double> optimum) {
    return optimum.map(value -> Numbers.significant(value, 6)).orElse(Text.ABSENT);
  }

  static Section section(Analysis analysis, CurveCharts charts) {
    Stream<Chart> drawn =
        Analysis.grouped(analysis.refinements(), GridConvergence::problem).stream()
            .flatMap(
                same ->
                    charts.of(
                        "Optimum against refinement on " + same.get(0).problem(),
                        "Only certified optima are drawn.",
                        Axis.log("refinement"),
                        Axis.linear("optimum"),
                        Mark.LINE_WITH_POINTS,
                        same.stream().map(GridOutput::optima).toList()));
    return CurveCharts.section("Refinement", FILE, List.of(), drawn);
  }

  private static NamedCurve optima(GridConvergence series) {
    return new NamedCurve(
        series.solver() + ", " + Numbers.plain(series.tolerance()),
        series.levels().stream().map(level -> new double[] {level.refine(), level.optimum()}));
  }
}
