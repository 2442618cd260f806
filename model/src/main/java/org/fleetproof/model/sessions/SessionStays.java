package org.fleetproof.model.sessions;

import java.util.stream.IntStream;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Sessions;

/**
 * What the horizon holds of each session: the intervals in which it can charge, and its need. One
 * that an edge of the horizon cuts needs the same share of its energy as of its time.
 */
public final class SessionStays {
  /** A time this near to a multiple of the resolution is that multiple. */
  private static final double WHOLE = 1e-8;

  private static final double USUAL_RESOLUTION_SECONDS = 60;

  private final Sessions log;
  private final double horizonHours;
  private final double resolutionSeconds;
  private final Intervals intervals;
  private final int[] first;
  private final int[] end;

  /** A finer grid keeps the stays: its ticks are so many times shorter than the resolution. */
  SessionStays(Scenario scenario, Sessions log, int steps, int refine) {
    this.log = log;
    horizonHours = scenario.horizonHours();
    double stepSeconds = scenario.stepSeconds();
    resolutionSeconds =
        log.resolutionSeconds()
            .orElse(
                Scenario.divides(USUAL_RESOLUTION_SECONDS, stepSeconds)
                    ? USUAL_RESOLUTION_SECONDS
                    : stepSeconds);
    double ticksPerStep = Math.rint(stepSeconds / resolutionSeconds);
    if (ticksPerStep * steps > Integer.MAX_VALUE) {
      throw new InputException(
          "sessions.resolutionSeconds is %s, which cuts the horizon into more than the limit of 2 billion parts. Give a longer one."
              .formatted(Numbers.plain(resolutionSeconds)));
    }
    double parts = ticksPerStep * steps / refine;
    first = new int[log.count()];
    end = new int[log.count()];
    for (int session = 0; session < first.length; session++) {
      double leaves = Math.floor(log.leaveHour(session) / horizonHours * parts + WHOLE);
      double arrives = Math.ceil(log.arriveHour(session) / horizonHours * parts - WHOLE);
      end[session] = refine * (int) Math.min(parts, leaves);
      first[session] = Math.min(end[session], refine * (int) Math.max(0, arrives));
    }
    IntStream events =
        IntStream.range(0, 2 * first.length)
            .filter(event -> first[event / 2] < end[event / 2])
            .map(event -> event % 2 == 0 ? first[event / 2] : end[event / 2]);
    intervals = new Intervals(horizonHours, steps, (int) ticksPerStep, events);
    for (int session = 0; session < first.length; session++) {
      first[session] = intervals.at(first[session]);
      end[session] = intervals.at(end[session]);
    }
  }

  public Sessions log() {
    return log;
  }

  public int count() {
    return first.length;
  }

  Intervals intervals() {
    return intervals;
  }

  public double resolutionSeconds() {
    return resolutionSeconds;
  }

  /** The first interval in which a session can charge; its {@link #end} if there is none. */
  public int first(int session) {
    return first[session];
  }

  /** The interval after its last. */
  public int end(int session) {
    return end[session];
  }

  /** The hour from which it can charge. */
  public double fromHour(int session) {
    return intervals.hour(first[session]);
  }

  /** The hour until which it can charge. */
  public double toHour(int session) {
    return intervals.hour(end[session]);
  }

  /** Whether a part of its stay lies outside the horizon. */
  public boolean isCut(int session) {
    return log.arriveHour(session) < 0 || log.leaveHour(session) > horizonHours;
  }

  /** The energy that it needs within the horizon. */
  public double needKwh(int session) {
    if (!isCut(session)) {
      return log.energyKwh(session);
    }
    double arrives = log.arriveHour(session);
    double leaves = log.leaveHour(session);
    double within = Math.min(horizonHours, leaves) - Math.max(0, arrives);
    return log.energyKwh(session) * within / (leaves - arrives);
  }

  /** The part of that need which its charger can deliver during its stay. */
  public double fitKwh(int session) {
    double most = log.chargerKw(session) * (toHour(session) - fromHour(session));
    return Math.min(most, needKwh(session));
  }

  /** The energy that all need within the horizon. */
  public double needKwh() {
    return IntStream.range(0, count()).mapToDouble(this::needKwh).sum();
  }

  /** How many sessions an edge of the horizon cuts. */
  public int cutCount() {
    return (int) IntStream.range(0, count()).filter(this::isCut).count();
  }

  /** What those need outside the horizon. */
  public double outsideKwh() {
    return IntStream.range(0, count()).mapToDouble(s -> log.energyKwh(s) - needKwh(s)).sum();
  }

  /** The part of the need that not even full power can deliver. */
  public double beyondStaysKwh() {
    return IntStream.range(0, count())
        .mapToDouble(session -> needKwh(session) - fitKwh(session))
        .sum();
  }
}
