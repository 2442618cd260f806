package org.fleetproof.compare.output;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.scenario.Scenario;

/** Hours from a case's start as people read them: on the clock, if the case has a start. */
public record Clock(Optional<ZonedDateTime> start, double horizonHours) {
  private static final double SECOND = 1.0 / 3600;

  public static Clock of(Scenario scenario) {
    return new Clock(scenario.start(), scenario.horizonHours());
  }

  /** The time after so many elapsed hours, to the second. The case must have a start. */
  public ZonedDateTime time(double hour) {
    return start.orElseThrow().plusSeconds(Math.round(3600 * hour));
  }

  /**
   * Such as "13:05"; "15 Jun 13:05" unless the horizon and the hour lie in one day; or "hour 5.5".
   */
  public String at(double hour) {
    if (start.isEmpty()) {
      return "hour " + Numbers.significant(hour, 5);
    }
    boolean oneDay = isSameDay(0, horizonHours - SECOND) && isSameDay(0, hour);
    return (oneDay ? "" : format("d MMM ", time(hour))) + timeOfDay(hour);
  }

  /** Such as "13:05–14:10". The end has a date only if it lies in another day. */
  public String between(double fromHour, double toHour) {
    if (start.isEmpty()) {
      return Numbers.significant(fromHour, 5) + "–" + Numbers.significant(toHour, 5) + " h";
    }
    if (isSameDay(fromHour, toHour)) {
      return at(fromHour) + "–" + timeOfDay(toHour);
    }
    return at(fromHour) + "–" + (isSameDay(fromHour, toHour - SECOND) ? "24:00" : at(toHour));
  }

  /** Such as "10 min" or "2.5 h". */
  public static String duration(double hours) {
    return hours < 1 ? Numbers.rough(60 * hours) + " min" : Numbers.significant(hours, 4) + " h";
  }

  /** Such as "Europe/Oslo" or "UTC-07:00". The case must have a start. */
  public String zone() {
    ZoneId zone = start.orElseThrow().getZone();
    return zone instanceof ZoneOffset offset
        ? ZoneId.ofOffset("UTC", offset).getId()
        : zone.getId();
  }

  public static String format(String pattern, ZonedDateTime time) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time);
  }

  private boolean isSameDay(double hour, double other) {
    return time(hour).toLocalDate().equals(time(other).toLocalDate());
  }

  /** A time that a change of the clocks makes occur twice has its offset. */
  private String timeOfDay(double hour) {
    ZonedDateTime time = time(hour);
    boolean twice = time.getZone().getRules().getValidOffsets(time.toLocalDateTime()).size() > 1;
    return format(twice ? "HH:mm (xxx)" : "HH:mm", time);
  }
}
