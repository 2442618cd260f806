package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.chart.Markers;
import org.fleetproof.compare.chart.SolverStyles;

/**
 * Curves of a study, before they have styles. The x axis is logarithmic.
 *
 * @param note how to read it, and what it leaves out
 */
record Plot(String title, String note, String xLabel, String yLabel, Kind kind, List<Line> lines) {
  /** More curves cannot be told apart. */
  private static final int MOST_LINES = 12;

  /** How to draw it. */
  enum Kind {
    /** Steps that hold to the right, on a y axis from 0 to 1. All lines span the whole x axis. */
    PROFILE,
    /** Lines on a logarithmic y axis. */
    ERROR,
    /** Marked points on a linear y axis. */
    VALUES,
    /** Marked points on a logarithmic y axis. */
    MEANS
  }

  /**
   * One curve, with at least one point, in ascending x.
   *
   * @param fit the ends of a straight line that is fitted to it, or none
   * @param note what it adds to the caption of its chart
   */
  record Line(String label, List<Point> points, List<Point> fit, String note) {
    Line(String label, List<Point> points) {
      this(label, points, List.of(), "");
    }
  }

  /**
   * A point whose coordinates are finite and, on a logarithmic axis, above 0.
   *
   * @param error how far its bar reaches each way; NaN for no bar
   */
  record Point(double x, double y, double error) {
    Point(double x, double y) {
      this(x, y, Double.NaN);
    }

    /** A bar may reach 0, which a logarithmic axis lacks, so it ends at most a decade down. */
    private double[] numbers() {
      return Double.isNaN(error)
          ? new double[] {x, y}
          : new double[] {x, y, Math.max(y - error, y / 10), y + error};
    }
  }

  /** As many charts as its curves need. The virtual best is in each. */
  Stream<Chart> charts(Map<String, LineStyle> solvers) {
    List<Line> own = lines.stream().filter(line -> !isVirtualBest(line)).toList();
    int parts = (own.size() + MOST_LINES - 1) / MOST_LINES;
    return IntStream.range(0, parts)
        .mapToObj(
            part ->
                chart(
                    title + (parts > 1 ? " (part " + (part + 1) + " of " + parts + ")" : ""),
                    own.subList(part * own.size() / parts, (part + 1) * own.size() / parts),
                    solvers));
  }

  private boolean isVirtualBest(Line line) {
    return kind == Kind.PROFILE && line.equals(lines.get(lines.size() - 1));
  }

  private Chart chart(String heading, List<Line> shown, Map<String, LineStyle> solvers) {
    Chart chart = new Chart(heading, xAxis(), yAxis()).caption(note).large();
    List<LineStyle> used = new ArrayList<>();
    for (Line line : shown) {
      Markers markers = new Markers(used.size(), shown.size());
      LineStyle wanted = style(line.label(), solvers).orElse(LineStyle.of(used.size()));
      LineStyle style = SolverStyles.apartFrom(used, wanted);
      used.add(style);
      if (kind == Kind.VALUES || kind == Kind.MEANS) {
        chart.add(line.label(), Mark.LINE_WITH_POINTS, style, numbers(line.points()));
      } else if (kind == Kind.PROFILE) {
        chart.add(line.label(), Mark.STEPS, style, withPlaces(line, markers), markers);
      } else {
        chart.add(line.label(), Mark.LINE, style, numbers(line.points()), markers);
      }
      chart.add(
          "fit to " + line.label(),
          Mark.FIT,
          style.with(LineStyle.Marker.NONE),
          numbers(line.fit()));
      chart.caption(line.note());
    }
    lines.stream()
        .filter(this::isVirtualBest)
        .forEach(
            best ->
                chart.add(
                    best.label(), Mark.UNDERLAY, LineStyle.CONTINUUM, numbers(best.points())));
    return chart;
  }

  private Axis xAxis() {
    List<Point> any = lines.get(0).points();
    return kind == Kind.PROFILE
        ? Axis.log(xLabel, any.get(0).x(), any.get(any.size() - 1).x())
        : Axis.log(xLabel);
  }

  private Axis yAxis() {
    return switch (kind) {
      case PROFILE -> Axis.between(yLabel, 0, 1);
      case ERROR, MEANS -> Axis.log(yLabel);
      case VALUES -> Axis.linear(yLabel);
    };
  }

  /** A profile has long level stretches, which get points for the markers to sit on. */
  private List<double[]> withPlaces(Line line, Markers markers) {
    List<Point> points = new ArrayList<>(line.points());
    for (double x : markers.places(xAxis().min(), xAxis().max())) {
      int next = (int) points.stream().filter(point -> point.x() <= x).count();
      points.add(next, new Point(x, points.get(next - 1).y()));
    }
    return numbers(points);
  }

  private static List<double[]> numbers(List<Point> points) {
    return points.stream().map(Point::numbers).toList();
  }

  /** A curve's label is its solver's, perhaps with more after a comma. */
  private static Optional<LineStyle> style(String label, Map<String, LineStyle> solvers) {
    if (label.equals(Plots.PUBLISHED) && !solvers.containsKey(label)) {
      return Optional.of(LineStyle.INK.dotted());
    }
    return solvers.entrySet().stream()
        .filter(solver -> (label + ",").startsWith(solver.getKey() + ","))
        .max(Comparator.comparingInt(solver -> solver.getKey().length()))
        .map(Map.Entry::getValue);
  }
}
