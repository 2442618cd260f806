package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.Optional;

/** A way of being plugged in, with its power, its rate and the terms on its share. Immutable. */
public final class Mode implements Serializable {
  private static final long serialVersionUID = 1L;

  private enum Term {
    MIN,
    MAX,
    TARGET,
    WEIGHT,
    NOMINAL
  }

  private final String name;
  private final Curve powerKw;
  private final Curve socPerHour;
  private final Terms<Term> terms;

  private Mode(String name, Curve powerKw, Curve socPerHour, Terms<Term> terms) {
    this.name = name;
    this.powerKw = powerKw;
    this.socPerHour = socPerHour;
    this.terms = terms;
  }

  /** A mode with no limits. Negative power feeds the grid; a negative rate drains the battery. */
  public static Mode of(String name, Curve powerKw, Curve socPerHour) {
    return new Mode(name, powerKw, socPerHour, Terms.none());
  }

  public Mode withMinShare(Series share) {
    return with(terms.with(Term.MIN, share));
  }

  public Mode withMaxShare(Series share) {
    return with(terms.with(Term.MAX, share));
  }

  /** Charges weight·(share − target)² an hour. */
  public Mode withTracking(Series targetShare, Series trackingWeight) {
    return with(terms.with(Term.TARGET, targetShare).with(Term.WEIGHT, trackingWeight));
  }

  /** Sets the paper's U_pred, which is drawn and used as a yardstick but never optimised. */
  public Mode withNominalShare(Series share) {
    return with(terms.with(Term.NOMINAL, share));
  }

  Mode named(String other) {
    return new Mode(other, powerKw, socPerHour, terms);
  }

  private Mode with(Terms<Term> changed) {
    return new Mode(name, powerKw, socPerHour, changed);
  }

  public String name() {
    return name;
  }

  public Curve powerKw() {
    return powerKw;
  }

  public Curve socPerHour() {
    return socPerHour;
  }

  /** Whether its power is negative at some charge. */
  public boolean feedsGrid() {
    return powerKw.line.least() < 0;
  }

  public Optional<Series> minShare() {
    return terms.get(Term.MIN);
  }

  public Optional<Series> maxShare() {
    return terms.get(Term.MAX);
  }

  public Optional<Series> targetShare() {
    return terms.get(Term.TARGET);
  }

  public Optional<Series> trackingWeight() {
    return terms.get(Term.WEIGHT);
  }

  public Optional<Series> nominalShare() {
    return terms.get(Term.NOMINAL);
  }
}
