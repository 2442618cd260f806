package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fleetproof.fleet.dispatch.Urgency;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;
import org.jspecify.annotations.Nullable;

/** The outcome of vehicles in modes. Every figure comes from a {@link Replay}. */
final class ModeOutcome extends Outcome {
  /** A schedule that leaves out more than this part of the baseline's energy does another job. */
  private static final double MOST_UNDELIVERED = 0.01;

  private static final double ROUNDING = 1e-9;

  private final Replay replay;
  private final Misses misses;
  private final FleetModel model;
  private final @Nullable Continuum continuum;

  ModeOutcome(
      Replay replay, Misses misses, @Nullable Dispatch dispatch, @Nullable Continuum continuum) {
    super(
        new ModeSchedule(replay.schedule),
        Departures.of(replay.schedule, replay.socs),
        replay.costs,
        dispatch);
    this.replay = replay;
    this.misses = misses;
    this.continuum = continuum;
    model = replay.schedule.model();
  }

  /** Of the planner's schedule, in which so many were topped up afterwards. */
  static ModeOutcome planned(Plans plans, int replanned) {
    return new ModeOutcome(new Replay(plans), Misses.planned(plans, replanned), null, null);
  }

  Plans plans() {
    return replay.schedule;
  }

  @Override
  public boolean hasPolicy() {
    return continuum != null;
  }

  @Override
  Continuum continuum() {
    return continuum == null ? super.continuum() : continuum;
  }

  @Override
  public Misses misses() {
    return misses;
  }

  @Override
  public int ranEmpty() {
    return replay.ranEmpty.cardinality();
  }

  @Override
  public int present(int step) {
    return replay.present[step];
  }

  @Override
  public int charging(int step) {
    return replay.charging[step];
  }

  @Override
  public double switchesPerVehicle() {
    return replay.switchesPerVehicle();
  }

  @Override
  public int limitBreaches() {
    return replay.limitBreaches;
  }

  @Override
  public double worstBreach() {
    return replay.worstBreach();
  }

  @Override
  public Optional<String> describeWorstBreach() {
    return replay.describeWorstBreach();
  }

  @Override
  public boolean isWithinLimits() {
    return limitBreaches() == 0 && !departures.tooMany();
  }

  @Override
  public double meterBill() {
    double base =
        IntStream.range(0, model.steps())
            .mapToDouble(k -> model.pricePerKwh(k) * baseLoadKw(k))
            .sum();
    return inAll(costs().energy() + costs().demand() + costs().export())
        + base * model.grid().stepHours();
  }

  @Override
  public Outcome applied() {
    if (model.timing() == Timing.APPLIED) {
      return this;
    }
    Scenario applied = model.scenario().toBuilder().timing(Timing.APPLIED).build();
    FleetModel paid = FleetModel.of(applied, model.refine()).forFleet(vehicles());
    Plans same =
        ModeRoster.draw(paid, vehicles(), plans().arrivals().seed()).plans(schedule()::mode);
    return new ModeOutcome(new Replay(same), misses, null, null);
  }

  @Override
  public double energyKwhPerVehicle() {
    return Arrays.stream(replay.powerKw).sum() * model.grid().stepHours();
  }

  @Override
  public OptionalDouble trackingRms() {
    return replay.trackingRms();
  }

  @Override
  public double modeShare(int step, int mode) {
    return replay.modeShares[step][mode];
  }

  @Override
  public double sitePowerKw(int step) {
    return replay.powerKw[step] * vehicles() + baseLoadKw(step);
  }

  /**
   * A penalty that the other pays is no saving, while one that this pays beyond it is taken off. It
   * may deliver less only if that is next to nothing, and its penalty outweighs its cost.
   */
  @Override
  OptionalDouble savingOver(Outcome other) {
    if (ranEmpty() > 0 || model.timing() == Timing.PAPER) {
      return OptionalDouble.empty();
    }
    double money = other.bill() - other.costs().shortfall();
    double penalty = Math.max(0, costs().shortfall() - other.costs().shortfall());
    double undelivered = undeliveredPart(((ModeOutcome) other).replay.socs);
    boolean delivers =
        undelivered <= ROUNDING
            || (undelivered <= MOST_UNDELIVERED
                && penalty > 0
                && penalty >= undelivered * Math.abs(money));
    return delivers
        ? OptionalDouble.of(money - (bill() - costs().shortfall()) - penalty)
        : OptionalDouble.empty();
  }

  /** The largest part of what other final charges give a group that this schedule does not. */
  private double undeliveredPart(double[] otherSocs) {
    Arrivals fleet = plans().arrivals();
    double[] given = new double[model.chain().blocks().size()];
    double[] withheld = new double[given.length];
    for (int vehicle = 0; vehicle < fleet.count(); vehicle++) {
      Block block = fleet.block(vehicle);
      double goal = Urgency.goal(block.group());
      double reached = Math.min(goal, otherSocs[vehicle]);
      given[block.index()] += reached - Math.min(goal, fleet.soc(vehicle));
      withheld[block.index()] += reached - Math.min(goal, replay.socs[vehicle]);
    }
    return IntStream.range(0, given.length)
        .filter(group -> withheld[group] > ROUNDING * fleet.count())
        .mapToDouble(group -> withheld[group] / Math.max(given[group], withheld[group]))
        .max()
        .orElse(0);
  }
}
