package org.fleetproof.compare.simulation;

import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.fleetproof.model.simulation.Outcome;

/** What is measured of each dispatch. */
public enum FleetFigure {
  COST("costPerVehicle", "cost per vehicle", "%.4f", 1, Outcome::costPerVehicle),
  MISSED("missedShare", "missed (%)", "%.2f", 100, Outcome::missedShare),
  BREACHES("limitBreaches", "limit breaches (steps)", "%.1f", 1, Outcome::limitBreaches),
  SWITCHES("switchesPerVehicle", "switches per vehicle", "%.2f", 1, Outcome::switchesPerVehicle),
  ENERGY(
      "energyKwhPerVehicle", "energy per vehicle (kWh)", "%.2f", 1, Outcome::energyKwhPerVehicle),
  PEAK("peakPowerKw", "peak power (kW)", "%,.0f", 1, Outcome::peakPowerKw),
  TRACKING(
      "trackingRms",
      "tracking error (RMS share)",
      "%.4f",
      1,
      o -> o.trackingRms().orElse(Double.NaN)),
  MEAN_FIELD("meanFieldRms", "from continuum (RMS share)", "%.4f", 1, Outcome::meanFieldRms);

  private final String field;
  private final String heading;
  private final String format;
  private final double scale;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
  private final ToDoubleFunction<Outcome> reader;

  FleetFigure(
      String field, String heading, String format, double scale, ToDoubleFunction<Outcome> reader) {
    this.field = field;
    this.heading = heading;
    this.format = format;
    this.scale = scale;
    this.reader = reader;
  }

  /** The name in JSON. */
  public String field() {
    return field;
  }

  public String heading() {
    return heading;
  }

  /** The figure; NaN if the case has no such thing. */
  public double of(Outcome outcome) {
    return reader.applyAsDouble(outcome);
  }

  /** A value in the unit of the heading. */
  public String text(double value) {
    boolean whole = this == BREACHES && value == Math.rint(value);
    return String.format(Locale.ROOT, whole ? "%.0f" : format, scale * value);
  }
}
