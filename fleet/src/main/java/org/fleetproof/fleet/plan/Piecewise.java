package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A function of the charge, from 0 to 1, that is linear on each of its pieces and may jump between
 * them. Immutable.
 */
final class Piecewise {
  static final Piecewise ZERO = new Builder(1).add(0, 0, 0).build();

  /** A piece narrower than this comes from rounding. */
  private static final double NARROW = 1e-12;

  /** Piece i is intercepts[i] + slopes[i]·soc, from starts[i] to starts[i + 1]. */
  private final double[] starts;

  private final double[] intercepts;
  private final double[] slopes;
  private final int pieces;

  private Piecewise(double[] starts, double[] intercepts, double[] slopes, int pieces) {
    this.starts = starts;
    this.intercepts = intercepts;
    this.slopes = slopes;
    this.pieces = pieces;
  }

  /** A function that is linear between these knots. It is read inside the pieces only. */
  static Piecewise of(DoubleUnaryOperator function, double[] knots) {
    double[] ends = withEnds(knots);
    Builder result = new Builder(ends.length);
    for (int i = 0; i + 1 < ends.length; i++) {
      double third = (ends[i + 1] - ends[i]) / 3;
      result.addChord(ends[i], function, ends[i] + third, ends[i + 1] - third);
    }
    return result.build();
  }

  /** Chords, within a tolerance, of a function that is smooth between the knots. */
  static Piecewise chords(DoubleUnaryOperator function, double[] knots, double tolerance) {
    double[] ends = withEnds(knots);
    Builder result = new Builder(ends.length);
    for (int i = 0; i + 1 < ends.length; i++) {
      // The function may jump at a knot, so it is read just inside.
      double inset = Math.min(NARROW, (ends[i + 1] - ends[i]) / 3);
      double low = ends[i] + inset;
      double width = ends[i + 1] - inset - low;
      double mean = (function.applyAsDouble(low) + function.applyAsDouble(low + width)) / 2;
      double sag = Math.abs(function.applyAsDouble(low + width / 2) - mean);
      int parts = 1 + (int) Math.sqrt(sag / Math.max(Double.MIN_NORMAL, tolerance));
      for (int part = 0; part < parts; part++) {
        double start = low + width * part / parts;
        result.addChord(part == 0 ? ends[i] : start, function, start, start + width / parts);
      }
    }
    return result.build();
  }

  private static double[] withEnds(double[] knots) {
    DoubleStream inner = DoubleStream.of(knots).filter(soc -> soc > 0 && soc < 1);
    return DoubleStream.concat(inner, DoubleStream.of(0, 1)).distinct().sorted().toArray();
  }

  int pieces() {
    return pieces;
  }

  boolean isZero() {
    return pieces == 1 && intercepts[0] == 0 && slopes[0] == 0;
  }

  boolean isIdentity() {
    return pieces == 1 && intercepts[0] == 0 && slopes[0] == 1;
  }

  /** The largest absolute value. */
  double largest() {
    return Math.abs(extreme());
  }

  /** The value that is furthest from 0. */
  double extreme() {
    double least = 0;
    double most = 0;
    for (int i = 0; i < pieces; i++) {
      least = Math.min(least, Math.min(on(i, starts[i]), on(i, starts[i + 1])));
      most = Math.max(most, Math.max(on(i, starts[i]), on(i, starts[i + 1])));
    }
    return most >= -least ? most : least;
  }

  double at(double soc) {
    int piece = 0;
    for (int span = pieces; span > 1; ) {
      int half = span >>> 1;
      piece = starts[piece + half] <= soc ? piece + half : piece;
      span -= half;
    }
    return on(piece, soc);
  }

  private double on(int piece, double soc) {
    return intercepts[piece] + slopes[piece] * soc;
  }

  /** This plus a multiple of another. */
  Piecewise plus(double factor, Piecewise other) {
    if (factor == 0) {
      return this;
    }
    Builder sum = new Builder(pieces + other.pieces);
    for (int i = 0, j = 0; i < pieces && j < other.pieces; ) {
      sum.add(
          Math.max(starts[i], other.starts[j]),
          intercepts[i] + factor * other.intercepts[j],
          slopes[i] + factor * other.slopes[j]);
      double end = Math.min(starts[i + 1], other.starts[j + 1]);
      i += starts[i + 1] == end ? 1 : 0;
      j += other.starts[j + 1] == end ? 1 : 0;
    }
    return sum.build();
  }

