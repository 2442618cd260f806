package org.fleetproof.compare.output;

/** A number that is measured of a fleet, with its names in JSON and in tables. */
public interface Figure {
  /** The name in JSON. */
  String field();

  String heading();

  /** A value in the unit of the heading. */
  String text(double value);

  /** Whether JSON has it as a whole number where it is one. */
  default boolean isCount() {
    return false;
  }

  /** Whether a value is worth a row in a table. */
  default boolean isShown(double value) {
    return !Double.isNaN(value);
  }
}
