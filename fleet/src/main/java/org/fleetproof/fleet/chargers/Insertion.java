package org.fleetproof.fleet.chargers;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * Fits one session into the room that the others leave. Its stay is cut into stretches of one power
 * and one price. It takes the run of them that costs least for a kWh, switches included, until it
 * is served.
 */
final class Insertion {
  /**
   * How one insertion sees the costs. Varying this is what lets a search find other schedules.
   *
   * @param throttle the part of the way from its rating to its least power that it is turned down
   * @param miss how far above a target the site is expected to be, as a part of the rating
   * @param peakKw a step's mean power is free of the demand charge up to this
   * @param perKwhAbove what a kWh costs beyond that
   * @param tilt what a kWh costs more for each hour that it comes later
   * @param noise the most that is added at random to the price in a step
   */
  record View(
      double switchCost,
      double throttle,
      double miss,
      double peakKw,
      double perKwhAbove,
      double tilt,
      double noise) {}

  private static final class Stretch {
    double from;
    double to;
    final double kw;
    final double price;
    boolean taken;

    Stretch(double from, double to, double kw, double price) {
      this.from = from;
      this.to = to;
      this.kw = kw;
      this.price = price;
    }

    double kwh() {
      return kw * (to - from);
    }
  }

  /** Stretches from the first in one direction, of which only a part of the last may be needed. */
  private record Run(int first, int last, int direction, double perKwh) {}

  private final SiteLoad load;
  private final SiteSteps site;
  private final View view;
  private final double leastKw;
  private final double mostKw;
  private final double fromHour;
  private final double toHour;
  private final List<Stretch> stretches = new ArrayList<>();

  /** Whether the last step ended in its cheaper part, so that the next should begin in its own. */
  private boolean endedCheap;

  /** Whether it draws no more than minKw lacks, so that its energy lasts longer. */
  private final boolean lean;

  /** A measure of the work done. */
  long work;

  Insertion(SiteLoad load, int session, View view, Random random) {
    this.load = load;
    this.view = view;
    site = load.site;
    leastKw = load.model.log().minChargerKw(session);
    double ratingKw = load.model.log().chargerKw(session);
    mostKw = Math.max(leastKw, ratingKw - view.throttle * (ratingKw - leastKw));
    fromHour = load.model.stays().fromHour(session);
    toHour = load.model.stays().toHour(session);
    endedCheap = random.nextBoolean();
    lean = random.nextBoolean();
    for (int step = load.stepAt(fromHour);
        step < site.count() && load.steps[step].hours[0] < toHour;
        step++) {
      addStep(step, view.noise * random.nextDouble());
    }
  }

  /** A step has two prices if the session could take it past the peak, an export or a target. */
  private void addStep(int step, double noise) {
    SiteLoad.Step own = load.steps[step];
    double kw = load.siteKw(step, own.kwh);
    double belowPeakKw = site.demandChargePerKw() > 0 ? view.peakKw - kw : mostKw;
    List<Stretch> room =
        room(step, belowPeakKw >= leastKw ? Math.min(mostKw, belowPeakKw) : mostKw);
    double allKwh = 0;
    for (Stretch stretch : room) {
      allKwh += stretch.kwh();
    }
    double dustKwh = 10 * Handovers.INSTANT_HOURS * mostKw;
    double cheapKwh = allKwh;
    for (double upToKw :
        new double[] {
          site.trackingWeight(step) > 0 ? site.targetKw(step) + view.miss * mostKw - kw : 0,
          site.exportLossPerKwh(step) > 0 ? -kw : 0,
          belowPeakKw
        }) {
      double kwh = upToKw * site.stepHours();
      cheapKwh = kwh > dustKwh && kwh < allKwh - dustKwh ? kwh : cheapKwh;
    }
    double cheap = noise + price(step, 0, cheapKwh, belowPeakKw);
    double dear = cheapKwh < allKwh ? noise + price(step, cheapKwh, allKwh, belowPeakKw) : cheap;
    boolean cheapFirst = endedCheap || cheapKwh == allKwh;
    double firstKwh =
        cheapKwh == allKwh ? Double.POSITIVE_INFINITY : cheapFirst ? cheapKwh : allKwh - cheapKwh;
    for (Stretch stretch : room) {
      double split =
          Math.max(stretch.from, Math.min(stretch.to, stretch.from + firstKwh / stretch.kw));
      split =
          split - stretch.from < Handovers.INSTANT_HOURS
              ? stretch.from
              : stretch.to - split < Handovers.INSTANT_HOURS ? stretch.to : split;
      append(
          stretches, stretch.from, split, stretch.kw, stretch.price + (cheapFirst ? cheap : dear));
      append(stretches, split, stretch.to, stretch.kw, stretch.price + (cheapFirst ? dear : cheap));
      firstKwh -= stretch.kwh();
    }
    endedCheap = cheapKwh == allKwh ? allKwh > 0 && belowPeakKw > load.roundingKw : !cheapFirst;
  }

