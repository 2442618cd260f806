package org.fleetproof.fleet.bound;

import java.util.ArrayList;
import java.util.List;
import org.fleetproof.model.discrete.Battery;

/**
 * A step takes each charge from {@code low} to {@code high} to within {@code error} of the line
 * from {@code first} to {@code last}.
 */
record Chord(double low, double high, double first, double last, double error) {
  /** Some fifty times the rounding error of a charge. */
  static final double ROUNDING = 1e-14;

  /** Only a step across a knot of the rate sags at all. */
  private static final double MOST_SAG = 1e-7;

  /** Chords that cover all charges, in ascending order. */
  static List<Chord> of(Battery battery) {
    List<Chord> chords = new ArrayList<>();
    // A chord across a knot where the rate is 0 would let a charge slip past what it only nears.
    double[] knots = battery.knots();
    for (int piece = 0; piece + 1 < knots.length; piece++) {
      cover(battery, knots[piece], knots[piece + 1], chords);
    }
    return chords;
  }

  private static void cover(Battery battery, double low, double high, List<Chord> chords) {
    double sag = battery.sag(low, high);
    if (sag > MOST_SAG && high - low > ROUNDING) {
      cover(battery, low, (low + high) / 2, chords);
      cover(battery, (low + high) / 2, high, chords);
    } else {
      double first = battery.after(low);
      double last = Math.max(first, battery.after(high));
      double steepness = Math.max(1, (last - first) / (high - low));
      chords.add(new Chord(low, high, first, last, sag + ROUNDING * steepness));
    }
  }

  /** The line's value. */
  double image(double soc) {
    return first + (last - first) * ((soc - low) / (high - low));
  }

  /** The charge at which the line reaches a value, or the nearer end if it never does. */
  double origin(double image) {
    if (image <= first || image >= last) {
      return image <= first ? low : high;
    }
    return Math.min(high, low + (high - low) * ((image - first) / (last - first)));
  }
}
