package org.fleetproof.fleet.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Lines side by side, from charge 0 to 1, each of which lies below some function on the whole of
 * its closed interval. Every operation keeps that true, of the function that results.
 */
record Underestimate(List<Line> lines) {
  static final Underestimate ZERO = new Underestimate(List.of(new Line(0, 1, 0, 0)));

  /** The part of a curved function's size that its chords may lose. */
  private static final double MOST_SAG = 1e-5;

  /** The part of that loss which covers the rounding of the function's own values. */
  private static final double ROUNDING = 1e-7;

  /** Of a function that is linear between knots. Around each knot it takes the lower side. */
  static Underestimate of(DoubleUnaryOperator function, double[] knots) {
    List<Line> lines = new ArrayList<>();
    double reached = 0;
    for (double knot : knots) {
      double low = Math.max(0, knot - Chord.ROUNDING);
      double high = Math.min(1, knot + Chord.ROUNDING);
      if (low < high) {
        double least =
            DoubleStream.of(low, Math.max(low, Math.min(high, knot)), high)
                .map(function)
                .min()
                .orElseThrow();
        lines.add(
            new Line(reached, low, function.applyAsDouble(reached), function.applyAsDouble(low)));
        lines.add(new Line(low, high, least, least));
        reached = high;
      }
    }
    lines.add(new Line(reached, 1, function.applyAsDouble(reached), function.applyAsDouble(1)));
    return least(lines);
  }

  /** Of any function, by chords that are lowered by at least their distance from it. */
  static Underestimate ofCurved(
      DoubleUnaryOperator function, double[] knots, DoubleBinaryOperator sag) {
    double[] ends =
        DoubleStream.concat(DoubleStream.of(0, 1), DoubleStream.of(knots))
            .distinct()
            .sorted()
            .toArray();
    double size = of(function, knots).size();
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i + 1 < ends.length; i++) {
      cover(function, sag, MOST_SAG * size, ends[i], ends[i + 1], lines);
    }
    return new Underestimate(lines);
  }

  private static void cover(
      DoubleUnaryOperator function,
      DoubleBinaryOperator sag,
      double mostSag,
      double low,
      double high,
      List<Line> lines) {
    double distance = sag.applyAsDouble(low, high);
    Line chord = new Line(low, high, function.applyAsDouble(low), function.applyAsDouble(high));
    if (distance <= mostSag) {
      lines.add(chord.plus(-distance - ROUNDING * mostSag));
    } else if (high - low <= Chord.ROUNDING) {
      // At a jump it takes the lower side.
      double least = Math.min(chord.atLow(), chord.atHigh()) - mostSag;
      lines.add(new Line(low, high, least, least));
    } else {
      cover(function, sag, mostSag, low, (low + high) / 2, lines);
      cover(function, sag, mostSag, (low + high) / 2, high, lines);
    }
  }

  /** Of a positive multiple. */
  Underestimate times(double factor) {
    return new Underestimate(
        lines.stream()
            .map(l -> new Line(l.low(), l.high(), factor * l.atLow(), factor * l.atHigh()))
            .toList());
  }

  /** Of the least of some lines, which may overlap and must cover all charges. */
  static Underestimate least(List<Line> candidates) {
    List<Line> lines = candidates.stream().filter(line -> line.low() < line.high()).toList();
    double[] edges = new double[2 * lines.size()];
    Arrays.setAll(edges, i -> i % 2 == 0 ? lines.get(i / 2).low() : lines.get(i / 2).high());
    Arrays.sort(edges);
    List<Line> least = new ArrayList<>();
    List<Line> open = new ArrayList<>();
    List<Line> waiting = new ArrayList<>(lines);
    waiting.sort((a, b) -> Double.compare(a.low(), b.low()));
    for (int edge = 0, next = 0; edge + 1 < edges.length; edge++) {
      double low = edges[edge];
      if (low < edges[edge + 1]) {
        for (; next < waiting.size() && waiting.get(next).low() <= low; next++) {
          open.add(waiting.get(next));
        }
        open.removeIf(line -> line.high() <= low);
        addLeast(open, low, edges[edge + 1], open.size() - 1, least);
      }
    }
    return new Underestimate(least);
  }

  /**
   * The least of lines is concave, so any chord of it lies below it. To lose nothing, the interval
   * is first split where the lines that are least at its ends cross.
   */
  private static void addLeast(
      List<Line> open, double low, double high, int splits, List<Line> least) {
    Line left = open.get(0);
    Line right = left;
    for (Line line : open) {
      left = line.at(low) < left.at(low) ? line : left;
      right = line.at(high) < right.at(high) ? line : right;
    }
    double lead = right.at(low) - left.at(low);
    double crossing = low + (high - low) * lead / (lead + left.at(high) - right.at(high));
    if (splits > 0 && crossing > low && crossing < high) {
      addLeast(open, low, crossing, splits - 1, least);
      addLeast(open, crossing, high, splits - 1, least);
    } else {
      least.add(new Line(low, high, left.at(low), right.at(high)));
    }
  }

  Underestimate plus(Underestimate other) {
    List<Line> sum = new ArrayList<>();
    for (int i = 0, j = 0; i < lines.size(); ) {
      Line one = lines.get(i);
      Line two = other.lines.get(j);
      double low = Math.max(one.low(), two.low());
      double high = Math.min(one.high(), two.high());
      sum.add(new Line(low, high, one.at(low) + two.at(low), one.at(high) + two.at(high)));
      i += one.high() == high ? 1 : 0;
      j += two.high() == high ? 1 : 0;
    }
    return new Underestimate(sum);
  }

  /** Of the function a step later. A charge takes the least of the lines that it may land on. */
  Underestimate after(List<Chord> step) {
    List<Line> landings = new ArrayList<>();
    for (Chord chord : step) {
      double error = chord.error();
      for (int i = indexAt(chord.first() - 2 * error);
          i <= indexAt(chord.last() + 2 * error);
          i++) {
        Line line = lines.get(i);
        double low = chord.origin(line.low() - error);
        double high = chord.origin(line.high() + error);
        Line landing = new Line(low, high, line.at(chord.image(low)), line.at(chord.image(high)));
        landings.add(landing.plus(-Math.abs(line.slope()) * error));
      }
    }
    return least(landings);
  }

  /** With fewer lines: each is drawn on, and lowered to fit, while that loses less than so much. */
  Underestimate simplified(double loss) {
    List<Line> fewer = new ArrayList<>();
    for (int first = 0, end; first < lines.size(); first = end) {
      Line drawn = lines.get(first);
      double below = 0;
      double above = 0;
      for (end = first + 1; end < lines.size(); end++) {
        Line next = lines.get(end);
        double atLow = next.atLow() - drawn.at(next.low());
        double atHigh = next.atHigh() - drawn.at(next.high());
        double least = Math.min(below, Math.min(atLow, atHigh));
        above = Math.max(above, Math.max(atLow, atHigh));
        if (above - least > loss) {
          break;
        }
        below = least;
      }
      double high = lines.get(end - 1).high();
      fewer.add(new Line(drawn.low(), high, drawn.atLow(), drawn.at(high)).plus(below));
    }
    return new Underestimate(fewer);
  }

  double at(double soc) {
    return lines.get(indexAt(soc)).at(soc);
  }

  /** The largest absolute value. */
  double size() {
    return lines.stream()
        .mapToDouble(line -> Math.max(Math.abs(line.atLow()), Math.abs(line.atHigh())))
        .max()
        .orElseThrow();
  }

  private int indexAt(double soc) {
    int low = 0;
    for (int high = lines.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (lines.get(middle).low() <= soc) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
