package org.fleetproof.compare.render;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.internal.text.Numbers;

/** Draws a chart of curves with pgfplots, as {@code charts.js} does on the page. */
final class PgfPlot {
  private static final int MOST_TICKS = 8;
  private static final String BARS =
      ", error bars/.cd, y dir=both, y explicit, error bar style={solid}";

  private final JsonNode chart;
  private final StringJoiner tex = new StringJoiner("\n");

  private PgfPlot(JsonNode chart) {
    this.chart = chart;
  }

  /** A tikzpicture that defines its own colours. */
  static String of(Chart chart) {
    return new PgfPlot(chart.json()).picture();
  }

  private String picture() {
    List<JsonNode> series = chart.path("series").valueStream().toList();
    tex.add("\\begin{tikzpicture}");
    series.stream()
        .map(PgfPlot::colour)
        .distinct()
        .forEach(name -> tex.add("\\definecolor{" + name + "}{HTML}{" + name.substring(1) + "}"));
    tex.add("\\begin{axis}[width=11cm, height=6.5cm, grid=major, grid style={black!10},");
    tex.add(
        "  legend pos=outer north east, legend cell align=left, legend style={draw=none,"
            + " font=\\small},");
    // A legend's key has three points, to which the curve's own indices would apply.
    tex.add("  legend image post style={mark indices={2}},");
    axis("x");
    axis("y");
    if (series.stream().anyMatch(one -> mark(one) == Mark.STACK)) {
      tex.add("  stack plots=y, reverse legend,");
    }
    tex.add("  set layers, mark layer=like plot]");
    series.forEach(this::curve);
    chart.path("rules").forEach(this::rule);
    return tex.add("\\end{axis}\n\\end{tikzpicture}").toString();
  }

  private void axis(String name) {
    JsonNode axis = chart.path(name);
    boolean log = axis.path("log").asBoolean();
    String options = "  #label={@},";
    if (axis.path("min").isNumber()) {
      options += " #min=" + number(axis.path("min")) + ", #max=" + number(axis.path("max")) + ",";
      // A curve at either end would hide in the frame.
      options += name.equals("y") ? " enlarge y limits=0.03," : "";
    } else if (axis.path("zero").asBoolean() && values(name).allMatch(value -> value >= 0)) {
      options += " #min=0,";
    }
    options +=
        log
            ? " #mode=log," + ticks(name)
            : " scaled # ticks=false, #ticklabel style={/pgf/number format/.cd, fixed,"
                + " precision=4},";
    tex.add(options.replace("#", name).replace("@", LatexText.of(axis.path("label").asText())));
  }

  private DoubleStream values(String axis) {
    return chart
        .path("series")
        .valueStream()
        .flatMap(series -> series.path("points").valueStream())
        .mapToDouble(point -> point.path(axis.equals("x") ? 0 : 1).asDouble());
  }

