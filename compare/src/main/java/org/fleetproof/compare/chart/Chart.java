package org.fleetproof.compare.chart;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fleetproof.compare.output.JsonOutput;
import org.fleetproof.compare.output.Text;

/** One figure's data, in the form that {@code charts.js} draws and a study stores. */
public final class Chart {
  /** Longer names crowd a legend out. */
  private static final int LONGEST_LABEL = 48;

  /** How a series is drawn. */
  public enum Mark {
    LINE,
    /** Each value holds until the next x. */
    STEPS,
    /** Broad steps under all others, which show where they coincide. */
    UNDERLAY,
    /** Filled steps, each on top of the series before. */
    STACK,
    /** Filled steps from 0, through which other series show. */
    HISTOGRAM,
    /** A point may have two more numbers: the lower and upper ends of its error bar. */
    LINE_WITH_POINTS,
    POINTS,
    /** Bars on a {@link #timeline}, each a point of four numbers: from, to, line and owner. */
    SPANS,
    /** Thin, and with no entry in the legend. */
    PATH,
    /** A broad, pale line that is fitted to another series, with no entry in the legend. */
    FIT
  }

  /** How an axis follows the data, where its ends are not given. */
  public enum Scale {
    TIGHT,
    WITH_ZERO,
    LOG
  }

  /** An axis. Its label holds the unit. */
  public record Axis(String label, Scale scale, double min, double max, List<String> categories) {
    public static Axis linear(String label) {
      return between(label, Double.NaN, Double.NaN);
    }

    public static Axis withZero(String label) {
      return new Axis(label, Scale.WITH_ZERO, Double.NaN, Double.NaN, List.of());
    }

    public static Axis between(String label, double min, double max) {
      return new Axis(label, Scale.TIGHT, min, max, List.of());
    }

    public static Axis log(String label) {
      return new Axis(label, Scale.LOG, Double.NaN, Double.NaN, List.of());
    }

    public static Axis log(String label, double min, double max) {
      return new Axis(label, Scale.LOG, min, max, List.of());
    }

    /** Its values are positions in the list. */
    public static Axis of(String label, List<String> categories) {
      return new Axis(label, Scale.TIGHT, Double.NaN, Double.NaN, categories);
    }

    private ObjectNode json() {
      ObjectNode json = JsonOutput.object().put("label", label);
      if (!Double.isNaN(min)) {
        json.put("min", min).put("max", max);
      }
      json.put("log", scale == Scale.LOG).put("zero", scale == Scale.WITH_ZERO);
      ArrayNode names = json.putArray("categories");
      categories.forEach(name -> names.add(shortened(name)));
      return json;
    }
  }

  private final ObjectNode json;
  private final ArrayNode series;

  public Chart(String title, Axis x, Axis y) {
    json = JsonOutput.object().put("title", Text.harmless(title)).put("caption", "");
    json.put("size", y.categories().isEmpty() ? "usual" : "small");
    json.set("x", x.json());
    json.set("y", y.json());
    json.putArray("rules");
    series = json.putArray("series");
  }

  /** A chart as a study stored it. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  Chart(ObjectNode json) {
    this.json = json;
    series = (ArrayNode) json.required("series");
  }

  /** Gives it the whole width of the page. */
  public Chart wide() {
    json.put("size", "wide");
    return this;
  }

  /** Gives it the height for a long legend. */
  public Chart large() {
    json.put("size", "large");
    return this;
  }

  /** Shows the x axis, which holds hours, as a clock with this title. */
  public Chart clock(String title, ObjectNode ticks) {
    json.set("clock", ticks.put("title", title));
    return this;
  }

  /** Makes it a timeline, with these names of its lines and of the owners of its bars. */
  public Chart timeline(List<String> lines, List<String> owners) {
    lines.stream().map(Chart::shortened).forEach(json.putArray("lines")::add);
    owners.stream().map(Chart::shortened).forEach(json.putArray("owners")::add);
    json.put("size", "tall");
    return this;
  }

  /** Adds a sentence on how to read it. */
  public Chart caption(String sentence) {
    json.put("caption", (caption() + " " + Text.harmless(sentence)).strip());
    return this;
  }

  public String caption() {
    return json.path("caption").asText();
  }

  /** The room that it takes on a page, as a class of the style sheet. */
  public String size() {
    return json.path("size").asText();
  }

  public String title() {
    return json.path("title").asText();
  }

  /** Adds a series, unless it has no points. */
  public Chart add(String name, Mark mark, LineStyle style, List<double[]> points) {
    if (!points.isEmpty()) {
      ObjectNode entry = series.addObject().put("name", shortened(name));
      entry.put("mark", label(mark)).put("colour", style.colour());
      entry.put("dash", label(style.dash())).put("marker", label(style.marker()));
      ArrayNode data = entry.putArray("points");
      for (double[] point : points) {
        ArrayNode numbers = data.addArray().add(rounded(point[0], 8));
        Arrays.stream(point).skip(1).forEach(number -> numbers.add(rounded(number, 10)));
      }
    }
    return this;
  }

  /** Adds a curve against a logarithmic x axis, with its style's marker at a few of its points. */
  public Chart add(
      String name, Mark mark, LineStyle style, List<double[]> points, Markers markers) {
    add(name, mark, style, points);
    if (!points.isEmpty()) {
      markers.among(points).forEach(series.get(series.size() - 1).withArrayProperty("marked")::add);
    }
    return this;
  }

  /** Draws a labelled line across the chart where the axis "x" or "y" has this value. */
  public Chart rule(String axis, double value, String label) {
    json.withArrayProperty("rules")
        .addObject()
        .put("axis", axis)
        .put("value", value)
        .put("label", label);
    return this;
  }

  /** Fills the axes' ranges with equal tiles, by column and row. A NaN is left blank. */
  public Chart heat(String label, double[][] tiles) {
    ArrayNode columns = json.putObject("heat").put("label", label).putArray("columns");
    for (double[] column : tiles) {
      ArrayNode values = columns.addArray();
      Arrays.stream(column).forEach(value -> values.add(rounded(value, 4)));
    }
    return this;
  }

  public boolean isEmpty() {
    return series.isEmpty() && !json.has("heat");
  }

  @JsonValue
  public ObjectNode json() {
    return json;
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static double rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  private static String shortened(String name) {
    String text = Text.harmless(name);
    return text.codePointCount(0, text.length()) <= LONGEST_LABEL
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
  }
}
