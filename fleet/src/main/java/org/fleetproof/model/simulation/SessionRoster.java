package org.fleetproof.model.simulation;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.fleetproof.fleet.chargers.SessionPlanner;
import org.fleetproof.fleet.dispatch.SessionRule;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SessionModel;

/**
 * The sessions of a case.
 *
 * @param model the source itself, or for another number of sessions one with copies of its log
 */
record SessionRoster(FleetModel source, FleetModel model) implements Roster {
  /** A session with its names, its draws under two rules and the planner's share. */
  private static final int BYTES_PER_SESSION = 1000;

  static void check(FleetModel model, int count) {
    if (!model.scenario().customCosts().isEmpty()) {
      throw new InputException(
          model.name()
              + " has a cost of its own, with which sessions cannot be scheduled or simulated."
              + " Leave that cost out, or only solve the case.");
    }
    long most =
        Math.max(model.scenario().vehicles(), Runtime.getRuntime().maxMemory() / BYTES_PER_SESSION);
    if (count > most) {
      throw new InputException(
          "%d sessions do not fit in the heap. Ask for at most %d, or give Java more memory with -Xmx."
              .formatted(count, most));
    }
  }

  /**
   * Whole copies of the log and then a random part of it, at a site in proportion. An empty log
   * stays so.
   */
  static SessionRoster draw(FleetModel source, int count, long seed) {
    Scenario scenario = source.scenario();
    Sessions log = scenario.sessions().orElseThrow();
    if (count == log.count() || log.count() == 0) {
      return new SessionRoster(source, source);
    }
    IntUnaryOperator copies = Arrivals.copies(log.count(), count, seed);
    Sessions.Builder copied = log.emptied();
    for (int session = 0; session < count; session++) {
      int one = copies.applyAsInt(session);
      int copy = session / log.count();
      copied.add(
          log.arriveHour(one),
          log.leaveHour(one),
          log.energyKwh(one),
          log.chargerKw(one),
          Arrivals.copyName(log.id(one), copy),
          Arrivals.copyName(log.station(one), copy));
    }
    Site site = scenario.site().times((double) count / log.count());
    Scenario sized = scenario.toBuilder().sessions(copied.build()).site(site).build();
    return new SessionRoster(source, FleetModel.of(sized, source.refine()));
  }

  SessionModel sessions() {
    return model.sessions().orElseThrow();
  }

  @Override
  public SessionSchedule arrivals() {
    return new SessionSchedule(this, PowerSchedule.builder(model.scenario().vehicles()).build());
  }

  @Override
  public Schedule byModes(IntBinaryOperator modeOfSessionInStep) {
    GivenPowers given = new GivenPowers(arrivals(), 0, 0);
    return byDraws(session -> given.ofModes(session, modeOfSessionInStep), 0, 0);
  }

  @Override
  public Schedule byMeanPowers(IntFunction<double[]> powerKw, double roundingKw) {
    GivenPowers given = new GivenPowers(arrivals(), roundingKw, 0);
    return byDraws(session -> given.ofMeans(session, powerKw.apply(session)), roundingKw, 0);
  }

  @Override
  public Schedule byDraws(IntFunction<List<Draw>> draws, double roundingKw, double roundingHours) {
    return new SessionSchedule(
        this, new GivenPowers(arrivals(), roundingKw, roundingHours).read(draws));
  }

  @Override
  public Outcome dispatch(Dispatch rule) {
    return SessionOutcome.of(
        new SessionSchedule(this, SessionRule.run(sessions(), rule == Dispatch.LEAST_LAXITY)),
        rule);
  }

  @Override
  public JudgedSchedule plan(TimeBudget budget, boolean excusing) {
    SessionPlanner planner = new SessionPlanner(sessions(), budget);
    return new SessionSchedule(this, planner.plan()).judge(planner, budget);
  }
}
