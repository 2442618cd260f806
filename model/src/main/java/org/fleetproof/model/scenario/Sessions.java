package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A log of charging sessions. Each vehicle comes and goes at its own time, needs its own energy,
 * and has a charger that is on or off for a whole step. Immutable; it is validated with the {@link
 * Scenario} that it is added to. Sessions count from 0, in the order in which they were added.
 */
public final class Sessions implements Serializable {
  /** The name of a session's first mode, in which it arrives. */
  public static final String OFF = "off";

  /** The name of its second mode. */
  public static final String ON = "on";

  private static final long serialVersionUID = 1L;

  private final double[] arriveHours;
  private final double[] leaveHours;
  private final double[] energiesKwh;
  private final double[] chargersKw;
  private final double unservedPerKwh;
  private final double switchCost;

  private Sessions(Builder parts) {
    arriveHours = parts.column(0);
    leaveHours = parts.column(1);
    energiesKwh = parts.column(2);
    chargersKw = parts.column(3);
    unservedPerKwh = parts.unservedPerKwh;
    switchCost = parts.switchCost;
  }

  /** Begins a log in which each kWh that is needed and not delivered costs so much. */
  public static Builder builder(double unservedPerKwh) {
    return new Builder(unservedPerKwh);
  }

  /**
   * Those of the mean session, with the part of its need that is delivered for a state of charge.
   */
  List<Mode> meanModes() {
    double kw = IntStream.range(0, count()).mapToDouble(this::chargerKw).sum();
    return List.of(
        Mode.of(OFF, Curve.constant(0), Curve.constant(0)),
        Mode.of(ON, Curve.constant(kw / count()), Curve.constant(kw / totalEnergyKwh())));
  }

  public int count() {
    return arriveHours.length;
  }

  /** In hours from the scenario's start. */
  public double arriveHour(int session) {
    return arriveHours[session];
  }

  /** In hours from the scenario's start. It may lie beyond the horizon. */
  public double leaveHour(int session) {
    return leaveHours[session];
  }

  /** The energy that the vehicle needs. */
  public double energyKwh(int session) {
    return energiesKwh[session];
  }

  /** The energy that all of them need. */
  public double totalEnergyKwh() {
    return Arrays.stream(energiesKwh).sum();
  }

  public double chargerKw(int session) {
    return chargersKw[session];
  }

  public double unservedPerKwh() {
    return unservedPerKwh;
  }

  /** The cost of each switch on or off. */
  public double switchCost() {
    return switchCost;
  }

  /** Collects sessions. */
  public static final class Builder {
    private static final int COLUMNS = 4;

    private final double unservedPerKwh;
    private double switchCost;
    private double[] table = new double[16 * COLUMNS];
    private int count;

    private Builder(double unservedPerKwh) {
      this.unservedPerKwh = unservedPerKwh;
    }

    public Builder switchCost(double cost) {
      switchCost = cost;
      return this;
    }

    /** Adds a session that arrives within the horizon. Hours count from the scenario's start. */
    public Builder add(double arriveHour, double leaveHour, double energyKwh, double chargerKw) {
      if (table.length == count * COLUMNS) {
        table = Arrays.copyOf(table, 2 * table.length);
      }
      double[] row = {arriveHour, leaveHour, energyKwh, chargerKw};
      System.arraycopy(row, 0, table, COLUMNS * count++, COLUMNS);
      return this;
    }

    private double[] column(int column) {
      double[] values = new double[count];
      Arrays.setAll(values, row -> table[COLUMNS * row + column]);
      return values;
    }

    public Sessions build() {
      return new Sessions(this);
    }
  }
}
