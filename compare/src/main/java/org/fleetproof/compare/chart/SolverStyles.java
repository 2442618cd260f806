package org.fleetproof.compare.chart;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.LineStyle.Dash;
import org.fleetproof.compare.chart.LineStyle.Marker;

/**
 * A solver's style, which follows from its name alone and so is the same in every study and report.
 * Only where two curves would look alike does the later one change its dash or marker.
 */
public final class SolverStyles {
  private static final Map<String, LineStyle> BUILT_IN =
      Map.of(
          "flow",
          new LineStyle("#117733", Dash.SOLID, Marker.PENTAGON),
          "dual",
          LineStyle.of(0).with(Marker.DISC),
          "cp",
          LineStyle.of(1).with(Marker.SQUARE),
          "ipm",
          LineStyle.of(2).with(Marker.TRIANGLE),
          "cp-paper",
          LineStyle.of(3).with(Marker.DIAMOND),
          "pdhg",
          LineStyle.of(4).with(Marker.OPEN_DISC),
          "ortools",
          LineStyle.of(5).with(Marker.OPEN_SQUARE),
          "ojalgo",
          LineStyle.of(6).with(Marker.OPEN_TRIANGLE),
          "pdlp",
          new LineStyle("#332288", Dash.DOTTED, Marker.OPEN_DIAMOND),
          "ecos",
          new LineStyle("#222222", Dash.DASH_DOT, Marker.CROSS));

  /** Colours that are not mistaken for a built-in solver's. */
  private static final List<String> OTHER_COLOURS =
      List.of("#882255", "#AA4499", "#777777", "#663300", "#6644EE", "#EE3377", "#225566");

  private static final List<Marker> MARKERS = Stream.of(Marker.values()).skip(1).toList();
  private static final List<Dash> DASHES = List.of(Dash.values());

  private SolverStyles() {}

  /** A style for each of these names. */
  public static Map<String, LineStyle> of(List<String> names) {
    Map<String, LineStyle> styles = new LinkedHashMap<>();
    names.stream().filter(BUILT_IN::containsKey).forEach(name -> styles.put(name, own(name)));
    for (String name : names.stream().sorted().toList()) {
      if (!styles.containsKey(name)) {
        // Past this many there is no marker left, and no one chart has them all.
        boolean room = styles.size() < MARKERS.size();
        styles.put(name, room ? apartFrom(styles.values(), own(name)) : own(name));
      }
    }
    return styles;
  }

  private static LineStyle own(String name) {
    // String's hash and Random's sequence are the same in every Java.
    Random random = new Random(name.hashCode());
    return BUILT_IN.getOrDefault(
        name,
        new LineStyle(
            OTHER_COLOURS.get(random.nextInt(OTHER_COLOURS.size())),
            DASHES.get(random.nextInt(DASHES.size())),
            MARKERS.get(random.nextInt(MARKERS.size()))));
  }

  /**
   * The style in its colour, with a marker that no other has, and a dash that none of its colour
   * has.
   */
  public static LineStyle apartFrom(Collection<LineStyle> others, LineStyle wanted) {
    List<Dash> dashes =
        others.stream()
            .filter(other -> other.colour().equals(wanted.colour()))
            .map(LineStyle::dash)
            .toList();
    return new LineStyle(
        wanted.colour(),
        firstFree(DASHES, wanted.dash(), dashes),
        firstFree(MARKERS, wanted.marker(), others.stream().map(LineStyle::marker).toList()));
  }

  private static <T> T firstFree(List<T> all, T wanted, List<T> taken) {
    int start = Math.max(0, all.indexOf(wanted));
    return IntStream.range(start, start + all.size())
        .mapToObj(index -> all.get(index % all.size()))
        .filter(choice -> !taken.contains(choice))
        .findFirst()
        .orElse(wanted);
  }
}
