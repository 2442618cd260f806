package org.fleetproof.model.discrete;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.fleetproof.model.scenario.Curve;

/**
 * The exact solution of ds/dt = rate(s) in one mode over one step. The rate is linear between
 * knots, so the charge is exponential in time from knot to knot. It stops at 0 and at 1.
 */
public final class Battery {
  private final double stepHours;
  private final double[] knots;
  private final double[] rates;
  private final double[] slopes;
  private final double[] stepGrowth;

  /** Its pieces also end at any further knots. */
  Battery(Curve socPerHour, double stepHours, double... moreKnots) {
    this.stepHours = stepHours;
    DoubleStream inner =
        DoubleStream.concat(DoubleStream.of(socPerHour.knots()), DoubleStream.of(moreKnots))
            .filter(soc -> soc > 0 && soc < 1);
    knots = DoubleStream.concat(inner, DoubleStream.of(0, 1)).distinct().sorted().toArray();
    rates = DoubleStream.of(knots).map(socPerHour::at).toArray();
    slopes = slopes(rates);
    stepGrowth = DoubleStream.of(slopes).map(slope -> growth(slope, stepHours)).toArray();
  }

  /** One for each of a block's modes. */
  public static Battery[] of(Block block) {
    return block.group().modes().stream()
        .map(mode -> new Battery(mode.socPerHour(), block.grid().stepHours()))
        .toArray(Battery[]::new);
  }

  /** The least charge that is enough, given that more is never worse; +∞ if none is. */
  public static double least(DoublePredicate isEnough) {
    if (isEnough.test(0)) {
      return 0;
    }
    if (!isEnough.test(1)) {
      return Double.POSITIVE_INFINITY;
    }
    double low = 0;
    double high = 1;
    while (high - low > 1e-13) {
      double middle = (low + high) / 2;
      if (isEnough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** The slope on each piece of a function that has these values at the knots. */
  double[] slopes(double[] values) {
    double[] rises = new double[knots.length - 1];
    Arrays.setAll(rises, i -> (values[i + 1] - values[i]) / (knots[i + 1] - knots[i]));
    return rises;
  }

  /** The charges from which a step begins or ends at a knot. Between them it is smooth. */
  public double[] bends() {
    return DoubleStream.of(knots)
        .flatMap(knot -> DoubleStream.of(knot, least(soc -> after(soc) >= Math.max(knot, 1e-300))))
        .filter(Double::isFinite)
        .distinct()
        .sorted()
        .toArray();
  }

  /** The charges, from 0 to 1, between which the rate is linear. */
  public double[] knots() {
    return knots.clone();
  }

  /**
   * At least the distance of {@link #after} from its chord between two charges, but for rounding.
   */
  public double sag(double low, double high) {
    double first = after(low);
    double last = after(high);
    // Paths never cross, so the map and its chord both stay between the images of the ends.
    double rise = Math.abs(last - first);
    if (isHeldAt(last, 0) || isHeldAt(first, 0)) {
      return rise;
    }
    if (isOnePiece(Math.min(low, first), Math.max(high, last))) {
      return 0;
    }
    // The map's slope is the rate at the end of the step over that at its start.
    DoubleSummaryStatistics from = ratesBetween(low, high);
    DoubleSummaryStatistics to = ratesBetween(first, last);
    if (from.getMin() * from.getMax() <= 0) {
      return rise;
    }
    double spread = Math.abs(to.getMax() / from.getMin() - to.getMin() / from.getMax());
    return Math.min(rise, spread * (high - low) / 4);
  }

  /** Whether a charge is within a margin of 0 or 1, and the rate there points outwards. */
  boolean isHeldAt(double soc, double margin) {
    return (soc >= 1 - margin && rates[rates.length - 1] > 0) || (soc <= margin && rates[0] < 0);
  }

  boolean isOnePiece(double low, double high) {
    return high <= knots[pieceOf(low) + 1];
  }

  DoubleSummaryStatistics ratesBetween(double low, double high) {
    DoubleStream inner = DoubleStream.of(knots).filter(knot -> knot > low && knot < high);
    return DoubleStream.concat(inner, DoubleStream.of(low, high))
        .map(soc -> rate(pieceOf(soc), soc))
        .summaryStatistics();
  }

  double rate(int piece, double soc) {
    return rates[piece] + slopes[piece] * (soc - knots[piece]);
  }

  /** The charge a step later. */
  public double after(double soc) {
    return after(soc, stepHours);
  }

  /** The charge so many hours later. */
  double after(double soc, double hours) {
    int piece = pieceOf(soc);
    double rate = rate(piece, soc);
    double reached = soc + rate * growth(piece, hours);
    if (reached >= knots[piece] && reached <= knots[piece + 1]) {
      return reached;
    }
    return rate == 0 ? soc : acrossKnots(soc, rate, piece, hours);
  }

  private double acrossKnots(double startSoc, double startRate, int startPiece, double allHours) {
    double soc = startSoc;
    double rate = startRate;
    double hours = allHours;
    int direction = rate > 0 ? 1 : -1;
    for (int piece = startPiece; piece >= 0 && piece < slopes.length; piece += direction) {
      int edge = direction > 0 ? piece + 1 : piece;
      double needed = hoursToEdge(piece, edge, soc, rate);
      if (needed >= hours) {
        double reached = soc + rate * growth(piece, hours);
        return Math.max(knots[piece], Math.min(knots[piece + 1], reached));
      }
      hours -= needed;
      soc = knots[edge];
      rate = rates[edge];
    }
    return soc;
  }

  /** From a charge with its rate to one of its piece's two knots; +∞ if it never gets there. */
  double hoursToEdge(int piece, int edge, double soc, double rate) {
    if (rate * rates[edge] <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double distance = knots[edge] - soc;
    return slopes[piece] == 0
        ? distance / rate
        : StrictMath.log1p(Math.max(-1, slopes[piece] * distance / rate)) / slopes[piece];
  }

  /** The integral of the charge gained over so many hours, for each unit of the first rate. */
  double growthIntegral(int piece, double hours) {
    double x = slopes[piece] * hours;
    // Below this the series is exact to rounding, and above it the difference loses few digits.
    return Math.abs(x) < 1e-2
        ? hours * hours * (1 + x / 3 * (1 + x / 4 * (1 + x / 5 * (1 + x / 6 * (1 + x / 7))))) / 2
        : (growth(piece, hours) - hours) / slopes[piece];
  }

  private double growth(int piece, double hours) {
    return hours == stepHours ? stepGrowth[piece] : growth(slopes[piece], hours);
  }

  /** The charge gained in so many hours, for each unit of the rate at their start. */
  private static double growth(double slope, double hours) {
    return slope == 0 ? hours : StrictMath.expm1(slope * hours) / slope;
  }

  int pieceOf(double soc) {
    int low = 0;
    int high = slopes.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (knots[middle] <= soc) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
