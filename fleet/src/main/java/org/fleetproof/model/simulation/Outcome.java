package org.fleetproof.model.simulation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.FleetModel;
import org.jspecify.annotations.Nullable;

/**
 * What became of one fleet under one schedule. Steps are those of the simulation's mesh.
 *
 * <p>A schedule from {@link Scheduling} has no dispatch, and only one that follows a policy has a
 * continuum.
 */
public abstract sealed class Outcome permits ModeOutcome, SessionOutcome {
  /** The loss of charge that counts for {@link #drained()}; a parked battery loses less. */
  public static final double DRAINED = 0.05;

  final Departures departures;
  private final Schedule schedule;
  private final Costs costs;
  private final @Nullable Dispatch dispatch;

  Outcome(Schedule schedule, Departures departures, Costs costs, @Nullable Dispatch dispatch) {
    this.schedule = schedule;
    this.departures = departures;
    this.costs = costs;
    this.dispatch = dispatch;
  }

  /** Replays plans that were made elsewhere. */
  public static Outcome of(Plans plans) {
    return new ModeOutcome(new Replay(plans), Misses.given(plans), null, null);
  }

  public Schedule schedule() {
    return schedule;
  }

  /** The rule that made it, which it must have. */
  public Dispatch dispatch() {
    return Objects.requireNonNull(dispatch, "No dispatch made this schedule.");
  }

  /**
   * Whether it comes from a policy's {@link Simulation}. If not, what asks for the continuum
   * throws.
   */
  public boolean hasPolicy() {
    return false;
  }

  Continuum continuum() {
    throw new IllegalStateException("This schedule follows no policy. Ask hasPolicy() first.");
  }

  public int vehicles() {
    return schedule.vehicles();
  }

  /** A figure for each vehicle as one for the whole site. A site without any counts as one. */
  public double inAll(double perVehicle) {
    return perVehicle * Math.max(1, vehicles());
  }

  /** The number of vehicles that leave below the floor, or of sessions not fully served. */
  public int missed() {
    return departures.missed();
  }

  /** Why they do. */
  public abstract Misses misses();

  public double missedShare() {
    return missed() / inAll(1);
  }

  /** The charge with which the emptiest vehicle leaves. A session's is the part of its need met. */
  public double lowestFinalSoc() {
    return departures.lowestSoc();
  }

  /** How far below the floor those who miss it end, on average; 0 if none does. */
  public double meanShortfall() {
    return departures.meanShortfall();
  }

  /**
   * How many of those who miss the floor leave more than {@link #DRAINED} emptier than they came.
   */
  public int drained() {
    return departures.drained();
  }

  /** How many vehicles run empty on the way: a mode asks for charge that they no longer have. */
  public int ranEmpty() {
    return 0;
  }

  /** The energy that all sessions together need and do not get; 0 if there are no sessions. */
  public double unservedKwh() {
    return 0;
  }

  /** That energy by session and reason. */
  public List<Unserved> unserved() {
    return List.of();
  }

  /** The energy that all sessions need within the horizon; 0 if there are none. */
  double neededKwh() {
    return 0;
  }

  /** The number of sessions that an edge of the horizon cuts. */
  public int cutSessions() {
    return 0;
  }

  /** The part of their needs that lies outside the horizon. */
  public double outsideKwh() {
    return 0;
  }

  /**
   * The smallest constant maxKw under which sessions' chargers could deliver as much, if they ran
   * at any power.
   */
  public OptionalDouble leastConnectionKw() {
    return OptionalDouble.empty();
  }

  /** The number of vehicles that are there at some time in a step. */
  public abstract int present(int step);

  /** The number that draw power in a step. */
  public abstract int charging(int step);

  public abstract double switchesPerVehicle();

  /** How far the mode shares lie from the continuum's: the RMS over all steps and modes. */
  public double meanFieldRms() {
    FleetModel model = schedule.model();
    double squares = 0;
    for (int step = 0; step < model.steps(); step++) {
      for (int mode = 0; mode < model.modes(); mode++) {
        double gap = modeShare(step, mode) - continuumShare(step, mode);
        squares += gap * gap;
      }
    }
    return Math.sqrt(squares / model.steps() / model.modes());
  }

  /** The number of steps that are beyond a share or site limit at some instant. */
  public abstract int limitBreaches();

  /** The deepest of those breaches, in shares; site power counts as in {@link #trackingRms()}. */
  public abstract double worstBreach();

  /** That breach with its place and time, or else a power that a charger cannot draw. */
  public abstract Optional<String> describeWorstBreach();

  /** Whether no limit is broken, and no more end below the floor than exceptShare allows. */
  public abstract boolean isWithinLimits();

  /** The model's objective on this fleet, comparable with the mean-field optimum. */
  public double costPerVehicle() {
    return costs.total();
  }

  /**
   * {@link #costPerVehicle()} without the {@linkplain Costs#rush() rush term}, which exists only on
   * a grid.
   */
  public double bill() {
    return costs.energy()
        + costs.switching()
        + costs.tracking()
        + costs.shortfall()
        + costs.demand()
        + costs.export();
  }

  /** What the whole site pays its supplier: with the base load, less what its exports earn. */
  public abstract double meterBill();

  /**
   * What the same schedule really does. That is this outcome, unless the paper's timing has billed
   * and limited each mode a step late.
   */
  public Outcome applied() {
    return this;
  }

  /** The terms of {@link #costPerVehicle()}. */
  public Costs costs() {
    return costs;
  }

  /** The same terms on the continuum. They add up to the policy's objective. */
  public Costs continuumCosts() {
    return continuum().costs();
  }

  /** The energy drawn less that fed back. */
  public abstract double energyKwhPerVehicle();

  /** The site's highest mean power over a step: the fleet with the base load. */
  public double peakPowerKw() {
    return IntStream.range(0, schedule.model().steps())
        .mapToDouble(this::sitePowerKw)
        .max()
        .orElse(0);
  }

  /**
   * The root mean square distance from the targets, if the case has any. In shares; site power
   * counts as a share of the whole fleet at its largest power.
   */
  public abstract OptionalDouble trackingRms();

  /** The share of the fleet in a mode during a step, once its switches are made. */
  public abstract double modeShare(int step, int mode);

  /** The continuum's share in a mode during a step. */
  public double continuumShare(int step, int mode) {
    return continuum().control().share(step, mode);
  }

  /** The mean power of the fleet and the base load over a step. */
  public abstract double sitePowerKw(int step);

  /**
   * The same where it is highest within the step, as far as vehicles start and stop within steps.
   */
  public double highestKw(int step) {
    return sitePowerKw(step);
  }

  /** The site's power with the continuum in place of the fleet. */
  public double continuumPowerKw(int step) {
    return continuum().control().powerKw(step) * vehicles() + baseLoadKw(step);
  }

  double baseLoadKw(int step) {
    FleetModel model = schedule.model();
    double scale = inAll(1) / Math.max(1, model.scenario().vehicles());
    return scale * model.grid().mean(model.scenario().site().baseLoadKw(), step, 0);
  }

  /** See {@link Baseline#saving()}. Neither outcome breaks a limit. */
  abstract OptionalDouble savingOver(Outcome other);
}
