package org.fleetproof.cases.internal.data;

import org.fleetproof.cases.internal.notation.Unit;

/** What a series measures, which decides the units that a file may be in. */
public enum Measure {
  PRICE("per kWh", Unit.Kind.PRICE, "\"per MWh\", \"per kWh\" or \"ct/kWh\""),
  POWER(
      "kW", Unit.Kind.POWER, "\"kW\", \"W\" or \"MW\", or \"kWh\" for the energy in each interval"),
  SHARE("share", Unit.Kind.SHARE, "\"percent\" or \"fraction\""),
  WEIGHT("weight", Unit.Kind.SHARE, "\"percent\" or \"fraction\""),
  MONEY("money", Unit.Kind.SHARE, "\"fraction\" to read the numbers as they are"),
  MONEY_SECONDS("money*s", Unit.Kind.SHARE, "\"fraction\" to read the numbers as they are");

  private final String modelUnit;
  final Unit.Kind kind;
  final String choices;

  Measure(String modelUnit, Unit.Kind kind, String choices) {
    this.modelUnit = modelUnit;
    this.kind = kind;
    this.choices = choices;
  }

  /** The unit of the series in the model. */
  public String modelUnit() {
    return modelUnit;
  }

  boolean needsUnit() {
    return kind != Unit.Kind.SHARE;
  }
}
