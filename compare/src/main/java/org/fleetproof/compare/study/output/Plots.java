package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Cell;
import org.fleetproof.compare.study.analysis.FleetMeans;
import org.fleetproof.compare.study.analysis.GridConvergence;
import org.fleetproof.compare.study.analysis.PerformanceProfile;
import org.fleetproof.compare.study.output.Plot.Line;
import org.fleetproof.compare.study.output.Plot.Point;
import org.fleetproof.compare.study.plan.Fleets;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.Result;
import org.fleetproof.internal.text.Numbers;

/** Makes each kind of {@link Plot} from an analysis. */
final class Plots {
  /** Finer steps than this cannot be seen, and TeX's memory is small. */
  private static final int MOST_STEPS = 200;

  /** Where an error of 0 is drawn on a logarithmic axis. */
  private static final double LEAST_ERROR = 1e-16;

  private Plots() {}

  static Stream<Plot> profiles(Analysis analysis) {
    return analysis.rankings().stream()
        .flatMap(
            ranking -> {
              String tolerance = " at tolerance " + Numbers.plain(ranking.tolerance());
              return Stream.of(
                  profile(
                      "Performance profile" + tolerance,
                      "time / time of the virtual best",
                      ranking.profiles()),
                  profile(
                      "Problems certified against time" + tolerance,
                      "time (s)",
                      ranking.timeProfiles()));
            });
  }

  private static Plot profile(String title, String xLabel, List<PerformanceProfile> profiles) {
    double[] costs =
        profiles.stream()
            .flatMap(p -> p.steps().stream())
            .mapToDouble(PerformanceProfile.Step::at)
            .sorted()
            .toArray();
    List<Line> lines =
        costs.length == 0
            ? List.of()
            : profiles.stream().map(p -> steps(p, costs[0], 2 * costs[costs.length - 1])).toList();
    return new Plot(title, xLabel, "share of problems certified", Plot.Kind.PROFILE, lines);
  }

  private static Line steps(PerformanceProfile profile, double start, double end) {
    List<PerformanceProfile.Step> steps = profile.steps();
    List<Point> points = new ArrayList<>(List.of(new Point(start, profile.shareWithin(start))));
    int stride = steps.size() / MOST_STEPS + 1;
    // Counted so that the last step is among them.
    for (int i = Math.floorMod(steps.size() - 1, stride); i < steps.size(); i += stride) {
      points.add(new Point(steps.get(i).at(), steps.get(i).share()));
    }
    points.add(new Point(end, profile.shareWithin(end)));
    return new Line(profile.solver(), points);
  }

  static Stream<Plot> traces(Analysis analysis) {
    return analysis.traces().stream()
        .flatMap(
            cells ->
                Stream.of(
                    trace(cells, "iterations", "iterations", Result.TracePoint::iteration),
                    trace(cells, "time", "time (s)", Result.TracePoint::seconds)));
  }

  private static Plot trace(
      List<Cell> cells, String against, String xLabel, ToDoubleFunction<Result.TracePoint> x) {
    List<Line> lines = new ArrayList<>();
    for (Cell cell : cells) {
      List<Point> points =
          cell.first().trace().stream()
              .map(point -> new Point(x.applyAsDouble(point), Math.max(LEAST_ERROR, point.error())))
              .filter(point -> point.x() > 0)
              .toList();
      if (!points.isEmpty()) {
        lines.add(new Line(cell.run().method().label(), points));
      }
    }
    PlannedRun run = cells.get(0).run();
    String title =
        "Error against "
            + against
            + " on "
            + run.variant().label()
            + " at tolerance "
            + Numbers.plain(run.tolerance());
    return new Plot(title, xLabel, "error (relative)", Plot.Kind.ERROR, lines);
  }

  static Stream<Plot> refinements(Analysis analysis) {
    return Analysis.grouped(analysis.refinements(), GridConvergence::problem).stream()
        .map(
            same ->
                new Plot(
                    "Optimum against refinement on " + same.get(0).problem(),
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
      PlannedRun run = sizes.get(0).run();
      addAscending(
          lines,
          run.method().label()
              + ", "
              + Numbers.plain(run.tolerance())
              + ", "
              + sizes.get(0).dispatch()
              + " dispatch",
          sizes.stream()
              .map(size -> new Point(size.vehicles(), size.mean(FleetFigure.MISSED).value())));
    }
    addAscending(
        lines,
        "published",
        fleets.vehicles().stream()
            .flatMap(
                size ->
                    fleets
                        .published(size, FleetFigure.MISSED)
                        .map(share -> new Point(size, share))
                        .stream()));
    String title = "Misses against fleet size on " + means.get(0).run().variant().label();
    return new Plot(title, "vehicles", "share below the final charge", Plot.Kind.VALUES, lines);
  }

  private static void addAscending(List<Line> lines, String label, Stream<Point> points) {
    List<Point> sorted = points.sorted(Comparator.comparingDouble(Point::x)).toList();
    if (!sorted.isEmpty()) {
      lines.add(new Line(label, sorted));
    }
  }
}
