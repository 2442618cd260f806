package org.fleetproof.cases.internal.data;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say when each row holds.
 *
 * @param date the time, or only its date
 * @param clock the time of day or the number of the period, if it has a column of its own
 * @param part the minute, or the number of the interval within the hour
 * @param end the end of the interval, if it has a column of its own
 * @param amongZones whether the time was picked, for naming its zone, from several columns that
 *     give the same times in different zones
 */
record TimeColumns(
    DateColumns date,
    @Nullable Column clock,
    @Nullable Column part,
    @Nullable Column end,
    boolean amongZones) {
  /** Just the column that a key names, or its pair of date and time of day. */
  static TimeColumns named(DataTable table, Json key) {
    List<Json> names = key.node().isArray() ? key.list() : List.of(key);
    if (key.node().isArray() && names.size() != 2) {
      throw key.wrong("Give one column, or two as [date, time of day].");
    }
    List<Column> named = names.stream().map(name -> DataFile.keyedColumn(table, name)).toList();
    return new TimeColumns(
        DateColumns.of(named.get(0)), named.size() == 2 ? named.get(1) : null, null, null, false);
  }

  /** The column that messages show. */
  Column main() {
    return date.main();
  }

  /** The column with the time of day, which may hold the date too. */
  Column timeOfDay() {
    return clock == null ? main() : clock;
  }

  /** Whether the rows of a day have numbers, and not times of day. */
  boolean areNumbered() {
    return clock != null && (part != null || TimeCells.holdsPeriods(clock));
  }

  /** The columns that together give a row's one time, or its start. */
  List<Column> start() {
    return Stream.concat(date.columns().stream(), Stream.of(clock, part).filter(Objects::nonNull))
        .toList();
  }

  /** Whether the column is one of these, or else only says the time again. */
  boolean uses(Column column) {
    boolean namedTime = TimeHeadings.namesTime(column) && TimeCells.holdsNumericTimes(column);
    // A short heading such as Min or SP may as well be that of a price.
    boolean namedPeriod =
        TimeHeadings.namesTimeOfDay(column)
            || TimeHeadings.namesFlag(column)
            || (column.name().length() > 3
                && (TimeHeadings.namesPeriod(column) || TimeHeadings.namesMinute(column)));
    return start().contains(column)
        || column.equals(end)
        || (namedTime && main().kind() == CellKind.NUMBER)
        || (namedPeriod && TimeCells.holdsPeriods(column));
  }

  String label() {
    return start().stream().map(Column::label).collect(Collectors.joining(" and "))
        + (end == null ? "" : " to " + end.label());
  }
}
