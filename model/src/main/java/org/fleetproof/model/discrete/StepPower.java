package org.fleetproof.model.discrete;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Mode;

/**
 * A real vehicle's power along its path through one step in one mode, by the charge with which the
 * step begins. The power stops when the charge reaches 0 or 1 and the rate points outwards.
 */
public final class StepPower {
  /**
   * Eight steps of 0.125 must fill a battery, without a stop in the last or a start in the next.
   */
  private static final double MARGIN = Quantity.ON_FLOOR;

  private final double stepHours;
  private final Battery path;
  private final double[] knots;
  private final double[] kws;
  private final double[] slopes;
  private final boolean isSteady;
  private final double[] bends;

  StepPower(Mode mode, double stepHours) {
    this.stepHours = stepHours;
    Curve powerKw = mode.powerKw();
    path = new Battery(mode.socPerHour(), stepHours, powerKw.knots());
    knots = path.knots();
    kws = DoubleStream.of(knots).map(powerKw::at).toArray();
    slopes = path.slopes(kws);
    boolean stops = path.isHeldAt(0, 0) || path.isHeldAt(1, 0);
    isSteady = DoubleStream.of(kws).allMatch(kw -> kw == kws[0] && (kw == 0 || !stops));
    DoubleStream jumps =
        DoubleStream.of(
            MARGIN,
            1 - MARGIN,
            Battery.least(soc -> !overshoots(soc, 1, 0)),
            Battery.least(soc -> overshoots(soc, 1, 1)));
    bends =
        isSteady
            ? new double[0]
            : DoubleStream.concat(
                    DoubleStream.of(path.bends()), stops ? jumps : DoubleStream.empty())
                .filter(soc -> soc > 0 && soc < 1)
                .distinct()
                .sorted()
                .toArray();
  }

  /** Whether the power is one constant, whatever the charge. */
  public boolean isSteady() {
    return isSteady;
  }

  /** The charges, ascending, at which a figure of the step may bend or jump. */
  double[] bends() {
    return bends.clone();
  }

  /** The integral of the power over the step, divided by its length. */
  public double mean(double startSoc) {
    if (isSteady || path.isHeldAt(startSoc, 0)) {
      return isSteady ? kws[0] : 0;
    }
    int piece = path.pieceOf(startSoc);
    double soc = startSoc;
    double rate = path.rate(piece, soc);
    int direction = rate > 0 ? 1 : -1;
    double first = kw(piece, soc);
    // Summing differences from the first power returns a constant exactly.
    double moreKwh = 0;
    double left = stepHours;
    for (; left > 0 && piece >= 0 && piece < slopes.length; piece += direction) {
      int edge = direction > 0 ? piece + 1 : piece;
      double hours = Math.min(left, path.hoursToEdge(piece, edge, soc, rate));
      moreKwh += (kw(piece, soc) - first) * hours;
      moreKwh += rate == 0 ? 0 : slopes[piece] * rate * path.growthIntegral(piece, hours);
      left -= hours;
      soc = knots[edge];
      rate = path.rate(piece, soc);
    }
    return first + (moreKwh - first * left) / stepHours;
  }

  /** The power after a part of the step, from 0 to 1. */
  public double at(double soc, double part) {
    return hasStopped(soc, part) ? 0 : kw(after(soc, part));
  }

  /** The highest power between two parts of the step for the sign 1, and the lowest for −1. */
  public double extreme(int sign, double soc, double fromPart, double toPart) {
    if (isSteady || hasStopped(soc, fromPart)) {
      return isSteady ? kws[0] : 0;
    }
    double from = after(soc, fromPart);
    double to = after(soc, toPart);
    return sign * most(sign, Math.min(from, to), Math.max(from, to), hasStopped(soc, toPart));
  }

  /** Whether the step asks for more charge than the battery has. */
  public boolean runsEmpty(double soc) {
    return overshoots(soc, 1, 0);
  }

  private boolean hasStopped(double soc, double part) {
    return path.isHeldAt(soc, MARGIN)
        || (part > 0 && (overshoots(soc, part, 1) || overshoots(soc, part, 0)));
  }

  /** Whether even a charge that begins a margin further away is held at this end. */
  private boolean overshoots(double soc, double part, int end) {
    double further = Math.max(0, Math.min(1, end == 1 ? soc - MARGIN : soc + MARGIN));
    return path.isHeldAt(end, 0) && after(further, part) == end;
  }

  /** At least the distance of {@link #mean} from its chord between two charges. */
  double meanSag(double low, double high) {
    double first = path.after(low);
    double last = path.after(high);
    double from = Math.min(low, first);
    double to = Math.max(high, last);
    boolean someHeld = path.isHeldAt(first, 0) || path.isHeldAt(last, 0);
    if (isSteady || (!someHeld && path.isOnePiece(from, to))) {
      return 0;
    }
    // The mean and its chord both stay among the powers that the paths meet.
    double range = range(from, to, someHeld);
    DoubleSummaryStatistics rates = path.ratesBetween(low, high);
    if (rates.getMin() * rates.getMax() <= 0) {
      return range;
    }
    // The energy's slope is the power at the end less that at the start, over the first rate.
    boolean allHeld = someHeld && first == last;
    DoubleSummaryStatistics slope = new DoubleSummaryStatistics();
    for (int sign = -1; sign <= 1; sign += 2) {
      double atEnd = allHeld ? 0 : most(sign, first, last, someHeld);
      double change = sign * (atEnd + most(-sign, low, high, false));
      slope.accept(change / rates.getMin());
      slope.accept(change / rates.getMax());
    }
    return Math.min(range, (slope.getMax() - slope.getMin()) * (high - low) / 4 / stepHours);
  }

  /** The same for the power at the start of the step, or at its end. */
  double sag(int part, double low, double high) {
    double first = after(low, part);
    double last = after(high, part);
    if (hasStopped(low, part) || hasStopped(high, part)) {
      boolean allHeld = hasStopped(low, part) && hasStopped(high, part) && last - first < 0.5;
      return allHeld ? 0 : range(first, last, true);
    }
    return path.isOnePiece(first, last)
        ? part * Math.abs(slopes[path.pieceOf(first)]) * path.sag(low, high)
        : range(first, last, false);
  }

  private double range(double low, double high, boolean withStop) {
    return most(1, low, high, withStop) + most(-1, low, high, withStop);
  }

  private double after(double soc, double part) {
    return part == 0 ? soc : path.after(soc, part * stepHours);
  }

  /** The greatest of sign × power between two charges, and if wanted at a stop. */
  private double most(int sign, double low, double high, boolean withStop) {
    int piece = path.pieceOf(low);
    double most = Math.max(withStop ? 0 : Double.NEGATIVE_INFINITY, sign * kw(piece, low));
    for (; knots[piece + 1] < high; piece++) {
      most = Math.max(most, sign * kws[piece + 1]);
    }
    return Math.max(most, sign * kw(piece, high));
  }

  private double kw(double soc) {
    return kw(path.pieceOf(soc), soc);
  }

  private double kw(int piece, double soc) {
    return kws[piece] + slopes[piece] * (soc - knots[piece]);
  }
}