  /** Over a short range pgfplots would write 10^0.05, so it is told where the ticks go. */
  private String ticks(String axis) {
    double[] all = values(axis).sorted().distinct().toArray();
    double low = all[0];
    double high = all[all.length - 1];
    double[] ticks =
        IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.floor(Math.log10(high)))
            .boxed()
            .flatMapToDouble(
                decade -> DoubleStream.of(1, 2, 5).map(lead -> lead * Math.pow(10, decade)))
            .filter(tick -> tick >= low && tick <= high)
            .toArray();
    if (ticks.length > MOST_TICKS) {
      return " log basis #=10, max space between ticks=32,";
    }
    boolean sizes = axis.equals("x") && mark(chart.path("series").path(0)) == Mark.LINE_WITH_POINTS;
    double[] chosen =
        sizes && all.length <= MOST_TICKS
            ? all
            : ticks.length < 2 ? new double[] {low, high} : ticks;
    String list =
        DoubleStream.of(chosen)
            .mapToObj(tick -> Numbers.significant(tick, sizes ? 6 : 2))
            .distinct()
            .collect(Collectors.joining(","));
    return " #tick={" + list + "}, #ticklabels={" + list + "},";
  }

  private void curve(JsonNode series) {
    Mark mark = mark(series);
    String line = "thick, " + dash(series) + ", " + marker(series);
    String options =
        switch (mark) {
          case STEPS -> "const plot, " + line;
          case UNDERLAY -> "const plot, line width=3pt, on layer=axis grid";
          case STACK -> "const plot, fill, draw=none, area legend";
          case HISTOGRAM -> "const plot, fill, fill opacity=0.55, area legend";
          case PATH -> "opacity=0.6, forget plot";
          case FIT -> "line width=5pt, opacity=0.25, forget plot";
          case POINTS -> "only marks, " + marker(series);
          case LINE, LINE_WITH_POINTS, SPANS -> line;
        };
    boolean bars = mark == Mark.LINE_WITH_POINTS && series.path("points").path(0).size() > 2;
    tex.add(
        "\\addplot[" + colour(series) + ", " + options + (bars ? BARS : "") + "] coordinates {");
    for (JsonNode point : series.path("points")) {
      String place = "(" + number(point.path(0)) + "," + number(point.path(1)) + ")";
      tex.add(bars ? place + " -= " + arm(point, 2) + " += " + arm(point, 3) : place);
    }
    tex.add(mark == Mark.STACK || mark == Mark.HISTOGRAM ? "} \\closedcycle;" : "};");
    if (mark != Mark.PATH && mark != Mark.FIT) {
      tex.add("\\addlegendentry{{" + LatexText.of(series.path("name").asText()) + "}}");
    }
  }

  /** How far an error bar reaches from its point to the end at this index. */
  private static String arm(JsonNode point, int end) {
    double length = Math.abs(point.path(end).asDouble() - point.path(1).asDouble());
    return "(0," + Numbers.significant(length, 8) + ")";
  }

  private static String dash(JsonNode series) {
    return switch (LineStyle.Dash.valueOf(constant(series, "dash"))) {
      case SOLID -> "solid";
      case DASHED -> "densely dashed";
      case DOTTED -> "densely dotted";
      case DASH_DOT -> "dashdotted";
      case LONG_DASH -> "dash pattern=on 7pt off 2pt";
    };
  }

  private static String marker(JsonNode series) {
    String shape =
        switch (LineStyle.Marker.valueOf(constant(series, "marker"))) {
          case NONE -> mark(series) == Mark.POINTS ? "*" : "none";
          case DISC -> "*";
          case SQUARE -> "square*";
          case TRIANGLE -> "triangle*, mark size=2.8pt";
          case DIAMOND -> "diamond*, mark size=2.8pt";
          case OPEN_DISC -> "o";
          case OPEN_SQUARE -> "square";
          case OPEN_TRIANGLE -> "triangle, mark size=2.8pt";
          case OPEN_DIAMOND -> "diamond, mark size=2.8pt";
          case CROSS -> "x, mark size=3pt";
          case PLUS -> "+, mark size=3pt";
          case PENTAGON -> "pentagon*, mark size=2.4pt";
          case OPEN_PENTAGON -> "pentagon, mark size=2.4pt";
        };
    // TikZ counts points from 1.
    String indices =
        series
            .path("marked")
            .valueStream()
            .map(index -> Integer.toString(index.asInt() + 1))
            .collect(Collectors.joining(","));
    return "mark="
        + shape
        + ", mark options=solid"
        + (indices.isEmpty() ? "" : ", mark indices={" + indices + "}");
  }

  private void rule(JsonNode rule) {
    boolean upright = rule.path("axis").asText().equals("x");
    String value = number(rule.path("value"));
    String end =
        upright
            ? "({axis cs:" + value + ",1}|-{rel axis cs:0,%d})"
            : "({axis cs:1," + value + "}-|{rel axis cs:%d,0})";
    tex.add(
        "\\draw[densely dashed] "
            + end.formatted(0)
            + " -- "
            + end.formatted(1)
            + " node[font=\\small, "
            + (upright ? "below left" : "pos=0, above right")
            + "] {"
            + LatexText.of(rule.path("label").asText())
            + "};");
  }

  private static Mark mark(JsonNode series) {
    return Mark.valueOf(constant(series, "mark"));
  }

  private static String constant(JsonNode series, String field) {
    return series.path(field).asText().toUpperCase(Locale.ROOT);
  }

  private static String colour(JsonNode series) {
    return "c" + series.path("colour").asText().replaceAll("\\P{XDigit}", "");
  }

  private static String number(JsonNode value) {
    return Numbers.significant(value.asDouble(), 8);
  }
}
