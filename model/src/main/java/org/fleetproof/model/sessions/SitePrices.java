package org.fleetproof.model.sessions;

import java.util.List;

/**
 * The multipliers of a {@link SessionModel}, each in money for a kWh. A session pays those of the
 * site on top of the price of energy. Whoever makes them fills the arrays.
 */
public final class SitePrices {
  /** For each demand, what its last kWh costs. A bound works this out from the others. */
  public final double[] need;

  /** For each interval: above 0 where maxKw holds the chargers back, and below 0 for minKw. */
  public final double[] limit;

  /** For each step, its part of the demand charge: 0 or more. */
  public final double[] peak;

  /** For each step, what is saved by exporting less: from minus the loss on exports to 0. */
  public final double[] export;

  /** For each step, the slope of the tracking cost. */
  public final double[] tracking;

  /** All 0. */
  public SitePrices(SessionModel model) {
    need = new double[model.demands().count()];
    limit = new double[model.intervals().count()];
    peak = new double[model.site().count()];
    export = new double[peak.length];
    tracking = new double[peak.length];
  }

  /** What a session pays for a kWh in an interval. */
  public double perKwh(SessionModel model, int interval) {
    double sum = 0;
    for (double term : terms(model, interval)) {
      sum += term;
    }
    return sum;
  }

  /** The parts of {@link #perKwh}. */
  double[] terms(SessionModel model, int interval) {
    int step = model.intervals().step(interval);
    return new double[] {
      model.site().pricePerKwh(step), limit[interval], peak[step], export[step], tracking[step]
    };
  }

  /** Adds a multiple of other prices. */
  public void add(double factor, SitePrices other) {
    List<double[]> own = arrays();
    for (int kind = 0; kind < own.size(); kind++) {
      double[] sums = own.get(kind);
      double[] terms = other.arrays().get(kind);
      for (int at = 0; at < sums.length; at++) {
        sums[at] += factor * terms[at];
      }
    }
  }

  private List<double[]> arrays() {
    return List.of(need, limit, peak, export, tracking);
  }

  /** The nearest prices that prove a bound: with the right signs, and within what is charged. */
  SitePrices admissible(SessionModel model) {
    SiteSteps site = model.site();
    SitePrices kept = new SitePrices(model);
    for (int interval = 0; interval < limit.length; interval++) {
      int step = model.intervals().step(interval);
      boolean exists =
          limit[interval] > 0
              ? site.mostKw(step) < model.presentKw(interval)
              : site.leastKw(step) > 0;
      kept.limit[interval] = exists ? limit[interval] : 0;
    }
    CompensatedSum bid = new CompensatedSum();
    for (int step = 0; step < peak.length; step++) {
      kept.peak[step] = Math.max(0, peak[step]);
      bid.add(kept.peak[step] * site.stepHours());
      kept.export[step] = Math.max(-site.exportLossPerKwh(step), Math.min(0, export[step]));
      kept.tracking[step] = site.trackingWeight(step) > 0 ? tracking[step] : 0;
    }
    double over = bid.value() + bid.rounding();
    for (int step = 0; over > site.demandChargePerKw() && step < peak.length; step++) {
      kept.peak[step] *= site.demandChargePerKw() / over;
    }
    return kept;
  }
}
