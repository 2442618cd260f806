package org.fleetproof.compare.study.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.chart.Markers;
import org.fleetproof.compare.chart.SolverStyles;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.study.plan.SolverSetup;
import org.fleetproof.compare.study.plan.Study;

/** Draws a study's curves against a logarithmic x axis, each solver in one style throughout. */
final class CurveCharts {
  static final String PUBLISHED = "published";

  /** About a hundred pages, and as many as a browser draws without a wait. */
  static final int MOST_CHARTS = 240;

  /** More curves cannot be told apart. */
  private static final int MOST_CURVES = 12;

  /**
   * One curve. Without points it is not drawn.
   *
   * @param label its solver's, perhaps with more after a comma
   * @param points as a chart takes them, in ascending x
   * @param fit the ends of a straight line that is fitted to it, or none
   * @param note what it adds to the caption of its chart
   */
  record NamedCurve(String label, List<double[]> points, List<double[]> fit, String note) {
    NamedCurve(String label, Stream<double[]> points) {
      this(label, points.toList(), List.of(), "");
    }

    /** A logarithmic axis has no place for 0, which a solver with a coarse clock may report. */
    private NamedCurve on(Axis y) {
      return y.scale() == Chart.Scale.LOG
          ? new NamedCurve(label, points.stream().filter(point -> point[1] > 0).toList(), fit, note)
          : this;
    }
  }

  private final Map<String, LineStyle> solvers;

  CurveCharts(Study study) {
    solvers = SolverStyles.of(study.methods().stream().map(SolverSetup::label).toList());
  }

  /** The table with its verdicts and its solvers set off. */
  Table marked(Table table) {
    return table.withEmphasis(Style.OF_VERDICTS).withCurves(solvers);
  }

  /** Notes and charts under a heading. Of too many charts, it says which file has the rest. */
  static Section section(String title, String file, List<String> notes, Stream<Chart> all) {
    List<Chart> charts = new ArrayList<>(all.limit(MOST_CHARTS + 1).toList());
    List<String> sentences = new ArrayList<>(notes);
    if (charts.size() > MOST_CHARTS) {
      sentences.add(
          "Only the first %s charts are drawn. Those from \"%s\" on are left out, and %s has their data."
              .formatted(MOST_CHARTS, charts.remove(MOST_CHARTS).title(), file));
    }
    return Section.of(title, Paragraph.of(sentences), new Part.Charts(charts));
  }

  /** As many charts as the curves need. */
  Stream<Chart> of(String title, String note, Axis x, Axis y, Mark mark, List<NamedCurve> all) {
    List<NamedCurve> curves =
        all.stream().map(curve -> curve.on(y)).filter(curve -> !curve.points().isEmpty()).toList();
    int parts = (curves.size() + MOST_CURVES - 1) / MOST_CURVES;
    Stream.Builder<Chart> charts = Stream.builder();
    for (int part = 0; part < parts; part++) {
      String heading = title + (parts > 1 ? " (part " + (part + 1) + " of " + parts + ")" : "");
      List<NamedCurve> shown =
          curves.subList(part * curves.size() / parts, (part + 1) * curves.size() / parts);
      charts.add(draw(new Chart(heading, x, y).caption(note).large(), x, mark, shown));
    }
    return charts.build();
  }

  private Chart draw(Chart chart, Axis x, Mark mark, List<NamedCurve> curves) {
    List<LineStyle> used = new ArrayList<>();
    for (NamedCurve curve : curves) {
      Markers markers = new Markers(used.size(), curves.size());
      LineStyle wanted = style(curve.label()).orElse(LineStyle.of(used.size()));
      LineStyle style = SolverStyles.apartFrom(used, wanted);
      used.add(style);
      switch (mark) {
        case STEPS -> chart.add(curve.label(), mark, style, withPlaces(curve, x, markers), markers);
        case LINE -> chart.add(curve.label(), mark, style, curve.points(), markers);
        default -> chart.add(curve.label(), mark, style, curve.points());
      }
      chart.add(
          "fit to " + curve.label(), Mark.FIT, style.with(LineStyle.Marker.NONE), curve.fit());
      chart.caption(curve.note());
    }
    return chart;
  }

  /** Steps have long level stretches, which get points for the markers to sit on. */
  private static List<double[]> withPlaces(NamedCurve steps, Axis axis, Markers markers) {
    List<double[]> points = new ArrayList<>(steps.points());
    for (double x : markers.places(axis.min(), axis.max())) {
      int next = (int) points.stream().filter(point -> point[0] <= x).count();
      points.add(next, new double[] {x, points.get(next - 1)[1]});
    }
    return points;
  }

  private Optional<LineStyle> style(String label) {
    if (label.equals(PUBLISHED) && !solvers.containsKey(label)) {
      return Optional.of(LineStyle.INK.dotted());
    }
    return solvers.entrySet().stream()
        .filter(solver -> (label + ",").startsWith(solver.getKey() + ","))
        .max(Comparator.comparingInt(solver -> solver.getKey().length()))
        .map(Map.Entry::getValue);
  }
}
