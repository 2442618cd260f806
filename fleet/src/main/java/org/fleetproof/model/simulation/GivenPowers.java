package org.fleetproof.model.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SessionStays;

/**
 * Reads sessions' powers that were worked out elsewhere. It refuses what a charger cannot deliver,
 * and takes rounded numbers for what they stand for.
 */
final class GivenPowers {
  /** Powers are taken to be good to this part of the rating at best, and to that at worst. */
  private static final double FINEST = 1e-7;

  private static final double COARSEST = 0.02;

  /** Rounding to two decimals or more may excuse an excess over the site's limit. */
  private static final double EXCUSED_KW = 0.005;

  /** Hours are taken to be good to so many at best, and to that part of a step at worst. */
  private static final double FINEST_HOURS = 1e-9;

  private static final double COARSEST_STEPS = 0.05;

  private final SessionSchedule idle;
  private final SessionStays stays;
  private final Sessions log;
  private final double stepHours;
  private final double roundingKw;
  private final double playHours;

  GivenPowers(SessionSchedule idle, double roundingKw, double roundingHours) {
    if (!(roundingKw >= 0 && roundingHours >= 0)) {
      throw new InputException(
          (roundingKw >= 0 ? "roundingHours is " + roundingHours : "roundingKw is " + roundingKw)
              + ". Give 0 or more.");
    }
    this.idle = idle;
    this.roundingKw = roundingKw;
    stays = idle.stays;
    log = stays.log();
    stepHours = idle.sessions.site().stepHours();
    playHours = FINEST_HOURS + Math.min(roundingHours, COARSEST_STEPS * stepHours);
  }

  /** Full power in the steps in which a session is on, until it is served. */
  List<Draw> ofModes(int session, IntBinaryOperator modeOfSessionInStep) {
    List<Draw> draws = new ArrayList<>();
    for (int step = idle.firstStep(session); step < idle.endStep(session); step++) {
      int mode = modeOfSessionInStep.applyAsInt(session, step);
      if (mode == SessionSchedule.ON) {
        draws.add(idle.stay(session, step));
      } else if (mode != 0) {
        throw new InputException(
            "Session %s at hour %s: there is no mode %d. Give 0 for off or 1 for on."
                .formatted(idle.name(session), hour(idle.stepHour(step)), mode));
      }
    }
    return upTo(draws, stays.needKwh(session));
  }

  /** Each step's energy is drawn evenly over the part of the step that lies within the stay. */
  List<Draw> ofMeans(int session, double[] kw) {
    if (kw.length != idle.model().steps()) {
      throw new InputException(
          "Session %s has %d powers. Give one for each of the %d steps."
              .formatted(idle.name(session), kw.length, idle.model().steps()));
    }
    List<Draw> draws = new ArrayList<>();
    for (int step = 0; step < kw.length; step++) {
      Draw full = idle.stay(session, step);
      double part = (full.toHour() - full.fromHour()) / stepHours;
      if (part > 0) {
        boolean fits = kw[step] <= part * full.kw() + playKw(session);
        draws.add(
            new Draw(
                full.fromHour(),
                full.toHour(),
                fits ? Math.min(full.kw(), kw[step] / part) : kw[step] / part));
      } else if (kw[step] != 0) {
        draws.add(new Draw(idle.stepHour(step), idle.stepHour(step + 1), kw[step]));
      }
    }
    return draws;
  }

  /** The first reading of the rounded powers that keeps the limits; if none does, the plainest. */
  PowerSchedule read(IntFunction<List<Draw>> given) {
    List<List<Draw>> draws =
        IntStream.range(0, stays.count()).mapToObj(one -> checked(one, given.apply(one))).toList();
    boolean fine = roundingKw <= EXCUSED_KW;
    PowerSchedule plain =
        reading(
            draws,
            (session, draw) -> {
              boolean full = fine && draw.kw() >= log.chargerKw(session) - playKw(session);
              return Stream.of(full ? atPower(draw, log.chargerKw(session)) : draw);
            });
    if (!fine || Metering.of(idle.sessions, plain).isWithinLimits()) {
      return plain;
    }
    Metering asGiven = Metering.of(idle.sessions, collect(draws));
    // The excess is first shared among all sessions, and at last each may have caused all of it.
    for (int sharing = stays.count();
        sharing > 0 && asGiven.overKw(asGiven.worstStep()) <= (roundingKw + FINEST) * stays.count();
        sharing /= 2) {
      int among = sharing;
      PowerSchedule lowered =
          reading(
              draws,
              (session, draw) ->
                  idle.steps(draw)
                      .mapToObj(
                          step ->
                              atPower(
                                  idle.within(draw, step),
                                  draw.kw()
                                      - Math.min(
                                          roundingKw + FINEST, asGiven.overKw(step) / among))));
      if (Metering.of(idle.sessions, lowered).isWithinLimits()) {
        return lowered;
      }
    }
    return plain;
  }

  private static PowerSchedule collect(List<List<Draw>> draws) {
    PowerSchedule.Builder schedule = PowerSchedule.builder(draws.size());
    for (int session = 0; session < draws.size(); session++) {
      for (Draw draw : draws.get(session)) {
        schedule.add(session, draw.fromHour(), draw.toHour(), draw.kw());
      }
    }
    return schedule.build();
  }

  private PowerSchedule reading(
      List<List<Draw>> given, BiFunction<Integer, Draw, Stream<Draw>> meant) {
    List<List<Draw>> read = new ArrayList<>();
    for (int index = 0; index < given.size(); index++) {
      int session = index;
      double leastKw = log.minChargerKw(session);
      List<Draw> draws = new ArrayList<>();
      for (Draw draw : given.get(session)) {
        double floor = draw.kw() >= leastKw - playKw(session) ? leastKw : 0;
        meant
            .apply(session, draw)
            .forEach(part -> draws.add(atPower(part, Math.max(floor, part.kw()))));
      }
      endEarly(session, draws);
      read.add(upTo(draws, log.energyKwh(session)));
    }
    return collect(read);
  }

