package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A log of charging sessions. Each vehicle comes and goes at its own time, and needs its own
 * energy. Immutable; it is validated with the {@link Scenario} that it is added to. Sessions count
 * from 0, in the order in which they were added.
 */
public final class Sessions implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] arriveHours;
  private final double[] leaveHours;
  private final double[] energiesKwh;
  private final double[] chargersKw;
  private final List<String> ids;
  private final List<String> stations;
  private final @Nullable Double unservedPerKwh;
  private final @Nullable Double resolutionSeconds;
  private final double minChargerKw;
  private final double switchCost;

  private Sessions(Builder parts) {
    arriveHours = parts.column(0);
    leaveHours = parts.column(1);
    energiesKwh = parts.column(2);
    chargersKw = parts.column(3);
    ids = List.copyOf(parts.ids);
    stations = List.copyOf(parts.stations);
    unservedPerKwh = parts.unservedPerKwh;
    resolutionSeconds = parts.resolutionSeconds;
    minChargerKw = parts.minChargerKw;
    switchCost = parts.switchCost;
  }

  /** Begins a log whose sessions get all that can be delivered, and that at the least cost. */
  public static Builder builder() {
    return new Builder(null);
  }

  /** Begins a log in which each kWh that is needed and not delivered costs so much. */
  public static Builder builder(double unservedPerKwh) {
    return new Builder(unservedPerKwh);
  }

  /** Begins a log with the terms of this one, and none of its sessions. */
  public Builder emptied() {
    Builder copy = new Builder(unservedPerKwh).minChargerKw(minChargerKw).switchCost(switchCost);
    copy.resolutionSeconds = resolutionSeconds;
    return copy;
  }

  /** The same sessions at chargers with another least power, which switch for free. */
  public Sessions withMinChargerKw(double kw) {
    Builder copy = emptied().minChargerKw(kw).switchCost(0);
    IntStream.range(0, count())
        .forEach(
            s ->
                copy.add(
                    arriveHours[s],
                    leaveHours[s],
                    energiesKwh[s],
                    chargersKw[s],
                    id(s),
                    station(s)));
    return copy.build();
  }

  public int count() {
    return arriveHours.length;
  }

  /** In hours from the scenario's start. It is below 0 for one that is plugged in by then. */
  public double arriveHour(int session) {
    return arriveHours[session];
  }

  /** In hours from the scenario's start. It may lie beyond the horizon. */
  public double leaveHour(int session) {
    return leaveHours[session];
  }

  /** The energy that the vehicle needs over its whole stay. */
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

  /** What people call it. Without a name, that is its number from 1. */
  public String id(int session) {
    return session < ids.size() ? ids.get(session) : Integer.toString(session + 1);
  }

  /** The name of its charger; empty if that is not known. */
  public String station(int session) {
    return session < stations.size() ? stations.get(session) : "";
  }

  /** Empty if all that can be delivered must be. */
  public OptionalDouble unservedPerKwh() {
    return unservedPerKwh == null ? OptionalDouble.empty() : OptionalDouble.of(unservedPerKwh);
  }

  /** The multiples to which stays are shortened, if that is given. */
  public OptionalDouble resolutionSeconds() {
    return resolutionSeconds == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(resolutionSeconds);
  }

  /** The least that a charger draws while it is on; +∞ for chargers that are only on or off. */
  public double minChargerKw() {
    return switchCost > 0 ? Double.POSITIVE_INFINITY : minChargerKw;
  }

  /** The same for one session's charger, and so no more than its rating. */
  public double minChargerKw(int session) {
    return Math.min(minChargerKw(), chargersKw[session]);
  }

  /** The cost of each switch on or off. */
  public double switchCost() {
    return switchCost;
  }

  /** Collects sessions. */
  public static final class Builder {
    private static final int COLUMNS = 4;

    private final @Nullable Double unservedPerKwh;
    private @Nullable Double resolutionSeconds;
    private double minChargerKw;
    private double switchCost;
    private double[] table = new double[16 * COLUMNS];
    private int count;

    /** These two end with the last session that has a name. */
    private final List<String> ids = new ArrayList<>();

    private final List<String> stations = new ArrayList<>();

    private Builder(@Nullable Double unservedPerKwh) {
      this.unservedPerKwh = unservedPerKwh;
    }

    /** Rounds arrivals up and departures down to multiples of this, which must divide the step. */
    public Builder resolutionSeconds(double seconds) {
      resolutionSeconds = seconds;
      return this;
    }

    /** Makes each charger draw at least this while it is on. */
    public Builder minChargerKw(double kw) {
      minChargerKw = kw;
      return this;
    }

    /** Makes each charger draw its full power or nothing. */
    public Builder fullPower() {
      return minChargerKw(Double.POSITIVE_INFINITY);
    }

    /** A cost above 0 implies {@link #fullPower()}. */
    public Builder switchCost(double cost) {
      switchCost = cost;
      return this;
    }

    /** Adds a session whose stay overlaps the horizon. Hours count from the scenario's start. */
    public Builder add(double arriveHour, double leaveHour, double energyKwh, double chargerKw) {
      if (table.length == count * COLUMNS) {
        table = Arrays.copyOf(table, 2 * table.length);
      }
      double[] row = {arriveHour, leaveHour, energyKwh, chargerKw};
      System.arraycopy(row, 0, table, COLUMNS * count++, COLUMNS);
      return this;
    }

    /** The same with its name, and that of its station or else an empty text. */
    public Builder add(
        double arriveHour,
        double leaveHour,
        double energyKwh,
        double chargerKw,
        String id,
        String station) {
      while (ids.size() < count) {
        ids.add(Integer.toString(ids.size() + 1));
        stations.add("");
      }
      ids.add(id);
      stations.add(station);
      return add(arriveHour, leaveHour, energyKwh, chargerKw);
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
