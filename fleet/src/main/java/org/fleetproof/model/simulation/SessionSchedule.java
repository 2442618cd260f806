package org.fleetproof.model.simulation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.fleet.chargers.SessionPlanner;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;

/** The power that flows to each session at each instant. */
final class SessionSchedule extends Schedule {
  static final int ON = 1;

  /** A session that lacks no more than this part of its need is served. */
  static final double SERVED = 1e-7;

  /** With fewer in its file, a session that is served could be read as one that is not. */
  private static final int HOUR_DECIMALS = 12;

  private static final int DECIMALS = 9;

  final SessionModel sessions;
  final SessionStays stays;
  final PowerSchedule powers;
  private final SessionRoster roster;
  private final boolean hasStations;

  SessionSchedule(SessionRoster roster, PowerSchedule powers) {
    this.roster = roster;
    this.powers = powers;
    sessions = roster.sessions();
    stays = sessions.stays();
    hasStations =
        IntStream.range(0, stays.count()).anyMatch(one -> !stays.log().station(one).isEmpty());
  }

  @Override
  Roster roster() {
    return roster;
  }

  @Override
  JudgedSchedule judge(TimeBudget budget, boolean excusing) {
    return judge(new SessionPlanner(sessions, budget), budget);
  }

  JudgedSchedule judge(SessionPlanner planner, TimeBudget budget) {
    SessionOutcome outcome = SessionOutcome.of(this, null);
    return new JudgedSchedule(outcome, BillBound.of(planner, outcome), budget.hasStruck());
  }

  @Override
  public FleetModel model() {
    return roster.model();
  }

  @Override
  public int vehicles() {
    return stays.count();
  }

  @Override
  public String id(int session) {
    return stays.log().id(session);
  }

  /** For messages: its id, and its number in the schedule file if that differs. */
  String name(int session) {
    String number = Integer.toString(session + 1);
    return Spelling.shorten(id(session))
        + (id(session).equals(number) ? "" : " (vehicle " + number + ")");
  }

  @Override
  public int firstStep(int session) {
    return sessions.intervals().step(stays.first(session));
  }

  @Override
  public int endStep(int session) {
    int end = stays.end(session);
    return end == stays.first(session)
        ? firstStep(session)
        : sessions.intervals().step(end - 1) + 1;
  }

  /** Full power for the part of a step that lies within a session's stay. */
  Draw stay(int session, int step) {
    return within(
        new Draw(stays.fromHour(session), stays.toHour(session), stays.log().chargerKw(session)),
        step);
  }

  /** The part of a draw that lies in one of its {@link #steps}. */
  Draw within(Draw draw, int step) {
    return new Draw(
        Math.max(draw.fromHour(), stepHour(step)),
        Math.min(draw.toHour(), stepHour(step + 1)),
        draw.kw());
  }

  double stepHour(int step) {
    return sessions.intervals().stepHour(step);
  }

  /** The steps that a draw overlaps. */
  IntStream steps(Draw draw) {
    double hours = sessions.site().stepHours();
    int end = Math.min(model().steps(), (int) (draw.toHour() / hours) + 2);
    return IntStream.range(Math.max(0, (int) (draw.fromHour() / hours) - 1), end)
        .filter(step -> stepHour(step) < draw.toHour() && draw.fromHour() < stepHour(step + 1));
  }

  IntStream stepsCharging(int session) {
    return draws(session).stream().flatMapToInt(this::steps).distinct();
  }

  @Override
  public int origin(int session) {
    return session;
  }

  @Override
  public int mode(int session, int step) {
    if (step >= 0 && (step < firstStep(session) || step >= endStep(session))) {
      return ABSENT;
    }
    return stepsCharging(session).anyMatch(other -> other == step) ? ON : 0;
  }

  @Override
  public double[] socs(int session) {
    double[] kw = powerKw(session);
    double[] socs = new double[kw.length + 1];
    for (int step = 0; step < kw.length; step++) {
      socs[step + 1] =
          Math.min(1, socs[step] + kw[step] * sessions.site().stepHours() / stays.needKwh(session));
    }
    return socs;
  }

  @Override
  public double[] powerKw(int session) {
    double[] kw = new double[model().steps()];
    for (Draw draw : draws(session)) {
      steps(draw)
          .forEach(step -> kw[step] += within(draw, step).kwh() / sessions.site().stepHours());
    }
    return kw;
  }

  @Override
  public List<Draw> draws(int session) {
    return powers.of(session);
  }

  @Override
  public boolean misses(int session) {
    return unservedKwh(session) > 0;
  }

  @Override
  public double unservedKwh(int session) {
    double kwh = stays.needKwh(session) - draws(session).stream().mapToDouble(Draw::kwh).sum();
    return kwh > SERVED * stays.needKwh(session) ? kwh : 0;
  }

  @Override
  public boolean isAdjustable() {
    return Double.isFinite(stays.log().minChargerKw());
  }

  @Override
  public List<String> columns() {
    String times = model().scenario().start().isPresent() ? ",fromTime,toTime" : "";
    return List.of(
        ("vehicle,fromHour,toHour,powerKw,energyKwh"
                + times
                + ",session"
                + (hasStations ? ",station" : ""))
            .split(","));
  }

  /** A row for each draw, or else one that spends the stay at no power. */
  @Override
  public List<List<Object>> rows(int session) {
    List<Draw> draws = draws(session);
    double arrives = Math.max(0, stays.log().arriveHour(session));
    Draw nothing =
        stays.first(session) < stays.end(session)
            ? new Draw(stays.fromHour(session), stays.toHour(session), 0)
            : new Draw(arrives, arrives, 0);
    return (draws.isEmpty() ? List.of(nothing) : draws)
        .stream().map(draw -> row(session, draw)).toList();
  }

  private List<Object> row(int session, Draw draw) {
    List<Object> row =
        new ArrayList<>(
            List.of(
                session + 1,
                rounded(draw.fromHour(), HOUR_DECIMALS),
                rounded(draw.toHour(), HOUR_DECIMALS),
                rounded(draw.kw(), DECIMALS),
                rounded(draw.kwh(), DECIMALS)));
    for (ZonedDateTime start : model().scenario().start().stream().toList()) {
      row.add(start.plusSeconds(Math.round(3600 * draw.fromHour())));
      row.add(start.plusSeconds(Math.round(3600 * draw.toHour())));
    }
    row.add(id(session));
    if (hasStations) {
      row.add(stays.log().station(session));
    }
    return row;
  }

  private static BigDecimal rounded(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
  }
}
