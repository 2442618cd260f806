package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fleetproof.fleet.dispatch.Control;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;
import org.jspecify.annotations.Nullable;

/**
 * What became of one fleet under one schedule. Steps are those of the simulation's mesh.
 *
 * <p>A schedule from {@link Scheduling} follows no policy, and so has no dispatch and no continuum.
 */
public final class Outcome {
  /** The loss of charge that counts for {@link #drained()}; a parked battery loses less. */
  public static final double DRAINED = 0.05;

  /** The policy that a schedule comes from. */
  record Source(Dispatch dispatch, Control control, Costs continuumCosts) {}

  private final @Nullable Source source;
  private final Schedule schedule;
  private final Replay replay;
  private final Departures departures;
  private final Misses misses;

  Outcome(Replay replay, Misses misses, @Nullable Source source) {
    this.replay = replay;
    this.misses = misses;
    this.source = source;
    schedule = new Schedule(replay.schedule);
    departures = Departures.of(replay.schedule, replay.socs);
  }

  /** Replays plans that were made elsewhere. */
  public static Outcome of(Plans plans) {
    return of(plans, Misses.given(plans));
  }

  static Outcome of(Plans plans, Misses misses) {
    return new Outcome(new Replay(plans), misses, null);
  }

  /** Whether it comes from a {@link Simulation}. If not, what asks for the continuum throws. */
  public boolean hasPolicy() {
    return source != null;
  }

  private Source source() {
    if (source == null) {
      throw new IllegalStateException("This schedule follows no policy. Ask hasPolicy() first.");
    }
    return source;
  }

  public Dispatch dispatch() {
    return source().dispatch();
  }

  public int vehicles() {
    return schedule.vehicles();
  }

  /** The number of vehicles that leave below the floor, or of sessions not fully served. */
  public int missed() {
    return departures.missed();
  }

  /** Why they do. */
  public Misses misses() {
    return misses;
  }

  public double missedShare() {
    return (double) missed() / vehicles();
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
    return replay.ranEmpty.cardinality();
  }

  /** The energy that all sessions together need and do not get; 0 if there are no sessions. */
  public double unservedKwh() {
    return departures.unservedKwh();
  }

  /** The number of vehicles that are there throughout a step. */
  public int present(int step) {
    return replay.present[step];
  }

  /** The number that draw power in a step. */
  public int charging(int step) {
    return replay.charging[step];
  }

  public double switchesPerVehicle() {
    return replay.switchesPerVehicle();
  }

  /** How far the mode shares lie from the continuum's: the RMS over all steps and modes. */
  public double meanFieldRms() {
    double squares = 0;
    for (int step = 0; step < replay.modeShares.length; step++) {
      for (int mode = 0; mode < replay.modeShares[step].length; mode++) {
        double gap = modeShare(step, mode) - continuumShare(step, mode);
        squares += gap * gap;
      }
    }
    return Math.sqrt(squares / replay.modeShares.length / replay.modeShares[0].length);
  }

  /** The number of steps that are beyond a share or site limit at some instant. */
  public int limitBreaches() {
    return replay.limitBreaches;
  }

  /** The deepest of those breaches, in shares; site power counts as in {@link #trackingRms()}. */
  public double worstBreach() {
    return replay.worstBreach();
  }

  /** That breach with its place and time, if there is one. */
  public Optional<String> describeWorstBreach() {
    return replay.describeWorstBreach();
  }

  /** The model's objective on this fleet, comparable with the mean-field optimum. */
  public double costPerVehicle() {
    return costs().total();
  }

  /**
   * {@link #costPerVehicle()} without the {@linkplain Costs#rush() rush term}, which exists only on
   * a grid.
   */
  public double bill() {
    Costs costs = costs();
    return costs.energy()
        + costs.switching()
        + costs.tracking()
        + costs.shortfall()
        + costs.demand()
        + costs.export();
  }

  /**
   * What the same schedule really does. That is this outcome, unless the paper's timing has billed
   * and limited each mode a step late.
   */
  public Outcome applied() {
    FleetModel model = schedule.model();
    if (model.timing() == Timing.APPLIED) {
      return this;
    }
    Scenario applied = model.scenario().toBuilder().timing(Timing.APPLIED).build();
    Schedule same =
        Scheduling.of(FleetModel.of(applied, model.refine()))
            .withVehicles(vehicles())
            .withSeed(schedule.plans().arrivals().seed())
            .schedule(schedule::mode);
    return of(same.plans(), misses);
  }

  /** Whether no limit is broken, and no more end below the floor than exceptShare allows. */
  public boolean isWithinLimits() {
    return limitBreaches() == 0 && !departures.tooMany();
  }

  /** The terms of {@link #costPerVehicle()}. */
  public Costs costs() {
    return replay.costs;
  }

  /** The same terms on the continuum. They add up to the policy's objective. */
  public Costs continuumCosts() {
    return source().continuumCosts();
  }

  /** The energy drawn less that fed back. */
  public double energyKwhPerVehicle() {
    return Arrays.stream(replay.powerKw).sum() * schedule.model().grid().stepHours();
  }

  /** The site's highest mean power over a step: the fleet with the base load. */
  public double peakPowerKw() {
    return IntStream.range(0, replay.powerKw.length).mapToDouble(this::sitePowerKw).max().orElse(0);
  }

  /**
   * The root mean square distance from the targets, if the case has any. In shares; site power
   * counts as a share of the whole fleet at its largest power.
   */
  public OptionalDouble trackingRms() {
    return replay.trackingRms();
  }

  /** The share of the fleet in a mode during a step, once its switches are made. */
  public double modeShare(int step, int mode) {
    return replay.modeShares[step][mode];
  }

  /** The continuum's share in a mode during a step. */
  public double continuumShare(int step, int mode) {
    return source().control().share(step, mode);
  }

  /** The mean power of the fleet and the base load over a step. */
  public double sitePowerKw(int step) {
    return replay.powerKw[step] * vehicles() + baseLoadKw(step);
  }

  /** The site's power with the continuum in place of the fleet. */
  public double continuumPowerKw(int step) {
    return source().control().powerKw(step) * vehicles() + baseLoadKw(step);
  }

  public Schedule schedule() {
    return schedule;
  }

  private double baseLoadKw(int step) {
    FleetModel model = schedule.model();
    double scale = (double) vehicles() / model.scenario().vehicles();
    return scale
        * model.scenario().site().baseLoadKw().map(kw -> model.grid().mean(kw, step)).orElse(0.0);
  }
}
