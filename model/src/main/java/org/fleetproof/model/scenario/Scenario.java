package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A whole charging problem, immutable and validated. Its names are those of the case file.
 *
 * <p>Its vehicles are one fleet that stays throughout, or {@link #groups()}, or {@link
 * #sessions()}.
 */
public final class Scenario implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final String description;
  private final @Nullable ZonedDateTime start;
  private final double horizonHours;
  private final double stepSeconds;
  private final int socCells;
  private final Timing timing;
  private final List<Mode> modes;
  private final List<Group> groups;
  private final @Nullable Sessions sessions;
  private final @Nullable Series pricePerKwh;
  private final Site site;

  private final List<CustomCost> customCosts;

  private Scenario(Builder parts) {
    name = parts.name;
    description = parts.description;
    start = parts.start;
    horizonHours = parts.horizonHours;
    stepSeconds = parts.stepSeconds;
    socCells = parts.socCells;
    timing = parts.timing;
    sessions = parts.sessions;
    pricePerKwh = parts.pricePerKwh;
    site = parts.site;
    customCosts = List.copyOf(parts.customCosts);
    boolean plain = sessions == null && parts.groups.isEmpty();
    groups = plain ? List.of(parts.own.build()) : List.copyOf(parts.groups);
    new ScenarioRules(this, plain).check();
    modes =
        groups.stream()
            .flatMap(g -> g.modes().stream().map(mode -> mode.named(g.fullName(mode.name()))))
            .toList();
  }

  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Whether one length of time is a whole number of another, but for rounding. */
  public static boolean divides(double part, double whole) {
    return ScenarioRules.isNear(whole / part, Math.max(1, Math.rint(whole / part)));
  }

  /** A builder that holds this scenario, to make a variant of it. */
  public Builder toBuilder() {
    Builder copy = builder(name).description(description).timing(timing).site(site);
    copy.grid(horizonHours, stepSeconds, socCells);
    copy.start = start;
    copy.pricePerKwh = pricePerKwh;
    copy.sessions = sessions;
    if (hasGroups()) {
      copy.groups.addAll(groups);
    } else if (sessions == null) {
      copy.own = groups.get(0).toBuilder();
    }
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

  /** The cells of one of its groups: its own, or else the scenario's, or else chosen by a rule. */
  public int cellsOf(Group group) {
    return group.socCells().orElseGet(() -> socCells > 0 ? socCells : CellRule.cells(this, group));
  }

  /** The same groups on another grid. */
  public Scenario onGrid(double otherStepSeconds, ToIntFunction<Group> cells) {
    Builder copy = toBuilder();
    copy.groups.replaceAll(group -> group.toBuilder().socCells(cells.applyAsInt(group)).build());
    return copy.grid(
            horizonHours, otherStepSeconds, hasGroups() ? 0 : cells.applyAsInt(groups.get(0)))
        .build();
  }

  /** The cells of each group that has none of its own; 0 if the scenario gives none. */
  public int socCells() {
    return socCells;
  }

  public Timing timing() {
    return timing;
  }

  /** The groups. A fleet that is stated directly is one group with no name; sessions are none. */
  public List<Group> groups() {
    return groups;
  }

  /** Whether its vehicles are stated as named groups. */
  public boolean hasGroups() {
    return !groups.isEmpty() && !groups.get(0).name().isEmpty();
  }

  public Optional<Sessions> sessions() {
    return Optional.ofNullable(sessions);
  }

  /** What one of those that it counts is called: "vehicle" or "session". */
  public String noun() {
    return sessions != null ? "session" : "vehicle";
  }

  /** The number of its vehicles or sessions. */
  public int vehicles() {
    return sessions != null
        ? sessions.count()
        : groups.stream().mapToInt(group -> group.fleet().vehicles()).sum();
  }

  /** All groups' modes under their {@linkplain Group#fullName full names}. */
  public List<Mode> modes() {
    return modes;
  }

  public Optional<Series> pricePerKwh() {
    return Optional.ofNullable(pricePerKwh);
  }

  public Site site() {
    return site;
  }

  public List<CustomCost> customCosts() {
    return customCosts;
  }

  /** Collects a scenario. It needs the grid, and a fleet with one mode, or groups, or sessions. */
  public static final class Builder {
    private final String name;
    private String description = "";
    private @Nullable ZonedDateTime start;
    private double horizonHours;
    private double stepSeconds;
    private int socCells;
    private Timing timing = Timing.APPLIED;
    private Group.Builder own = Group.builder("");
    private final List<Group> groups = new ArrayList<>();
    private @Nullable Sessions sessions;
    private @Nullable Series pricePerKwh;
    private Site site = Site.unlimited();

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

    /** The grid with cells that are {@linkplain Scenario#cellsOf chosen} for each group. */
    public Builder grid(double horizonHours, double stepSeconds) {
      return grid(horizonHours, stepSeconds, 0);
    }

    public Builder timing(Timing timing) {
      this.timing = timing;
      return this;
    }

    /** Adds a group. Groups stand in place of a fleet with its modes, switches and final terms. */
    public Builder addGroup(Group group) {
      groups.add(group);
      return this;
    }

    /** Sessions stand in place of a fleet with its modes, switches and final terms. */
    public Builder sessions(Sessions sessions) {
      this.sessions = sessions;
      return this;
    }

    public Builder fleet(Fleet fleet) {
      own.fleet(fleet);
      return this;
    }

    public Builder addMode(Mode mode) {
      own.addMode(mode);
      return this;
    }

    public Builder addSwitch(String from, String to, double cost, double rushCost) {
      own.addSwitch(from, to, cost, rushCost);
      return this;
    }

    /** Adds a switch whose cost changes over time, or is a function of one's own. */
    public Builder addSwitch(String from, String to, SwitchCost cost) {
      own.addSwitch(from, to, cost);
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
      return finalSoc(new FinalSoc(atLeast, exceptShare));
    }

    public Builder finalSoc(FinalSoc floor) {
      own.finalSoc(floor);
      return this;
    }

    public Builder finalDistribution(double weight, List<Band> target) {
      own.finalDistribution(weight, target);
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
      if ((own.isEmpty() ? 0 : 1) + (groups.isEmpty() ? 0 : 1) + (sessions == null ? 0 : 1) > 1) {
        throw new InputException(
            "the vehicles are stated in more than one way. Give either fleet with its modes,"
                + " switches and final terms, or groups, or sessions.");
      }
      return new Scenario(this);
    }
  }
}