  /** Where the charger fits in a step. The price is the reward for helping to meet minKw. */
  private List<Stretch> room(int step, double wantedKw) {
    SiteLoad.Step own = load.steps[step];
    List<Stretch> room = new ArrayList<>(2);
    for (int at = 0; at < own.pieces; at++) {
      double roomKw = site.mostKw(step) - own.kw[at];
      if (roomKw + load.roundingKw >= leastKw) {
        double shortKw = site.leastKw(step) - own.kw[at];
        double kw = wantedKw <= roomKw + load.roundingKw ? wantedKw : Math.max(leastKw, roomKw);
        kw = lean && shortKw > load.roundingKw ? Math.max(leastKw, Math.min(kw, shortKw)) : kw;
        double price =
            shortKw > load.roundingKw ? -load.breachPerKwh * Math.min(1, shortKw / kw) : 0;
        append(
            room,
            Math.max(fromHour, own.hours[at]),
            Math.min(toHour, own.hours[at + 1]),
            kw,
            price);
      }
    }
    work += 8 + own.pieces / 2;
    return room;
  }

  /** The mean price of what the session adds to a step between two amounts. */
  private double price(int step, double fromKwh, double toKwh, double belowPeakKw) {
    double kwh = load.steps[step].kwh;
    double freeKwh = Math.max(fromKwh, (belowPeakKw + load.roundingKw) * site.stepHours());
    double cost = load.cost(step, kwh + toKwh) - load.cost(step, kwh + fromKwh);
    // Rounded, so that steps of one price make one stretch.
    return (float) ((cost + view.perKwhAbove * Math.max(0, toKwh - freeKwh)) / (toKwh - fromKwh));
  }

  private static void append(List<Stretch> list, double from, double to, double kw, double price) {
    if (to > from) {
      Stretch last = list.isEmpty() ? null : list.get(list.size() - 1);
      if (last != null && last.to == from && last.kw == kw && last.price == price) {
        last.to = to;
      } else {
        list.add(new Stretch(from, to, kw, price));
      }
    }
  }

  /** The draws that deliver up to so much. */
  List<Draw> draws(double kwh) {
    for (double left = kwh; left > Handovers.INSTANT_HOURS * mostKw; ) {
      Run best = new Run(0, -1, 0, load.lackingPerKwh);
      for (int at = 0; at < stretches.size(); at++) {
        best = cheaper(at, -1, left, cheaper(at, 1, left, best));
      }
      if (best.last < 0) {
        break;
      }
      for (int at = best.first; at != best.last + best.direction; at += best.direction) {
        Stretch stretch = stretches.get(at);
        double spareHours = (stretch.kwh() - left) / stretch.kw;
        if (spareHours > Handovers.INSTANT_HOURS) {
          stretch.to -= best.direction > 0 ? spareHours : 0;
          stretch.from += best.direction < 0 ? spareHours : 0;
        }
        stretch.taken = true;
        left -= stretch.kwh();
      }
    }
    List<Stretch> joined = new ArrayList<>();
    for (Stretch stretch : stretches) {
      append(joined, stretch.from, stretch.taken ? stretch.to : stretch.from, stretch.kw, 0);
    }
    List<Draw> draws = new ArrayList<>();
    joined.forEach(stretch -> draws.add(new Draw(stretch.from, stretch.to, stretch.kw)));
    return draws;
  }

  /** The cheapest run from one stretch in one direction, unless the best so far is cheaper. */
  private Run cheaper(int first, int direction, double leftKwh, Run soFar) {
    Run best = soFar;
    double cost = joins(first, -direction, true) ? 0 : 2 * view.switchCost;
    double kwh = 0;
    for (int at = first; !stretches.get(at).taken; at += direction) {
      Stretch stretch = stretches.get(at);
      double more = Math.min(stretch.kwh(), leftKwh - kwh);
      double middle =
          direction > 0 ? stretch.from + more / stretch.kw / 2 : stretch.to - more / stretch.kw / 2;
      cost += more * (stretch.price + view.tilt * (middle - fromHour));
      kwh += more;
      boolean whole = more == stretch.kwh();
      boolean stopsFree =
          !whole || kwh >= leftKwh || stretches.get(Math.max(first, at)).to == toHour;
      int saved = (whole && joins(at, direction, true) ? 2 : 0) + (stopsFree ? 1 : 0);
      double perKwh = (cost - saved * view.switchCost) / kwh;
      best = perKwh < best.perKwh ? new Run(first, at, direction, perKwh) : best;
      work++;
      if (!whole || kwh >= leftKwh || !joins(at, direction, false)) {
        break;
      }
    }
    return best;
  }

  /** Whether a stretch touches its neighbour on one side, and that one is taken or is not. */
  private boolean joins(int at, int direction, boolean taken) {
    int low = Math.min(at, at + direction);
    return low >= 0
        && low + 1 < stretches.size()
        && stretches.get(low).to == stretches.get(low + 1).from
        && stretches.get(at + direction).taken == taken;
  }
}
