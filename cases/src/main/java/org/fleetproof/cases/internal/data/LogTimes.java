package org.fleetproof.cases.internal.data;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Span;
import org.fleetproof.cases.internal.notation.Stamp;
import org.fleetproof.cases.internal.notation.Words;
import org.fleetproof.cases.internal.notation.Zones;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/** The arrivals or the departures of a log. Any row's may be absent or unreadable. */
final class LogTimes {
  /** Dates and times of day recur, so they are read once. This is room for each second of a day. */
  private static final int MOST_REMEMBERED = 100_000;

  private final Json key;
  private final TimeColumns columns;
  private FileZone zone;

  /** Each row's date and zone, shared between rows so that a million of them stay small. */
  private final @Nullable Stamp[] days;

  private final int[] secondsOfDay;
  private final Map<Stamp, Stamp> distinctDays = new LinkedHashMap<>();
  private final Map<String, Optional<Stamp>> dateCells = new HashMap<>();
  private final Map<String, Optional<Stamp>> clockCells = new HashMap<>();
  private final Map<String, Optional<ZoneId>> writtenZones = new HashMap<>();

  /** The key, one of the log's keys, names a column or a pair of them. */
  LogTimes(DataTable table, Json key, Json keys, ZonedDateTime start) {
    this.key = key;
    columns = TimeColumns.named(table, key);

    days = new Stamp[table.rows()];
    secondsOfDay = new int[table.rows()];
    for (int row = 0; row < days.length; row++) {
      if (dateCells.size() + clockCells.size() > MOST_REMEMBERED) {
        dateCells.clear();
        clockCells.clear();
      }
      Stamp stamp = read(row).orElse(null);
      if (stamp != null) {
        // All that the order of dates needs of the time is whether there is one past midnight.
        Stamp day = stamp.at(Math.min(1, stamp.secondOfDay()));
        days[row] = distinctDays.computeIfAbsent(day, first -> first);
        secondsOfDay[row] = stamp.secondOfDay();
      }
    }
    zone =
        FileZone.of(
            table,
            columns,
            "",
            keys,
            start,
            distinctDays.keySet().stream().anyMatch(day -> day.zone().isEmpty()));
    if (!distinctDays.isEmpty() && distinctDays.keySet().stream().noneMatch(Stamp::hasClock)) {
      throw new InputException(
          "%s is column %s, whose dates have no time of day. Give two columns: [date, time of day]."
              .formatted(key.path(), columns.label()));
    }
  }

  private Optional<Stamp> read(int row) {
    Column clock = columns.clock();
    if (clock == null) {
      return time(columns.main().text(row));
    }
    Optional<Stamp> date =
        dateCells.computeIfAbsent(columns.main().text(row), LogTimes::time).filter(Stamp::hasDate);
    return clockCells
        .computeIfAbsent(clock.text(row), LogTimes::timeOfDay)
        .flatMap(time -> date.map(time::on));
  }

  private static Optional<Stamp> time(String cell) {
    return single(TimeCells.span(cell, false));
  }

  /**
   * A spreadsheet may have put a date of its own in front. A dash begins an offset, as no cell
   * holds a range.
   */
  private static Optional<Stamp> timeOfDay(String cell) {
    return single(Span.parse("2000-01-01 " + cell, false))
        .or(() -> single(Span.parse(cell, false)))
        .filter(Stamp::hasClock);
  }

  private static Optional<Stamp> single(Optional<Span> span) {
    return span.filter(read -> read.to() == null).map(Span::from);
  }

  /** Takes the zone that the other's heading names, unless its own says "local". */
  void shareZoneOf(LogTimes other) {
    if (!Words.key(columns.label()).matches(".*lo[ck]al.*")) {
      zone = zone.orThatOf(other.zone);
    }
  }

  /** The different dates that it holds. */
  Stream<Stamp> dates() {
    return distinctDays.keySet().stream().filter(Stamp::hasDate);
  }

  TimeColumns columns() {
    return columns;
  }

  FileZone zone() {
    return zone;
  }

  /** Whether the row gives no time at all: an empty cell, NA, or words such as "still charging". */
  boolean isAbsent(int row) {
    return Stream.of(columns.main(), columns.clock())
        .filter(Objects::nonNull)
        .map(column -> column.text(row))
        .anyMatch(
            cell -> CellKind.of(cell).isAbsent() || cell.chars().noneMatch(Character::isDigit));
  }

  /** What the row spells, which may be a time of day alone. */
  Optional<Stamp> stamp(int row) {
    return Optional.ofNullable(days[row])
        .map(day -> (day.zone().isEmpty() ? day.in(zone.inRow(row)) : day).at(secondsOfDay[row]));
  }

  /** The row's moment, if it has a date and a zone that exist. */
  Optional<ZonedDateTime> moment(int row, boolean monthFirst) {
    return stamp(row)
        .filter(Stamp::hasDate)
        .flatMap(stamp -> stamp.local(monthFirst).flatMap(time -> place(time, stamp, zone.id())));
  }

  /** A time on the clock that a stamp names, or else on the given one. */
  Optional<ZonedDateTime> place(LocalDateTime time, Stamp stamp, ZoneId otherwise) {
    if (stamp.zone().isEmpty()) {
      return Optional.of(time.atZone(otherwise));
    }
    return writtenZones
        .computeIfAbsent(stamp.zone(), zone::named)
        .map(time::atZone)
        .map(
            moment ->
                Zones.namesWinterTime(stamp.zone()) ? moment.withLaterOffsetAtOverlap() : moment);
  }

  /** Says why a row has no moment. */
  InputException unreadable(int row, boolean monthFirst) {
    Column clock = columns.clock();
    Stamp stamp = days[row];
    boolean dated = time(columns.main().text(row)).filter(Stamp::hasDate).isPresent();
    if (stamp == null && clock != null && dated) {
      return clock.wrong(row, "which is not a time of day. Check " + key.path() + ".");
    }
    return columns.main().wrong(row, fault(columns.main().text(row), stamp, monthFirst));
  }

  private String fault(String cell, @Nullable Stamp stamp, boolean monthFirst) {
    if (cell.matches("(?s)00\\d\\d[-/.].*")) {
      return "whose year is written %s. If %s is meant, write the years so."
          .formatted(cell.substring(0, 4), "20" + cell.substring(2, 4));
    }
    if (stamp == null) {
      return "which is not a date and time like 2024-05-12 07:00. Check " + key.path() + ".";
    }
    if (!stamp.hasDate()) {
      return "which has no date. Give " + key.path() + " as two columns: [date, time of day].";
    }
    return stamp.date(monthFirst).isEmpty()
        ? DateOrder.notInCalendar(stamp, monthFirst)
        : "in " + FileZone.unknown();
  }
}
