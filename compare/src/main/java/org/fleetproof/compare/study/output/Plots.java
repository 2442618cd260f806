package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.FleetMeans;
import org.fleetproof.compare.study.analysis.GridConvergence;
import org.fleetproof.compare.study.analysis.Repeats;
import org.fleetproof.compare.study.output.Plot.Line;
import org.fleetproof.compare.study.output.Plot.Point;
import org.fleetproof.compare.study.plan.Fleets;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.internal.text.Numbers;

/** Plots of errors, optima and misses. */
final class Plots {
  static final String PUBLISHED = "published";

  /** Where an error of 0 is drawn on a logarithmic axis. */
  private static final double LEAST_ERROR = 1e-16;

  private Plots() {}

  /** How to read the traces, and which problems have none. */
  static List<String> traceNotes(Analysis analysis) {
    if (!analysis.study().trace()) {
      return List.of();
    }
    List<String> notes =
        new ArrayList<>(
            List.of(
                "Each curve comes from a further solve, and is scaled in time to end at the figures"
                    + " in the table of runs. A lone marker is a solver that shows only its answer,"
                    + " and an error of 0 is drawn at 1e-16."));
    List<String> bare =
        analysis.contests().stream()
            .filter(cells -> !isTraced(cells))
            .map(cells -> contest(cells.get(0).run()))
            .toList();
    if (!bare.isEmpty()) {
      notes.add(
          "There is no chart for "
              + Phrases.someOf(bare)
              + ", where no solver gave a point to measure.");
    }
    return notes;
  }

  private static boolean isTraced(List<Repeats> cells) {
    return cells.stream().anyMatch(cell -> !cell.first().trace().isEmpty());
  }

  /** Such as "peak-pricing at tolerance 1e-6". */
  static String contest(PlannedRun run) {
    return run.variant().label() + " at tolerance " + Numbers.plain(run.tolerance());
  }

  static Stream<Plot> traces(Analysis analysis) {
    return analysis.contests().stream()
        .filter(Plots::isTraced)
        .flatMap(
            cells ->
                Stream.of(
                    trace(cells, "iterations", "iterations", "", RunRecord.TracedError::iteration),
                    trace(
                        cells,
                        "time",
                        "time (s)",
                        WarmthWording.caveat(cells),
                        RunRecord.TracedError::seconds)));
  }

  private static Plot trace(
      List<Repeats> cells,
      String against,
      String xLabel,
      String caveat,
      ToDoubleFunction<RunRecord.TracedError> x) {
    List<Line> lines = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (Repeats cell : cells) {
      List<Point> points =
          cell.trace().stream()
              .map(point -> new Point(x.applyAsDouble(point), Math.max(LEAST_ERROR, point.error())))
              .filter(point -> point.x() > 0)
              .toList();
      if (points.isEmpty()) {
        absent.add(cell.run().method().label());
      } else {
        lines.add(new Line(cell.run().method().label(), points));
      }
    }
    String note =
        absent.isEmpty()
            ? ""
            : "No point to draw for " + Phrases.someOf(absent) + "; see the table of runs. ";
    String title = "Error against " + against + " on " + contest(cells.get(0).run());
    return new Plot(title, note + caveat, xLabel, "error (relative)", Plot.Kind.ERROR, lines);
  }

  static Stream<Plot> refinements(Analysis analysis) {
    return Analysis.grouped(analysis.refinements(), GridConvergence::problem).stream()
        .map(
            same ->
                new Plot(
                    "Optimum against refinement on " + same.get(0).problem(),
                    "Only certified optima are drawn.",
                    "refinement",
                    "optimum",
                    Plot.Kind.VALUES,
                    same.stream().map(Plots::optima).toList()));
  }

  private static Line optima(GridConvergence series) {
    return new Line(
        series.solver() + ", " + Numbers.plain(series.tolerance()),
        series.levels().stream().map(level -> new Point(level.refine(), level.optimum())).toList());
  }

  static Stream<Plot> misses(Analysis analysis) {
    Fleets fleets = analysis.study().fleets();
    if (fleets.vehicles().size() < 2) {
      return Stream.empty();
    }
    return Analysis.grouped(analysis.fleets(), fleet -> fleet.run().variant().label()).stream()
        .map(same -> misses(same, fleets));
  }

  private static Plot misses(List<FleetMeans> means, Fleets fleets) {
    List<Line> lines = new ArrayList<>();
    for (List<FleetMeans> sizes :
        Analysis.grouped(means, fleet -> List.of(fleet.run().cell(), fleet.dispatch()))) {
      addAscending(
          lines,
          label(sizes.get(0).run(), sizes.get(0).dispatch()),
          sizes.stream()
              .map(size -> new Point(size.vehicles(), size.mean(FleetFigure.MISSED).value())));
    }
    addAscending(
        lines,
        PUBLISHED,
        fleets.vehicles().stream()
            .flatMap(
                size ->
                    fleets
                        .published(size, FleetFigure.MISSED)
                        .map(share -> new Point(size, share))
                        .stream()));
    String title = "Misses against fleet size on " + means.get(0).run().variant().label();
    return new Plot(
        title,
        fleets.seeds() > 1 ? "Means over " + fleets.seeds() + " seeds." : "",
        "vehicles",
        "share below the final charge",
        Plot.Kind.VALUES,
        lines);
  }

  /** Such as "dual, 1e-6, paper dispatch". */
  static String label(PlannedRun run, String dispatch) {
    return run.method().label()
        + ", "
        + Numbers.plain(run.tolerance())
        + ", "
        + dispatch
        + " dispatch";
  }

  private static void addAscending(List<Line> lines, String label, Stream<Point> points) {
    List<Point> sorted = points.sorted(Comparator.comparingDouble(Point::x)).toList();
    if (!sorted.isEmpty()) {
      lines.add(new Line(label, sorted));
    }
  }
}
