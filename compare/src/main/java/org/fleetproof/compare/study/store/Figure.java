package org.fleetproof.compare.study.store;

import com.fasterxml.jackson.annotation.JsonValue;

/** The figures that studies and baselines keep of a simulated fleet. */
public enum Figure {
  MISSED_SHARE("missedShare", "missed share"),
  SWITCHES_PER_VEHICLE("switchesPerVehicle", "switches per vehicle"),
  MEAN_FIELD_RMS("meanFieldRms", "mean-field RMS"),
  LIMIT_BREACHES("limitBreaches", "limit breaches"),
  COST_PER_VEHICLE("costPerVehicle", "cost per vehicle");

  private final String key;
  private final String heading;

  Figure(String key, String heading) {
    this.key = key;
    this.heading = heading;
  }

  /** The name in files, which is that of {@code simulate --json}. */
  @JsonValue
  public String key() {
    return key;
  }

  /** The name in tables. */
  public String heading() {
    return heading;
  }
}
