package org.fleetproof.cases.internal.data;

import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.notation.Stamp;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;

/** When each vehicle of a log came and went, in real time. */
final class Stays {
  final LogTimes arrivals;
  final LogTimes departures;
  final boolean monthFirst;

  /** One column of dates for both times is the date of the arrival. */
  private final boolean sharesDate;

  private int overnight;
  private int repeated;
  private int skipped;

  Stays(DataTable table, Json keys, ZonedDateTime start, Map<String, String> facts) {
    arrivals = new LogTimes(table, keys.get("arrival"), keys, start);
    departures = new LogTimes(table, keys.get("departure"), keys, start);
    departures.shareZoneOf(arrivals);
    arrivals.shareZoneOf(departures);
    sharesDate =
        departures.columns().clock() != null
            && departures.columns().main().equals(arrivals.columns().main());
    facts.put("arrivals", "in column " + arrivals.columns().label());
    facts.put("departures", "in column " + departures.columns().label());
    List<Stamp> dates = Stream.concat(arrivals.dates(), departures.dates()).toList();
    monthFirst =
        DateOrder.isMonthFirst(dates, keys, start.toLocalDate(), arrivals.columns().main(), facts);
    String zone = arrivals.zone().label();
    String other = departures.zone().label();
    facts.put("zone", zone.equals(other) ? zone : zone + ", and for departures " + other);
  }

  Optional<ZonedDateTime> arrival(int row) {
    return arrivals.moment(row, monthFirst);
  }

  /** A time of day, or one in the hour that repeats, is the first such after the arrival. */
  Optional<ZonedDateTime> departure(int row, ZonedDateTime arrival) {
    Optional<Stamp> clock = clockAlone(row);
    if (clock.isEmpty()) {
      return departures.moment(row, monthFirst).map(moment -> after(arrival, moment));
    }
    LocalDateTime shown =
        arrival.toLocalDate().atStartOfDay().plusSeconds(clock.get().secondOfDay());
    return departures
        .place(shown, clock.get(), arrival.getZone())
        .map(moment -> after(arrival, moment))
        .map(moment -> moment.isBefore(arrival) ? moment.plusDays(1) : moment);
  }

  /** A departure that has no date of its own. */
  private Optional<Stamp> clockAlone(int row) {
    return departures.stamp(row).filter(stamp -> sharesDate || !stamp.hasDate());
  }

  private static ZonedDateTime after(ZonedDateTime arrival, ZonedDateTime moment) {
    return moment.isBefore(arrival) ? moment.withLaterOffsetAtOverlap() : moment;
  }

  /** Keeps count of the sessions whose times a missing date or a clock change leaves open. */
  void count(int row, ZonedDateTime arrival, ZonedDateTime departure) {
    boolean nextDay = departure.toLocalDate().isAfter(arrival.toLocalDate());
    overnight += nextDay && clockAlone(row).isPresent() ? 1 : 0;
    repeated += isRepeated(arrival) || isRepeated(departure) ? 1 : 0;
    skipped += wasMoved(arrivals, row, arrival) || wasMoved(departures, row, departure) ? 1 : 0;
  }

  private static boolean isRepeated(ZonedDateTime moment) {
    return !moment.withEarlierOffsetAtOverlap().equals(moment.withLaterOffsetAtOverlap());
  }

  private static boolean wasMoved(LogTimes times, int row, ZonedDateTime moment) {
    int shown = Math.max(0, times.stamp(row).orElseThrow().secondOfDay()) % 86_400;
    return shown != moment.toLocalTime().toSecondOfDay();
  }

  /** Adds what had to be assumed about single rows. */
  void explain(Map<String, String> facts) {
    if (overnight > 0) {
      facts.put(
          "overnight",
          "stays: " + overnight + ", whose departure has no date and is taken on the next day");
    }
    if (repeated > 0) {
      facts.put(
          "repeated",
          "hour as the clocks go back: a time in it is taken as the first that fits, in "
              + repeated
              + " of the sessions");
    }
    if (skipped > 0) {
      facts.put(
          "skipped",
          "hour as the clocks go forward: a time in it is taken as winter time, in "
              + skipped
              + " of the sessions");
    }
  }
}
