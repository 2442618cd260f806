package org.fleetproof.model.sessions;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;

/** The site's prices and limits in each step, as the chargers see them. Immutable. */
public final class SiteSteps {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final double stepHours;
  private final double[] baseKw;
  private final double[] targetKw;
  private double[] leastKw;
  private double[] mostKw;
  private double[] pricePerKwh;
  private double[] exportLossPerKwh;
  private double[] trackingWeight;
  private double demandChargePerKw;

  SiteSteps(Scenario scenario, int steps, int sessions) {
    Site site = scenario.site();
    stepHours = scenario.horizonHours() / steps;
    Means means = (series, absent) -> means(series, absent, scenario.horizonHours(), steps);
    baseKw = means.of(site.baseLoadKw(), 0);
    targetKw = means.of(site.targetKw(), 0);
    leastKw = means.of(site.minKw(), -NONE);
    mostKw = means.of(site.maxKw(), NONE);
    pricePerKwh = means.of(scenario.pricePerKwh(), 0);
    exportLossPerKwh = means.of(site.exportPricePerKwh(), 0);
    trackingWeight = means.of(site.trackingWeight(), 0);
    demandChargePerKw = site.demandChargePerKw();
    for (int step = 0; step < steps; step++) {
      double hour = scenario.horizonHours() * step / steps;
      Site.checkLimits(leastKw[step], mostKw[step], hour);
      leastKw[step] = Math.max(0, leastKw[step] - baseKw[step]);
      mostKw[step] -= baseKw[step];
      exportLossPerKwh[step] =
          site.exportPricePerKwh().isPresent() && baseKw[step] < 0
              ? Site.lostOnExport(pricePerKwh[step], exportLossPerKwh[step], hour)
              : 0;
      trackingWeight[step] /= sessions;
    }
  }

  private SiteSteps(SiteSteps other) {
    stepHours = other.stepHours;
    baseKw = other.baseKw;
    targetKw = other.targetKw;
    leastKw = other.leastKw;
    mostKw = other.mostKw;
    pricePerKwh = other.pricePerKwh;
    exportLossPerKwh = other.exportLossPerKwh;
    trackingWeight = other.trackingWeight;
    demandChargePerKw = other.demandChargePerKw;
  }

  private interface Means {
    double[] of(Optional<Series> series, double absent);
  }

  private static double[] means(Optional<Series> series, double absent, double hours, int steps) {
    double[] means = new double[steps];
    Arrays.fill(means, absent);
    series.ifPresent(
        given -> Arrays.setAll(means, k -> given.mean(hours * k / steps, hours * (k + 1) / steps)));
    return means;
  }

  /** The same limits, with nothing to pay. */
  public SiteSteps withoutCosts() {
    SiteSteps copy = new SiteSteps(this);
    copy.pricePerKwh = new double[count()];
    copy.exportLossPerKwh = copy.pricePerKwh;
    copy.trackingWeight = copy.pricePerKwh;
    copy.demandChargePerKw = 0;
    return copy;
  }

  /** The same with another {@link #mostKw} in each step. */
  public SiteSteps withMostKw(IntToDoubleFunction kw) {
    SiteSteps copy = new SiteSteps(this);
    copy.mostKw = new double[count()];
    Arrays.setAll(copy.mostKw, kw);
    return copy;
  }

  /** The same with another {@link #leastKw} in each step. */
  public SiteSteps withLeastKw(IntToDoubleFunction kw) {
    SiteSteps copy = new SiteSteps(this);
    copy.leastKw = new double[count()];
    Arrays.setAll(copy.leastKw, kw);
    return copy;
  }

  public int count() {
    return baseKw.length;
  }

  public double stepHours() {
    return stepHours;
  }

  public double baseKw(int step) {
    return baseKw[step];
  }

  /** What the chargers must draw together at every instant of a step: 0 or more. */
  public double leastKw(int step) {
    return leastKw[step];
  }

  /** What they may draw; +∞ without a limit, and below 0 where the base load alone breaks it. */
  public double mostKw(int step) {
    return mostKw[step];
  }

  public double pricePerKwh(int step) {
    return pricePerKwh[step];
  }

  /** What a kWh that is exported earns less than the price; 0 where the site cannot export. */
  public double exportLossPerKwh(int step) {
    return exportLossPerKwh[step];
  }

  /** An hour costs this weight times the square of the site's distance from {@link #targetKw}. */
  public double trackingWeight(int step) {
    return trackingWeight[step];
  }

  /** The target for the whole site, with its base load. */
  public double targetKw(int step) {
    return targetKw[step];
  }

  /** What one more kWh adds to the tracking cost, when the chargers' mean power is this. */
  public double trackingSlope(int step, double chargersKw) {
    return 2 * trackingWeight[step] * (baseKw[step] + chargersKw - targetKw[step]);
  }

  public double demandChargePerKw() {
    return demandChargePerKw;
  }

  /** No schedule within the limits pays the demand charge on less than this. */
  public double leastPeakKw() {
    double peak = 0;
    for (int step = 0; step < count(); step++) {
      peak = Math.max(peak, baseKw[step] + leastKw[step]);
    }
    return peak;
  }
}
