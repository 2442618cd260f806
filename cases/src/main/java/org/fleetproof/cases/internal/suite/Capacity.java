package org.fleetproof.cases.internal.suite;

import java.util.Arrays;
import java.util.List;

/**
 * The shape of an instance's limits. All of them grow in proportion to one number, the scale, which
 * is the cap on the slow chargers' share.
 */
final class Capacity {
  /** What holds the fleet back. */
  enum Kind {
    SHARES,
    SITE,
    BOTH
  }

  private final Kind kind;
  private final Dimensions layout;

  /** For each hour, the part of the chargers that may be used. */
  private final double[] availability;

  /** At each full hour, as a part of the site's limit. */
  private final double[] baseLoad;

  /** The site's limit for each vehicle, at a scale of 1. */
  private final double connectionKw;

  Capacity(Draws draws, Kind kind, Dimensions layout, List<Charger> chargers) {
    this.kind = kind;
    this.layout = layout;
    boolean curtailed = draws.chance(0.25);
    availability = new double[layout.hours()];
    for (int hour = 0; hour < availability.length; hour++) {
      boolean evening = layout.hourOfDay(hour) >= 17 && layout.hourOfDay(hour) < 21;
      availability[hour] = curtailed && evening ? 0.5 : 1;
    }
    double mean = draws.chance(0.8) ? draws.between(0.15, 0.5) : 0;
    double peakHour = draws.between(11, 20);
    baseLoad = new double[layout.hours() + 1];
    for (int hour = 0; hour < baseLoad.length; hour++) {
      baseLoad[hour] =
          mean * (1 + 0.6 * layout.dailyWave(hour, peakHour) + draws.between(-0.1, 0.1));
    }
    double chargersKw = 0;
    for (Charger charger : chargers) {
      chargersKw += charger.supply() * charger.powerKw();
    }
    connectionKw = draws.between(0.6, 1) * chargersKw / (1 - mean);
  }

  boolean capsShares() {
    return kind != Kind.SITE;
  }

  boolean limitsSite() {
    return kind != Kind.SHARES;
  }

  double maxShare(Charger charger, int hour, double scale) {
    return capsShares() ? Math.min(1, scale * charger.supply() * availability[hour]) : 1;
  }

  double maxKwPerVehicle(double scale) {
    return scale * connectionKw;
  }

  double[] baseLoadKwPerVehicle(double scale) {
    return Arrays.stream(baseLoad).map(part -> part * maxKwPerVehicle(scale)).toArray();
  }

  /** The mean power for each vehicle that the base load leaves in a step. */
  double roomKw(int step, double scale) {
    if (!limitsSite()) {
      return Double.POSITIVE_INFINITY;
    }
    double middle = (step + 0.5) * layout.stepHours();
    int hour = (int) middle;
    double base = baseLoad[hour] + (middle - hour) * (baseLoad[hour + 1] - baseLoad[hour]);
    return (1 - base) * maxKwPerVehicle(scale);
  }

  /**
   * An upper bound on the fleet's mean gain in state of charge, for each unit of scale. With a site
   * limit alone, it holds only under applied timing and where no mode discharges.
   */
  double mostGain(List<Charger> chargers) {
    double gain = 0;
    for (int step = 0; step < layout.steps(); step++) {
      double byShares = 0;
      double bySite = 0;
      for (Charger charger : chargers) {
        byShares += charger.supply() * availability[layout.hourOf(step)] * charger.socPerHour();
        bySite = Math.max(bySite, roomKw(step, 1) * charger.socPerHour() / charger.powerKw());
      }
      gain += layout.stepHours() * (capsShares() ? byShares : bySite);
    }
    return gain;
  }
}
