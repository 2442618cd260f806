package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.output.CurveCharts.NamedCurve;
import org.fleetproof.compare.study.store.RunRecord.TracedError;

/** Draws each solver's error against its iterations and its time. */
final class Traces {
  /** Where an error of 0 is drawn on a logarithmic axis. */
  private static final double LEAST_ERROR = 1e-16;

  private Traces() {}

  static Section section(Analysis analysis, CurveCharts charts) {
    List<String> notes = new ArrayList<>();
    if (analysis.study().trace()) {
      notes.add(
          "Each curve comes from a further solve, and is scaled in time to end at the figures"
              + " in the table of runs. A lone marker is a solver that shows only its answer,"
              + " and an error of 0 is drawn at 1e-16.");
      List<String> bare =
          analysis.contests().stream()
              .filter(cells -> cells.stream().allMatch(cell -> cell.first().trace().isEmpty()))
              .map(cells -> Phrases.contest(cells.get(0).run()))
              .toList();
      if (!bare.isEmpty()) {
        notes.add(
            "There is no chart for %s, where no solver gave a point to measure."
                .formatted(Phrases.someOf(bare)));
      }
    }
    Stream<Chart> drawn =
        analysis.contests().stream()
            .flatMap(cells -> Stream.concat(draw(cells, false, charts), draw(cells, true, charts)));
    return CurveCharts.section("Convergence", "traces.csv", notes, drawn);
  }

  private static Stream<Chart> draw(List<Repeats> cells, boolean timed, CurveCharts charts) {
    List<NamedCurve> curves = cells.stream().map(cell -> curve(cell, timed)).toList();
    List<String> absent =
        curves.stream().filter(curve -> curve.points().isEmpty()).map(NamedCurve::label).toList();
    String note =
        absent.isEmpty()
            ? ""
            : "No point to draw for " + Phrases.someOf(absent) + "; see the table of runs. ";
    return charts.of(
        "Error against %s on %s"
            .formatted(timed ? "time" : "iterations", Phrases.contest(cells.get(0).run())),
        note + (timed ? Phrases.notWarm(cells) : ""),
        Axis.log(timed ? "time (s)" : "iterations"),
        Axis.log("error (relative)"),
        Mark.LINE,
        curves);
  }

  private static NamedCurve curve(Repeats cell, boolean timed) {
    ToDoubleFunction<TracedError> x = timed ? TracedError::seconds : TracedError::iteration;
    return new NamedCurve(
        cell.run().method().label(),
        cell.trace().stream()
            .map(at -> new double[] {x.applyAsDouble(at), Math.max(LEAST_ERROR, at.error())})
            .filter(point -> point[0] > 0));
  }
}