  /** An on/off charger's last step may be given as the mean power that completes the need. */
  private void endEarly(int session, List<Draw> draws) {
    double ratedKw = log.chargerKw(session);
    if (draws.isEmpty() || log.minChargerKw(session) < ratedKw) {
      return;
    }
    Draw last = draws.get(draws.size() - 1);
    double lackingKwh = stays.needKwh(session) - draws.stream().mapToDouble(Draw::kwh).sum();
    if (last.kw() < ratedKw
        && idle.steps(last).count() == 1
        && lackingKwh <= playKw(session) * stepHours) {
      double toHour = last.fromHour() + (last.kwh() + Math.max(0, lackingKwh)) / ratedKw;
      draws.set(
          draws.size() - 1, new Draw(last.fromHour(), Math.min(last.toHour(), toHour), ratedKw));
    }
  }

  /** The draws, which end once they have delivered so much. */
  private static List<Draw> upTo(List<Draw> draws, double kwh) {
    List<Draw> kept = new ArrayList<>();
    double rounding = Metering.ROUNDING * kwh;
    double leftKwh = kwh;
    for (Draw draw : draws) {
      if (draw.kwh() <= leftKwh + rounding) {
        kept.add(draw);
      } else if (leftKwh > rounding) {
        kept.add(new Draw(draw.fromHour(), draw.fromHour() + leftKwh / draw.kw(), draw.kw()));
      }
      leftKwh -= draw.kwh();
    }
    return kept;
  }

  /** Those with any power, in the order of time, and within the session's stay and rating. */
  private List<Draw> checked(int session, List<Draw> given) {
    double ratedKw = log.chargerKw(session);
    double leftKwh = log.energyKwh(session);
    double busyUntil = stays.fromHour(session);
    List<Draw> draws = new ArrayList<>();
    for (Draw draw : given.stream().sorted(Comparator.comparingDouble(Draw::fromHour)).toList()) {
      if (Math.abs(draw.kw()) <= Metering.ROUNDING * ratedKw || draw.fromHour() == draw.toHour()) {
        continue;
      }
      if (!(draw.fromHour() >= stays.fromHour(session) - playHours
          && draw.fromHour() < draw.toHour()
          && draw.toHour() <= stays.toHour(session) + playHours)) {
        throw wrong(
            session,
            draw,
            "it can charge only from hour %s to %s. Keep the row within those, with enough decimals."
                .formatted(hour(stays.fromHour(session)), hour(stays.toHour(session))));
      }
      if (draw.fromHour() < busyUntil - playHours) {
        throw wrong(
            session, draw, "it has another power until hour " + hour(busyUntil) + ". Keep one.");
      }
      if (!(draw.kw() >= 0 && draw.kw() <= ratedKw + playKw(session))) {
        throw wrong(
            session, draw, "its charger gives from 0 to " + Numbers.plain(ratedKw) + " kW.");
      }
      Draw meant =
          new Draw(
              Math.max(busyUntil, instant(draw.fromHour())),
              Math.min(stays.toHour(session), instant(draw.toHour())),
              Math.min(ratedKw, draw.kw()));
      leftKwh -=
          (draw.kw() - playKw(session))
              * (meant.toHour()
                  - meant.fromHour()
                  - playOf(meant.fromHour())
                  - playOf(meant.toHour()));
      if (leftKwh < 0) {
        throw wrong(
            session,
            draw,
            "that brings it beyond its need of "
                + Numbers.plain(log.energyKwh(session))
                + " kWh. End its last row earlier.");
      }
      if (meant.fromHour() < meant.toHour()) {
        draws.add(meant);
        busyUntil = meant.toHour();
      }
    }
    return draws;
  }

  /**
   * The boundary of a step that a rounded hour stands for, or else the arrival or departure that it
   * is.
   */
  private double instant(double hour) {
    double boundary = nearestBoundary(hour);
    if (Math.abs(hour - boundary) <= playHours) {
      return boundary;
    }
    Intervals intervals = idle.sessions.intervals();
    int step = (int) Math.max(0, Math.min(idle.model().steps() - 1, hour / stepHours));
    return IntStream.range(intervals.first(step), intervals.first(step + 1))
        .mapToDouble(intervals::hour)
        .filter(event -> Math.abs(hour - event) <= FINEST_HOURS)
        .findFirst()
        .orElse(hour);
  }

  private double nearestBoundary(double hour) {
    return idle.stepHour((int) Math.round(hour / stepHours));
  }

  /** How far an {@link #instant} may still be from what was meant. */
  private double playOf(double hour) {
    return hour == nearestBoundary(hour) ? 0 : playHours;
  }

  /** How far a power may be from what was meant. */
  private double playKw(int session) {
    return FINEST * log.chargerKw(session)
        + Math.min(roundingKw, COARSEST * log.chargerKw(session));
  }

  private static Draw atPower(Draw draw, double kw) {
    return new Draw(draw.fromHour(), draw.toHour(), kw);
  }

  private InputException wrong(int session, Draw draw, String why) {
    return new InputException(
        "Session %s draws %s kW from hour %s to %s, but %s"
            .formatted(
                idle.name(session),
                Numbers.plain(draw.kw()),
                hour(draw.fromHour()),
                hour(draw.toHour()),
                why));
  }

  private static String hour(double hour) {
    return Numbers.significant(hour, 7);
  }
}
