package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.Optional;

/** The terms on the power of the whole site: the fleet plus its base load. Immutable. */
public final class Site implements Serializable {
  private static final long serialVersionUID = 1L;

  private enum Term {
    MIN,
    MAX,
    BASE,
    TARGET,
    WEIGHT
  }

  private final Terms<Term> terms;

  private Site(Terms<Term> terms) {
    this.terms = terms;
  }

  /** A site with no limits, no base load and no target. */
  public static Site unlimited() {
    return new Site(Terms.none());
  }

  public Site withMinKw(Series kw) {
    return new Site(terms.with(Term.MIN, kw));
  }

  public Site withMaxKw(Series kw) {
    return new Site(terms.with(Term.MAX, kw));
  }

  public Site withBaseLoadKw(Series kw) {
    return new Site(terms.with(Term.BASE, kw));
  }

  /** Charges weight·((site power − target) / vehicles)² an hour. */
  public Site withTracking(Series targetKw, Series trackingWeight) {
    return new Site(terms.with(Term.TARGET, targetKw).with(Term.WEIGHT, trackingWeight));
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
}