  /** At each charge, the lesser of this and of another with a surcharge. */
  Piecewise min(Piecewise other, double surcharge) {
    Builder least = new Builder(pieces + other.pieces);
    for (int i = 0, j = 0; i < pieces && j < other.pieces; ) {
      double start = Math.max(starts[i], other.starts[j]);
      double end = Math.min(starts[i + 1], other.starts[j + 1]);
      double intercept = other.intercepts[j] + surcharge;
      double first = on(i, start) - (intercept + other.slopes[j] * start);
      double last = on(i, end) - (intercept + other.slopes[j] * end);
      least.add(
          start, first <= 0 ? intercepts[i] : intercept, first <= 0 ? slopes[i] : other.slopes[j]);
      if ((first <= 0) != (last <= 0)) {
        double crossing = start + (end - start) * first / (first - last);
        least.add(
            crossing,
            last <= 0 ? intercepts[i] : intercept,
            last <= 0 ? slopes[i] : other.slopes[j]);
      }
      i += starts[i + 1] == end ? 1 : 0;
      j += other.starts[j + 1] == end ? 1 : 0;
    }
    return least.build();
  }

  /** This function of a map of the charge that never falls. */
  Piecewise after(Piecewise map) {
    Builder result = new Builder(pieces + map.pieces);
    int i = 0;
    for (int j = 0; j < map.pieces; j++) {
      double start = map.starts[j];
      double reached = map.on(j, map.starts[j + 1]);
      while (i + 1 < pieces && starts[i + 1] <= map.on(j, start)) {
        i++;
      }
      while (true) {
        result.add(start, on(i, map.intercepts[j]), slopes[i] * map.slopes[j]);
        if (i + 1 == pieces || starts[i + 1] >= reached) {
          break;
        }
        start = (starts[++i] - map.intercepts[j]) / map.slopes[j];
      }
    }
    return result.build();
  }

  /** With each piece drawn on over those that follow, as long as it stays within a tolerance. */
  Piecewise simplified(double tolerance) {
    Builder result = new Builder(pieces);
    int kept = -1;
    for (int i = 0; i < pieces; i++) {
      if (kept < 0
          || Math.abs(on(kept, starts[i]) - on(i, starts[i])) > tolerance
          || Math.abs(on(kept, starts[i + 1]) - on(i, starts[i + 1])) > tolerance) {
        kept = i;
        result.add(starts[i], intercepts[i], slopes[i]);
      }
    }
    return result.build();
  }

  /** Collects pieces from left to right, and joins those that lie on one line. */
  private static final class Builder {
    private double[] starts;
    private double[] intercepts;
    private double[] slopes;
    private int pieces;

    Builder(int expected) {
      starts = new double[expected + 1];
      intercepts = new double[expected + 1];
      slopes = new double[expected + 1];
    }

    void addChord(double start, DoubleUnaryOperator function, double left, double right) {
      double rise = function.applyAsDouble(right) - function.applyAsDouble(left);
      double slope = right - left < NARROW ? 0 : rise / (right - left);
      add(start, function.applyAsDouble(left) - slope * left, slope);
    }

    Builder add(double from, double intercept, double slope) {
      double start = from;
      if (pieces > 0 && start < starts[pieces - 1] + NARROW) {
        start = starts[--pieces];
      }
      if (pieces > 0
          && (start >= 1 || (intercepts[pieces - 1] == intercept && slopes[pieces - 1] == slope))) {
        return this;
      }
      if (pieces + 1 == starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
        intercepts = Arrays.copyOf(intercepts, starts.length);
        slopes = Arrays.copyOf(slopes, starts.length);
      }
      starts[pieces] = start;
      intercepts[pieces] = intercept;
      slopes[pieces++] = slope;
      return this;
    }

    Piecewise build() {
      starts[pieces] = 1;
      return new Piecewise(starts, intercepts, slopes, pieces);
    }
  }
}
