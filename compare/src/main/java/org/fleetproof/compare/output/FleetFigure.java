package org.fleetproof.compare.output;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.fleetproof.model.simulation.Outcome;

/** What is measured of each dispatch. */
public enum FleetFigure implements Figure {
  COST("costPerVehicle", "cost per vehicle", "%.4f", 1, Outcome::costPerVehicle),
  MISSED("missedShare", "missed (%)", "%.2f", 100, Outcome::missedShare),
  SHORTFALL(
      "meanShortfall",
      "mean shortfall (% SoC)",
      "%.1f",
      100,
      o -> Vehicles.haveFloor(o.schedule().model().scenario()) ? o.meanShortfall() : Double.NaN),
  LOWEST(
      "lowestFinalSoc",
      "lowest final SoC (%)",
      "%.1f",
      100,
      o -> ofSessions(o) ? Double.NaN : o.lowestFinalSoc()),
  UNSERVED(
      "unservedKwh",
      "unserved energy (kWh)",
      "%,.2f",
      1,
      o -> ofSessions(o) ? o.unservedKwh() : Double.NaN),
  RAN_EMPTY(
      "ranEmpty",
      "ran empty on the way",
      "%.1f",
      1,
      o -> ofSessions(o) ? Double.NaN : o.ranEmpty()),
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
  MEAN_FIELD(
      "meanFieldRms",
      "from continuum (RMS share)",
      "%.4f",
      1,
      o -> o.hasPolicy() ? o.meanFieldRms() : Double.NaN);

  /** Those that baselines keep, in the order of their files. */
  public static final List<FleetFigure> GUARDED =
      List.of(MISSED, SWITCHES, MEAN_FIELD, BREACHES, COST);

  /** Those that studies keep, in the order of their files and tables. */
  public static final List<FleetFigure> STORED =
      List.of(MISSED, SWITCHES, MEAN_FIELD, BREACHES, COST, SHORTFALL, LOWEST, UNSERVED);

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

  private static boolean ofSessions(Outcome outcome) {
    return outcome.schedule().model().sessions().isPresent();
  }

  @Override
  @JsonValue
  public String field() {
    return field;
  }

  @Override
  public String heading() {
    return heading;
  }

  /** The heading in a study's tables, which show the figure unscaled. */
  public String studyHeading() {
    return switch (this) {
      case MISSED -> "missed share";
      case SHORTFALL -> "mean shortfall";
      case LOWEST -> "lowest final SoC";
      case MEAN_FIELD -> "mean-field RMS";
      case BREACHES -> "limit breaches";
      default -> heading;
    };
  }

  /** A value as a study's tables show it. */
  public String studyText(double value) {
    return this == COST
        ? Text.money(value)
        : String.format(
            Locale.ROOT,
            this == SWITCHES || this == BREACHES || this == UNSERVED ? "%.2f" : "%.4f",
            value);
  }

  /** The figure; NaN if the case has no such thing. */
  public double of(Outcome outcome) {
    return reader.applyAsDouble(outcome);
  }

  @Override
  public boolean isCount() {
    return this == BREACHES || this == RAN_EMPTY;
  }

  @Override
  public boolean isShown(double value) {
    return this == RAN_EMPTY ? value > 0 : !Double.isNaN(value);
  }

  @Override
  public String text(double value) {
    if (this == COST) {
      return Text.money(value);
    }
    boolean whole = isCount() && value == Math.rint(value);
    boolean small = this == PEAK && Math.abs(value) < 1000;
    return String.format(Locale.ROOT, whole ? "%.0f" : small ? "%.1f" : format, scale * value);
  }
}
