package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;

/** Points joined by lines, flat outside them. Two points at one position make a jump. */
final class Polyline implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[] positions;
  final double[] values;

  Polyline(double[] positions, double[] values) {
    this.positions = positions;
    this.values = values;
  }

  /** Reads [position, value] pairs, which must be finite and strictly ascending. */
  static Polyline of(String key, String positionName, double[][] pairs) {
    if (pairs.length == 0) {
      throw new InputException(key + " is empty. Give at least one [" + positionName + ", value].");
    }
    double[] positions = new double[pairs.length];
    double[] values = new double[pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      double[] pair = pairs[i];
      if (pair.length != 2 || !Double.isFinite(pair[0]) || !Double.isFinite(pair[1])) {
        throw new InputException(
            key + "[" + i + "] must be two finite numbers: [" + positionName + ", value].");
      }
      if (i > 0 && pair[0] <= positions[i - 1]) {
        throw new InputException(
            key
                + "["
                + i
                + "] is at "
                + positionName
                + " "
                + Numbers.plain(pair[0])
                + ", which is not after "
                + Numbers.plain(positions[i - 1])
                + ". List the entries in ascending order, each once.");
      }
      positions[i] = pair[0];
      values[i] = pair[1];
    }
    return new Polyline(positions, values);
  }

  double at(double position) {
    return onPiece(pieceAt(position), position);
  }

  /** The exact mean over an interval of positive length. */
  double mean(double from, double to) {
    int piece = pieceAt(from);
    // Summing differences from the first value returns a constant exactly.
    double base = onPiece(piece, from);
    double area = 0;
    for (double left = from; left < to; piece++) {
      double right = piece < positions.length ? Math.min(to, positions[piece]) : to;
      if (right > left) {
        area += (right - left) * (onPiece(piece, 0.5 * (left + right)) - base);
        left = right;
      }
    }
    return base + area / (to - from);
  }

  /** The positions between two points at which it changes sign. */
  DoubleStream zeros() {
    return IntStream.range(1, values.length)
        .filter(i -> values[i - 1] * values[i] < 0)
        .mapToDouble(
            i ->
                positions[i]
                    - (positions[i] - positions[i - 1]) * values[i] / (values[i] - values[i - 1]));
  }

  /** The largest absolute value. */
  double size() {
    return Math.max(greatest(), -least());
  }

  double least() {
    return Arrays.stream(values).min().orElseThrow();
  }

  double greatest() {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** The number of points at or before the position. */
  private int pieceAt(double position) {
    int low = 0;
    int high = positions.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (positions[middle] <= position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double onPiece(int piece, double position) {
    if (piece == 0 || piece == positions.length) {
      return values[Math.max(0, piece - 1)];
    }
    double along = (position - positions[piece - 1]) / (positions[piece] - positions[piece - 1]);
    return values[piece - 1] + along * (values[piece] - values[piece - 1]);
  }
}
