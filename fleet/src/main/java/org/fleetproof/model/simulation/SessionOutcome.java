package org.fleetproof.model.simulation;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fleetproof.fleet.flow.LeastConnection;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.LimitWording;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.model.sessions.SiteSteps;
import org.jspecify.annotations.Nullable;

/** The outcome of sessions. Every figure of the site comes from a {@link Metering}. */
public final class SessionOutcome extends Outcome {
  final Metering metering;
  private final SessionModel model;
  private final SiteSteps site;
  private final List<Unserved> unserved;
  private final int[] present;
  private final int[] charging;

  private SessionOutcome(SessionSchedule schedule, Metering metering, @Nullable Dispatch dispatch) {
    super(
        schedule, Departures.of(schedule), costs(metering, schedule.sessions.divisor()), dispatch);
    this.metering = metering;
    model = schedule.sessions;
    site = model.site();
    unserved = Unserved.of(schedule, metering);
    present = new int[site.count()];
    charging = new int[site.count()];
    for (int session = 0; session < vehicles(); session++) {
      for (int step = schedule.firstStep(session); step < schedule.endStep(session); step++) {
        present[step]++;
      }
      schedule.stepsCharging(session).forEach(step -> charging[step]++);
    }
  }

  static SessionOutcome of(SessionSchedule schedule, @Nullable Dispatch dispatch) {
    return new SessionOutcome(schedule, Metering.of(schedule.sessions, schedule.powers), dispatch);
  }

  private static Costs costs(Metering paid, int sessions) {
    return new Costs(
        paid.energyCost() / sessions,
        paid.switchingCost() / sessions,
        0,
        paid.trackingCost() / sessions,
        paid.unservedCost() / sessions,
        paid.demandCost() / sessions,
        paid.exportCost() / sessions);
  }

  /** The stays and needs of its sessions. */
  public SessionStays stays() {
    return model.stays();
  }

  /** A session counts once, for its strongest obstacle. */
  @Override
  public Misses misses() {
    Map<Integer, Unserved.Reason> reasons = new HashMap<>();
    unserved.forEach(part -> reasons.putIfAbsent(part.session(), part.reason()));
    int outOfReach = Collections.frequency(reasons.values(), Unserved.Reason.STAY);
    int excused = Collections.frequency(reasons.values(), Unserved.Reason.PENALTY);
    int unrepaired = Collections.frequency(reasons.values(), Unserved.Reason.CHOICE);
    return new Misses(
        outOfReach,
        excused,
        missed() - outOfReach - excused - unrepaired,
        unrepaired,
        List.of(),
        0);
  }

  @Override
  public double unservedKwh() {
    return missed() == 0 ? 0 : metering.unservedKwh();
  }

  @Override
  public List<Unserved> unserved() {
    return unserved;
  }

  @Override
  double neededKwh() {
    return stays().needKwh();
  }

  @Override
  public int cutSessions() {
    return stays().cutCount();
  }

  @Override
  public double outsideKwh() {
    return stays().outsideKwh();
  }

  @Override
  public OptionalDouble leastConnectionKw() {
    return OptionalDouble.of(LeastConnection.kw(model, metering.lackingKwh()));
  }

  @Override
  public int present(int step) {
    return present[step];
  }

  @Override
  public int charging(int step) {
    return charging[step];
  }

  @Override
  public double switchesPerVehicle() {
    return metering.switches() / inAll(1);
  }

  @Override
  public int limitBreaches() {
    return (int) IntStream.range(0, site.count()).filter(metering::breaches).count();
  }

  @Override
  public double worstBreach() {
    int step = metering.worstStep();
    return metering.breaches(step)
        ? Math.max(metering.overKw(step), metering.underKw(step)) / model.unitKw()
        : 0;
  }

  @Override
  public Optional<String> describeWorstBreach() {
    int step = metering.worstStep();
    if (!metering.breaches(step)) {
      return metering.belowMinimum().stream().mapToObj(this::describeMinimum).findFirst();
    }
    return Optional.of(
        "the site is %s kW %s in the step from %s"
            .formatted(
                Numbers.rough(worstBreach() * model.unitKw()),
                metering.overKw(step) > metering.underKw(step) ? "over maxKw" : "under minKw",
                LimitWording.clock(schedule().model(), step)));
  }

  private String describeMinimum(int session) {
    Draw least = Collections.min(schedule().draws(session), Comparator.comparingDouble(Draw::kw));
    return "session %s draws %s kW at hour %s, but its charger is off or draws at least %s kW"
        .formatted(
            ((SessionSchedule) schedule()).name(session),
            Numbers.significant(least.kw(), 9),
            Numbers.significant(least.fromHour(), 6),
            Numbers.plain(model.log().minChargerKw(session)));
  }

  @Override
  public boolean isWithinLimits() {
    return metering.isWithinLimits();
  }

  @Override
  public double meterBill() {
    return metering.meterBill();
  }

  @Override
  public double energyKwhPerVehicle() {
    return metering.deliveredKwh() / inAll(1);
  }

  @Override
  public OptionalDouble trackingRms() {
    return IntStream.range(0, site.count())
        .filter(step -> site.trackingWeight(step) > 0)
        .mapToDouble(
            step -> Math.pow((sitePowerKw(step) - site.targetKw(step)) / model.unitKw(), 2))
        .average()
        .stream()
        .map(Math::sqrt)
        .findFirst();
  }

  @Override
  public double modeShare(int step, int mode) {
    return (mode == SessionSchedule.ON ? charging[step] : present[step] - charging[step])
        / inAll(1);
  }

  @Override
  public double sitePowerKw(int step) {
    return site.baseKw(step) + metering.meanKw(step);
  }

  @Override
  public double highestKw(int step) {
    return site.baseKw(step) + metering.highestKw(step);
  }

  /** Only the meter's money counts, and only for at least as much energy. */
  @Override
  OptionalDouble savingOver(Outcome other) {
    return isWithinLimits()
            && unservedKwh() <= other.unservedKwh() + SessionSchedule.SERVED * stays().needKwh()
        ? OptionalDouble.of((other.meterBill() - meterBill()) / inAll(1))
        : OptionalDouble.empty();
  }
}
