package org.fleetproof.fleet.flow;

import org.fleetproof.model.sessions.SitePrices;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * What each step costs as a convex function of its <em>free</em> energy: the kWh that the chargers
 * draw beyond those that minKw asks for. The demand charge is not part of it.
 */
record StepCosts(SiteSteps site) {
  private double siteKw(int step, double freeKwh) {
    return site.baseKw(step) + site.leastKw(step) + freeKwh / site.stepHours();
  }

  /**
   * The free energy with which the site's mean power comes to a level; 0 if it is there already.
   */
  double kwhUpTo(int step, double levelKw) {
    return Math.max(0, site.stepHours() * (levelKw - siteKw(step, 0)));
  }

  /** The free energy that only lessens an export, and so costs the export price. */
  double exportedKwh(int step) {
    return site.exportLossPerKwh(step) > 0 ? kwhUpTo(step, 0) : 0;
  }

  double cost(int step, double freeKwh) {
    double miss = siteKw(step, freeKwh) - site.targetKw(step);
    return site.pricePerKwh(step) * freeKwh
        + site.exportLossPerKwh(step) * Math.max(0, exportedKwh(step) - freeKwh)
        + site.stepHours() * site.trackingWeight(step) * miss * miss;
  }

  /** What the first free kWh costs. */
  double firstPrice(int step) {
    double saved = exportedKwh(step) > 0 ? site.exportLossPerKwh(step) : 0;
    return site.pricePerKwh(step) - saved + site.trackingSlope(step, site.leastKw(step));
  }

  /** The most free energy of which no kWh costs more than a price. It may be infinite. */
  double kwhAtPrice(int step, double price) {
    double spare = price - site.pricePerKwh(step);
    double whileExporting = kwhAtSlope(step, spare + site.exportLossPerKwh(step));
    return Math.max(kwhAtSlope(step, spare), Math.min(exportedKwh(step), whileExporting));
  }

  private double kwhAtSlope(int step, double slope) {
    double weight = site.trackingWeight(step);
    if (weight == 0) {
      return slope >= 0 ? Double.POSITIVE_INFINITY : 0;
    }
    return kwhUpTo(step, site.targetKw(step) + slope / (2 * weight));
  }

  /**
   * Splits what a kWh is worth in a step among the step's multipliers. What the step's own cost
   * does not explain is due to the peak.
   *
   * @return the step's price with those multipliers
   */
  double explain(int step, double freeKwh, double worth, SitePrices prices) {
    double tracking = site.trackingSlope(step, site.leastKw(step) + freeKwh / site.stepHours());
    double rest = worth - site.pricePerKwh(step) - tracking;
    double loss = exportedKwh(step) > 0 ? site.exportLossPerKwh(step) : 0;
    prices.tracking[step] = tracking;
    prices.export[step] = Math.max(-loss, Math.min(0, rest));
    prices.peak[step] = site.demandChargePerKw() > 0 ? Math.max(0, rest) : 0;
    return site.pricePerKwh(step) + tracking + prices.export[step] + prices.peak[step];
  }
}
