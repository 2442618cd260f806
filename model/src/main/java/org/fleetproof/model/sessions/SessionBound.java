package org.fleetproof.model.sessions;

import java.util.Arrays;
import org.fleetproof.model.sessions.Demands.Demand;

/**
 * The lower bound that any prices prove. At those prices each session charges in its cheapest
 * intervals, which is a sort, and the site's own terms have closed forms.
 */
public final class SessionBound {
  private final SessionModel model;
  private final SitePrices prices;
  private final CompensatedSum sum = new CompensatedSum();

  /** The prices may be any finite numbers. */
  public SessionBound(SessionModel model, SitePrices given) {
    this.model = model;
    prices = given.admissible(model);

    sum.add(model.fixedCost());
    addSite();
    addSessions();
  }

  /** Whether the prices prove that no schedule keeps the site's limits. */
  public static boolean provesConflict(SessionModel model, SitePrices ray) {
    return new SessionBound(limitsOf(model), ray).value() > 0;
  }

  /** The question whether the limits can be kept at all: the model with nothing to pay. */
  public static SessionModel limitsOf(SessionModel model) {
    return model.at(model.site().withoutCosts()).withPenaltyPerKwh(0);
  }

  /** No schedule within the limits has a lower {@link Metering#objective()}. */
  public double value() {
    return sum.value() - sum.rounding();
  }

  /** What {@link #value()} has given up, so that rounding cannot make it false. */
  public double rounding() {
    return sum.rounding();
  }

  /** The prices as they were used. */
  public SitePrices prices() {
    return prices;
  }

  private void addSite() {
    SiteSteps site = model.site();
    Intervals intervals = model.intervals();
    for (int interval = 0; interval < intervals.count(); interval++) {
      double price = prices.limit[interval];
      int step = intervals.step(interval);
      double kw = price > 0 ? site.mostKw(step) : site.leastKw(step);
      double weight = price * intervals.hours(interval);
      // The limit is the case's less the base load, so it has that much rounding.
      sum.add(-weight * kw, Math.abs(weight) * (Math.abs(kw) + Math.abs(site.baseKw(step))));
    }
    double hours = site.stepHours();
    double leastPeakKw = site.leastPeakKw();
    sum.add(site.demandChargePerKw() * leastPeakKw);
    for (int step = 0; step < site.count(); step++) {
      sum.add(hours * prices.peak[step] * (site.baseKw(step) - leastPeakKw));
      sum.add(hours * prices.export[step] * site.baseKw(step));
      double slope = prices.tracking[step];
      if (slope != 0) {
        sum.add(hours * slope * (site.baseKw(step) - site.targetKw(step)));
        sum.add(-hours * slope * slope / (4 * site.trackingWeight(step)));
      }
    }
  }

  /**
   * For any m up to the penalty, a session pays at least m for its whole need, less what it could
   * gain on m in the cheaper intervals. The sort only finds the best m.
   */
  private void addSessions() {
    Intervals intervals = model.intervals();
    double[] perKwh = new double[intervals.count()];
    double[] sizes = new double[perKwh.length];
    for (int interval = 0; interval < perKwh.length; interval++) {
      for (double term : prices.terms(model, interval)) {
        perKwh[interval] += term;
        sizes[interval] += Math.abs(term);
      }
    }
    long[] ranked = ranked(perKwh);
    for (int index = 0; index < prices.need.length; index++) {
      Demand demand = model.demands().get(index);
      double marginal = Math.min(model.penaltyPerKwh(), lastPrice(demand, ranked, perKwh));
      prices.need[index] = marginal;
      sum.add(marginal * demand.kwh());
      for (int interval = demand.first(); interval < demand.end(); interval++) {
        if (perKwh[interval] <= marginal) {
          double kwh = demand.kw() * intervals.hours(interval);
          double gain = marginal - perKwh[interval];
          sum.add(-kwh * gain, kwh * (gain + sizes[interval]));
        }
      }
    }
  }

  /** For each interval, its rank by price in the high half, and itself in the low half. */
  private static long[] ranked(double[] perKwh) {
    double[] sorted = perKwh.clone();
    Arrays.sort(sorted);
    long[] ranked = new long[perKwh.length];
    Arrays.setAll(ranked, at -> (long) Arrays.binarySearch(sorted, perKwh[at]) << 32 | at);
    return ranked;
  }

  /** The price of the dearest interval that a demand uses, if it uses the cheapest first. */
  private double lastPrice(Demand demand, long[] ranked, double[] perKwh) {
    long[] cheapestFirst = Arrays.copyOfRange(ranked, demand.first(), demand.end());
    Arrays.sort(cheapestFirst);
    double hoursLeft = demand.kwh() / demand.kw();
    double price = 0;
    for (int at = 0; at < cheapestFirst.length && hoursLeft > 0; at++) {
      price = perKwh[(int) cheapestFirst[at]];
      hoursLeft -= model.intervals().hours((int) cheapestFirst[at]);
    }
    return price;
  }
}
