package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Vehicles that are alike, and their stay at the site. Outside it they draw and cost nothing, and
 * their final terms apply when they leave. Shares are shares of the group. Immutable; it is
 * validated with the {@link Scenario} that it is added to.
 */
public final class Group implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final double arriveHour;
  private final @Nullable Double leaveHour;
  private final @Nullable Integer socCells;
  private final Fleet fleet;
  private final List<Mode> modes;
  private final List<Switch> switches;

  private final @Nullable FinalSoc finalSoc;
  private final @Nullable FinalDistribution finalDistribution;

  private Group(Builder parts, Fleet fleet) {
    name = parts.name;
    arriveHour = parts.arriveHour;
    leaveHour = parts.leaveHour;
    socCells = parts.socCells;
    this.fleet = fleet;
    modes = List.copyOf(parts.modes);
    switches = List.copyOf(parts.switches);

    finalSoc = parts.finalSoc;
    finalDistribution = parts.finalDistribution;
  }

  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** A builder that holds this group, to make a variant of it. */
  public Builder toBuilder() {
    Builder copy = builder(name).arriveHour(arriveHour).fleet(fleet);
    copy.leaveHour = leaveHour;
    copy.socCells = socCells;
    copy.finalSoc = finalSoc;
    copy.finalDistribution = finalDistribution;
    copy.modes.addAll(modes);
    copy.switches.addAll(switches);

    return copy;
  }

  /** Empty for the one group of a scenario that states its fleet directly. */
  public String name() {
    return name;
  }

  public double arriveHour() {
    return arriveHour;
  }

  /** Empty if it stays to the end of the horizon. */
  public OptionalDouble leaveHour() {
    return leaveHour == null ? OptionalDouble.empty() : OptionalDouble.of(leaveHour);
  }

  /** Empty if it has the scenario's cells. */
  public OptionalInt socCells() {
    return socCells == null ? OptionalInt.empty() : OptionalInt.of(socCells);
  }

  public Fleet fleet() {
    return fleet;
  }

  public List<Mode> modes() {
    return modes;
  }

  /** The position of the named mode in {@link #modes()}, or −1. */
  public int modeIndex(String modeName) {
    for (int mode = 0; mode < modes.size(); mode++) {
      if (modes.get(mode).name().equals(modeName)) {
        return mode;
      }
    }
    return -1;
  }

  public List<Switch> switches() {
    return switches;
  }

  public Optional<FinalSoc> finalSoc() {
    return Optional.ofNullable(finalSoc);
  }

  public Optional<FinalDistribution> finalDistribution() {
    return Optional.ofNullable(finalDistribution);
  }

  /** The name of one of its modes among those of all groups, such as {@code vans/idle}. */
  public String fullName(String modeName) {
    return name.isEmpty() ? modeName : name + "/" + modeName;
  }

  /** Collects a group. The fleet and one mode are required. */
  public static final class Builder {
    private final String name;
    private double arriveHour;
    private @Nullable Double leaveHour;
    private @Nullable Integer socCells;
    private @Nullable Fleet fleet;
    private final List<Mode> modes = new ArrayList<>();
    private final List<Switch> switches = new ArrayList<>();

    private @Nullable FinalSoc finalSoc;
    private @Nullable FinalDistribution finalDistribution;

    private Builder(String name) {
      this.name = name;
    }

    /** In hours from the scenario's start, at the boundary of two steps. */
    public Builder arriveHour(double hour) {
      arriveHour = hour;
      return this;
    }

    /** In hours from the scenario's start, at the boundary of two steps. */
    public Builder leaveHour(double hour) {
      leaveHour = hour;
      return this;
    }

    public Builder socCells(int cells) {
      socCells = cells;
      return this;
    }

    public Builder fleet(Fleet fleet) {
      this.fleet = fleet;
      return this;
    }

    public Builder addMode(Mode mode) {
      modes.add(mode);
      return this;
    }

    public Builder addSwitch(String from, String to, double cost, double rushCost) {
      return addSwitch(
          from, to, new QuadraticSwitchCost(Series.unchecked(cost), Series.unchecked(rushCost)));
    }

    /** Adds a switch whose cost changes over time, or is a function of one's own. */
    public Builder addSwitch(String from, String to, SwitchCost cost) {
      switches.add(new Switch(from, to, cost));
      return this;
    }

    public Builder finalSoc(FinalSoc floor) {
      finalSoc = floor;
      return this;
    }

    public Builder finalDistribution(double weight, List<Band> target) {
      finalDistribution = new FinalDistribution(weight, target);
      return this;
    }

    boolean isEmpty() {
      return fleet == null
          && modes.isEmpty()
          && switches.isEmpty()
          && finalSoc == null
          && finalDistribution == null;
    }

    public Group build() {
      if (fleet == null) {
        throw new InputException("fleet is missing. Give the vehicles and their initial charge.");
      }
      return new Group(this, fleet);
    }
  }
}
