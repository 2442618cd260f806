package org.fleetproof.cases.internal.data;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.fleetproof.formats.json.Json;

/** The stretch of real time that a case covers. */
public record Horizon(ZonedDateTime start, double hours) {
  private static final DateTimeFormatter MINUTES =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mmXXX", Locale.ROOT);

  /** No file covers more, and the end is still a date. */
  private static final double MOST_HOURS = 1e7;

  /** The horizon from the case's key horizonHours. */
  public static Horizon of(ZonedDateTime start, Json hours) {
    if (hours.number() <= 0) {
      throw hours.wrong("Give a number above 0.");
    }
    return new Horizon(start, Math.min(MOST_HOURS, hours.number()));
  }

  long firstSecond() {
    return start.toEpochSecond();
  }

  /** A hundredth of a second is forgiven, so that 0.666667 hours are 40 minutes. */
  long endSecond() {
    return firstSecond() + Math.max(1, (long) Math.ceil(3600 * hours - 0.01));
  }

  double hourOf(long epochSecond) {
    return (epochSecond - firstSecond()) / 3600.0;
  }

  /** A moment as the case's start is written, and in its zone. */
  String show(long epochSecond) {
    return MINUTES.format(Instant.ofEpochSecond(epochSecond).atZone(start.getZone()));
  }
}
