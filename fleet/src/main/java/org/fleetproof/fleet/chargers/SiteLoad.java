package org.fleetproof.fleet.chargers;

import java.util.Arrays;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * What the chargers draw together at every instant, and what the site pays, as a search edits it.
 */
final class SiteLoad {
  /** However short a breach is, it counts for this long. */
  private static final double LEAST_BREACH_HOURS = 1e-3;

  /** One step's power, which is constant from each of its hours to the next. */
  static final class Step {
    double[] hours = new double[4];
    double[] kw = new double[4];
    int pieces = 1;
    double kwh;
    double cost;

    /** The piece that begins at an hour, which is cut off another if need be. */
    private int cut(double hour) {
      int at = Arrays.binarySearch(hours, 0, pieces + 1, hour);
      if (at >= 0) {
        return at;
      }
      at = -at - 1;
      if (pieces + 2 > hours.length) {
        hours = Arrays.copyOf(hours, 2 * hours.length);
        kw = Arrays.copyOf(kw, hours.length);
      }
      System.arraycopy(hours, at, hours, at + 1, pieces + 1 - at);
      System.arraycopy(kw, at - 1, kw, at, pieces + 1 - at);
      hours[at] = hour;
      pieces++;
      return at;
    }

    private void joinIfLevel(int at, double roundingKw) {
      if (at > 0 && at < pieces && Math.abs(kw[at] - kw[at - 1]) <= roundingKw) {
        System.arraycopy(hours, at + 1, hours, at, pieces - at);
        System.arraycopy(kw, at + 1, kw, at, pieces - at);
        pieces--;
      }
    }
  }

  final SessionModel model;
  final SiteSteps site;
  final Step[] steps;
  final double roundingKw;

  /** What the search pays for a kWh that is not delivered, and for one outside the limits. */
  final double lackingPerKwh;

  final double breachPerKwh;

  private final boolean watchesMost;

  /** A tree of maxima, whose leaves are the site's mean power in each step. */
  private final double[] peaksKw;

  private double stepsCost;

  /** Unless it is to watch maxKw, whoever adds a draw must see that it fits. */
  SiteLoad(SessionModel model, boolean watchesMost) {
    this.model = model;
    this.watchesMost = watchesMost;
    site = model.site();
    Intervals intervals = model.intervals();
    roundingKw = Metering.ROUNDING / 10 * model.unitKw();
    double dearest =
        model.penaltyPerKwh()
            + model.log().switchCost()
            + site.demandChargePerKw() / site.stepHours();
    lackingPerKwh = model.servesFirst() ? 1e3 * dearest : model.penaltyPerKwh();
    breachPerKwh = 1e2 * (1 + dearest + lackingPerKwh);
    steps = new Step[site.count()];
    peaksKw = new double[2 * steps.length];
    for (int step = 0; step < steps.length; step++) {
      steps[step] = new Step();
      steps[step].hours[0] = intervals.stepHour(step);
      steps[step].hours[1] = intervals.stepHour(step + 1);
      update(step);
    }
  }

  /** The step that an hour lies in, or that it begins. */
  int stepAt(double hour) {
    int step = Math.min(steps.length - 1, (int) Math.round(hour / site.stepHours()));
    return steps[step].hours[0] > hour ? step - 1 : step;
  }

  /**
   * Adds a draw, or with a sign of −1 takes it away.
   *
   * @return the number of pieces that this changed, as a measure of the work
   */
  int add(Draw draw, int sign) {
    int work = 0;
    for (int step = stepAt(draw.fromHour());
        step < steps.length && steps[step].hours[0] < draw.toHour();
        step++) {
      Step own = steps[step];
      int from = own.cut(Math.max(draw.fromHour(), own.hours[0]));
      int to = own.cut(Math.min(draw.toHour(), own.hours[own.pieces]));
      for (int at = from; at < to; at++) {
        own.kw[at] += sign * draw.kw();
      }
      own.kwh += sign * draw.kw() * (own.hours[to] - own.hours[from]);
      own.joinIfLevel(to, roundingKw / 100);
      own.joinIfLevel(from, roundingKw / 100);
      update(step);
      work += 4 + (to - from) / 8;
    }
    return work;
  }

  private void update(int step) {
    Step own = steps[step];
    stepsCost -= own.cost;
    own.cost = cost(step, own.kwh);
    for (int at = 0; (watchesMost || site.leastKw(step) > 0) && at < own.pieces; at++) {
      double kw =
          Math.max(site.leastKw(step) - own.kw[at], own.kw[at] - Math.max(0, site.mostKw(step)));
      double hours = own.hours[at + 1] - own.hours[at] + LEAST_BREACH_HOURS;
      own.cost += kw > 2 * roundingKw ? breachPerKwh * kw * hours : 0;
    }
    stepsCost += own.cost;
    int node = steps.length + step;
    peaksKw[node] = siteKw(step, own.kwh);
    for (node /= 2; node > 0 && site.demandChargePerKw() > 0; node /= 2) {
      peaksKw[node] = peaksKw[2 * node + (peaksKw[2 * node] < peaksKw[2 * node + 1] ? 1 : 0)];
    }
  }

  double siteKw(int step, double kwh) {
    return site.baseKw(step) + kwh / site.stepHours();
  }

  /** What a step costs if the chargers draw so much in it, without the demand charge. */
  double cost(int step, double kwh) {
    double kw = siteKw(step, kwh);
    double miss = kw - site.targetKw(step);
    double perHour =
        site.trackingWeight(step) * miss * miss - (kw < 0 ? site.exportLossPerKwh(step) * kw : 0);
    return site.pricePerKwh(step) * kwh + site.stepHours() * perHour;
  }

  /** The power on which the demand charge is paid. It is kept only if there is one. */
  double peakKw() {
    return Math.max(0, peaksKw[1]);
  }

  double cost() {
    return stepsCost + site.demandChargePerKw() * peakKw();
  }
}
