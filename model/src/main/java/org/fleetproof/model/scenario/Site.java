package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** The terms on the power of the whole site: the fleet plus its base load. Immutable. */
public final class Site implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Prices that differ by less than this part are the same but for rounding. */
  private static final double SAME_PRICE = 1e-12;

  private enum Term {
    MIN,
    MAX,
    BASE,
    TARGET,
    WEIGHT,
    EXPORT
  }

  private final Terms<Term> terms;
  private final double demandChargePerKw;

  private Site(Terms<Term> terms, double demandChargePerKw) {
    this.terms = terms;
    this.demandChargePerKw = demandChargePerKw;
  }

  /** A site with no limits, no base load and no target. */
  public static Site unlimited() {
    return new Site(Terms.none(), 0);
  }

  public Site withMinKw(Series kw) {
    return with(terms.with(Term.MIN, kw));
  }

  public Site withMaxKw(Series kw) {
    return with(terms.with(Term.MAX, kw));
  }

  public Site withBaseLoadKw(Series kw) {
    return with(terms.with(Term.BASE, kw));
  }

  /** Charges weight·((site power − target) / vehicles)² an hour. */
  public Site withTracking(Series targetKw, Series trackingWeight) {
    return with(terms.with(Term.TARGET, targetKw).with(Term.WEIGHT, trackingWeight));
  }

  /** Charges so much for each kW of the site's highest power, if that is above 0. */
  public Site withDemandChargePerKw(double charge) {
    return new Site(terms, charge);
  }

  /** Pays this, and not the price of energy, for what the site as a whole feeds to the grid. */
  public Site withExportPricePerKwh(Series price) {
    return with(terms.with(Term.EXPORT, price));
  }

  /** Refuses a step in which the limits contradict each other. */
  public static void checkLimits(double minKw, double maxKw, double hour) {
    Series.checkOrder("site.minKw", minKw, "maxKw", maxKw, hour);
  }

  /**
   * What a kWh that is exported earns less than one that is used on the site saves.
   *
   * @throws org.fleetproof.model.InputException if it earns more, which is not convex
   */
  public static double lostOnExport(double price, double exportPrice, double hour) {
    if (Math.abs(price - exportPrice) <= SAME_PRICE * Math.abs(price)) {
      return 0;
    }
    Series.checkOrder("site.exportPricePerKwh", exportPrice, "pricePerKwh", price, hour);
    return price - exportPrice;
  }

  private Site with(Terms<Term> changed) {
    return new Site(changed, demandChargePerKw);
  }

  public double demandChargePerKw() {
    return demandChargePerKw;
  }

  public Optional<Series> exportPricePerKwh() {
    return terms.get(Term.EXPORT);
  }

  public Optional<Series> minKw() {
    return terms.get(Term.MIN);
  }

  public Optional<Series> maxKw() {
    return terms.get(Term.MAX);
  }

  public Optional<Series> baseLoadKw() {
    return terms.get(Term.BASE);
  }

  public Optional<Series> targetKw() {
    return terms.get(Term.TARGET);
  }

  public Optional<Series> trackingWeight() {
    return terms.get(Term.WEIGHT);
  }

  /**
   * The site for so many times as many vehicles: its limits, base load and target in proportion.
   */
  public Site times(double factor) {
    Terms<Term> scaled = terms;
    for (Term power : List.of(Term.MIN, Term.MAX, Term.BASE, Term.TARGET)) {
      for (Series kw : terms.get(power).stream().toList()) {
        scaled = scaled.with(power, kw.times(factor));
      }
    }
    return with(scaled);
  }
}
