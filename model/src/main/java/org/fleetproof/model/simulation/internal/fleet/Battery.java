package org.fleetproof.model.simulation.internal.fleet;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.fleetproof.model.scenario.Curve;

/**
 * The exact solution of ds/dt = rate(s) in one mode over one step. The rate is linear between
 * knots, so the charge is exponential in time from knot to knot. It stops at 0 and at 1.
 */
final class Battery {
  private final double stepHours;
  private final double[] knots;
  private final double[] rates;
  private final double[] slopes;
  private final double[] stepGrowth;

  Battery(Curve socPerHour, double stepHours) {
    this.stepHours = stepHours;
    DoubleStream inner = DoubleStream.of(socPerHour.knots()).filter(soc -> soc > 0 && soc < 1);
    knots = DoubleStream.concat(inner, DoubleStream.of(0, 1)).distinct().sorted().toArray();
    rates = DoubleStream.of(knots).map(socPerHour::at).toArray();
    slopes = new double[knots.length - 1];
    Arrays.setAll(slopes, i -> (rates[i + 1] - rates[i]) / (knots[i + 1] - knots[i]));
    stepGrowth = DoubleStream.of(slopes).map(slope -> growth(slope, stepHours)).toArray();
  }

  /** The charge a step later. */
  double after(double soc) {
    int piece = pieceOf(soc);
    double rate = rates[piece] + slopes[piece] * (soc - knots[piece]);
    double reached = soc + rate * stepGrowth[piece];
    if (reached >= knots[piece] && reached <= knots[piece + 1]) {
      return reached;
    }
    return rate == 0 ? soc : acrossKnots(soc, rate, piece);
  }

  private double acrossKnots(double startSoc, double startRate, int startPiece) {
    double soc = startSoc;
    double rate = startRate;
    double hours = stepHours;
    int direction = rate > 0 ? 1 : -1;
    for (int piece = startPiece; piece >= 0 && piece < slopes.length; piece += direction) {
      int edge = direction > 0 ? piece + 1 : piece;
      double needed = hoursToEdge(knots[edge] - soc, rate, rates[edge], slopes[piece]);
      if (needed >= hours) {
        double reached = soc + rate * growth(slopes[piece], hours);
        return Math.max(knots[piece], Math.min(knots[piece + 1], reached));
      }
      hours -= needed;
      soc = knots[edge];
      rate = rates[edge];
    }
    return soc;
  }

  private static double hoursToEdge(double distance, double rate, double edgeRate, double slope) {
    if (rate * edgeRate <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    return slope == 0
        ? distance / rate
        : StrictMath.log1p(Math.max(-1, slope * distance / rate)) / slope;
  }

  /** The charge gained in so many hours, for each unit of the rate at their start. */
  private static double growth(double slope, double hours) {
    return slope == 0 ? hours : StrictMath.expm1(slope * hours) / slope;
  }

  private int pieceOf(double soc) {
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
