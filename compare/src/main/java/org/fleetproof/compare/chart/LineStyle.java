package org.fleetproof.compare.chart;

import java.util.List;

/** How a curve is told from others: by colour on a screen, and by dash and marker in print. */
public record LineStyle(String colour, Dash dash, Marker marker) {
  /** A dash pattern. */
  public enum Dash {
    SOLID,
    DASHED,
    DOTTED,
    DASH_DOT,
    LONG_DASH
  }

  /** A symbol that is set at a few of a curve's points. */
  public enum Marker {
    NONE,
    DISC,
    SQUARE,
    TRIANGLE,
    DIAMOND,
    OPEN_DISC,
    OPEN_SQUARE,
    OPEN_TRIANGLE,
    OPEN_DIAMOND,
    CROSS,
    PLUS,
    PENTAGON,
    OPEN_PENTAGON
  }

  /** Okabe and Ito's palette for colour-blind readers, with their yellow darkened. */
  private static final List<String> OKABE_ITO =
      List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#8C7A00");

  /** Paul Tol's muted one. Pale grey comes first, since the first mode mostly does nothing. */
  private static final List<String> TOL_MUTED =
      List.of(
          "#CCCCCC", "#44AA99", "#332288", "#CC6677", "#DDCC77", "#88CCEE", "#882255", "#999933",
          "#117733", "#AA4499");

  public static final LineStyle INK = plain("#222222");
  public static final LineStyle CONTINUUM = plain("#BBBBBB");
  public static final LineStyle FLEET = plain("#332288");
  public static final LineStyle TARGET = plain("#CC6677");
  public static final LineStyle YARDSTICK = plain("#E69F00");

  /** What there would be without any control. */
  public static final LineStyle UNCONTROLLED = plain("#999933");

  private static LineStyle plain(String colour) {
    return new LineStyle(colour, Dash.SOLID, Marker.NONE);
  }

  /** The style of the curve at this position, for curves that belong to no solver. */
  public static LineStyle of(int index) {
    return new LineStyle(
        OKABE_ITO.get(index % OKABE_ITO.size()),
        Dash.values()[index % Dash.values().length],
        Marker.NONE);
  }

  public static LineStyle ofMode(int mode) {
    return plain(TOL_MUTED.get(mode % TOL_MUTED.size()));
  }

  public LineStyle dashed() {
    return new LineStyle(colour, Dash.DASHED, marker);
  }

  public LineStyle dotted() {
    return new LineStyle(colour, Dash.DOTTED, marker);
  }

  public LineStyle with(Marker other) {
    return new LineStyle(colour, dash, other);
  }
}
