package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/** A whole charging problem, immutable and validated. Its names are those of the case file. */
public final class Scenario implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final String description;
  private final @Nullable ZonedDateTime start;
  private final double horizonHours;
  private final double stepSeconds;
  private final int socCells;
  private final Timing timing;
  private final Fleet fleet;
  private final List<Mode> modes;
  private final List<Switch> switches;
  private final List<SwitchCost> switchCosts;
  private final @Nullable Series pricePerKwh;
  private final Site site;
  private final @Nullable FinalSoc finalSoc;
  private final @Nullable FinalDistribution finalDistribution;
  private final List<CustomCost> customCosts;

  private Scenario(Builder parts, Fleet fleet) {
    name = parts.name;
    description = parts.description;
    start = parts.start;
    horizonHours = parts.horizonHours;
    stepSeconds = parts.stepSeconds;
    socCells = parts.socCells;
    timing = parts.timing;
    this.fleet = fleet;
    modes = List.copyOf(parts.modes);
    switches = List.copyOf(parts.switches);
    switchCosts = List.copyOf(parts.switchCosts);
    pricePerKwh = parts.pricePerKwh;
    site = parts.site;
    finalSoc = parts.finalSoc;
    finalDistribution = parts.finalDistribution;
    customCosts = List.copyOf(parts.customCosts);
  }

  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** A builder that holds this scenario, to make a variant of it. */
  public Builder toBuilder() {
    Builder copy = builder(name).description(description).timing(timing).fleet(fleet).site(site);
    copy.grid(horizonHours, stepSeconds, socCells);
    copy.start = start;
    copy.pricePerKwh = pricePerKwh;
    copy.finalSoc = finalSoc;
    copy.finalDistribution = finalDistribution;
    copy.modes.addAll(modes);
    copy.switches.addAll(switches);
    copy.switchCosts.addAll(switchCosts);
    copy.customCosts.addAll(customCosts);
    return copy;
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  public Optional<ZonedDateTime> start() {
    return Optional.ofNullable(start);
  }

  public double horizonHours() {
    return horizonHours;
  }

  public double stepSeconds() {
    return stepSeconds;
  }

  public int socCells() {
    return socCells;
  }

  public Timing timing() {
    return timing;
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

  /** The cost of each of {@link #switches()}. */
  public List<SwitchCost> switchCosts() {
    return switchCosts;
  }

  public Optional<Series> pricePerKwh() {
    return Optional.ofNullable(pricePerKwh);
  }

  public Site site() {
    return site;
  }

  public Optional<FinalSoc> finalSoc() {
    return Optional.ofNullable(finalSoc);
  }

  public Optional<FinalDistribution> finalDistribution() {
    return Optional.ofNullable(finalDistribution);
  }

  public List<CustomCost> customCosts() {
    return customCosts;
  }

  /** Collects a scenario. The grid, the fleet and one mode are required. */
  public static final class Builder {
    private final String name;
    private String description = "";
    private @Nullable ZonedDateTime start;
    private double horizonHours;
    private double stepSeconds;
    private int socCells;
    private Timing timing = Timing.APPLIED;
    private @Nullable Fleet fleet;
    private final List<Mode> modes = new ArrayList<>();
    private final List<Switch> switches = new ArrayList<>();
    private final List<SwitchCost> switchCosts = new ArrayList<>();
    private @Nullable Series pricePerKwh;
    private Site site = Site.unlimited();
    private @Nullable FinalSoc finalSoc;
    private @Nullable FinalDistribution finalDistribution;
    private final List<CustomCost> customCosts = new ArrayList<>();

    private Builder(String name) {
      this.name = name;
    }

    public Builder description(String description) {
      this.description = description;
      return this;
    }

    public Builder start(ZonedDateTime start) {
      this.start = start;
      return this;
    }

    public Builder grid(double horizonHours, double stepSeconds, int socCells) {
      this.horizonHours = horizonHours;
      this.stepSeconds = stepSeconds;
      this.socCells = socCells;
      return this;
    }

    public Builder timing(Timing timing) {
      this.timing = timing;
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
      switches.add(Switch.of(from, to, cost));
      switchCosts.add(cost);
      return this;
    }

    public Builder pricePerKwh(Series price) {
      this.pricePerKwh = price;
      return this;
    }

    public Builder site(Site site) {
      this.site = site;
      return this;
    }

    public Builder finalSoc(double atLeast, double exceptShare) {
      this.finalSoc = new FinalSoc(atLeast, exceptShare);
      return this;
    }

    public Builder finalDistribution(double weight, List<Band> target) {
      this.finalDistribution = new FinalDistribution(weight, target);
      return this;
    }

    public Builder addCost(CustomCost cost) {
      customCosts.add(cost);
      return this;
    }

    /**
     * Validates and builds.
     *
     * @throws InputException naming the key that is wrong, and the fix
     */
    public Scenario build() {
      if (fleet == null) {
        throw new InputException("fleet is missing. Give the vehicles and their initial charge.");
      }
      Scenario scenario = new Scenario(this, fleet);
      new ScenarioRules(scenario).check();
      return scenario;
    }
  }
}
