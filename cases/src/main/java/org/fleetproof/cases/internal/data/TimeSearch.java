package org.fleetproof.cases.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.notation.Stamp;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/** Finds the columns that say when each row of a series holds. */
final class TimeSearch {
  /** A column with an unknown heading numbers periods only if it counts through a day. */
  private static final int FEWEST_PERIODS = 23;

  /** So many rows show whether dates or hours recur, even if they are sorted by hour first. */
  private static final int SAMPLE_ROWS = 20_000;

  private final DataTable table;
  private final List<Column> free;
  private final List<Column> dated;

  private TimeSearch(DataTable table, Json keys) {
    this.table = table;
    free = new ArrayList<>(table.columns());
    keys.find("column").ifPresent(key -> free.remove(DataFile.column(table, key)));
    List<Column> written = where(free, TimeCells::holdsDates);
    dated = written.isEmpty() ? where(free, TimeCells::holdsNumericTimes) : written;
  }

  static TimeColumns choose(DataTable table, Json keys) {
    TimeSearch search = new TimeSearch(table, keys);
    return keys.find("timeColumn")
        .map(key -> key.node().isArray() ? search.listed(key) : search.named(key))
        .orElseGet(() -> checkAllParts(search.found(), table.unfiltered(), keys));
  }

  /** To keep one interval of each hour would stretch its value over the others. */
  private static TimeColumns checkAllParts(TimeColumns times, DataTable all, Json keys) {
    for (String name :
        keys.find("where").stream().flatMap(where -> where.keys().stream()).toList()) {
      Column part = all.column(name);
      if (times.clock() != null
          && part.number() != times.clock().number()
          && TimeCells.holdsWholeHours(times.clock())
          && (TimeHeadings.namesMinute(part)
              ? TimeCells.numbers(all, part).length > 1
              : TimeHeadings.namesPeriod(part)
                  && TimeCells.countsTo(all, part, times.areNumbered() ? 2 : 4))) {
        throw new InputException(
            "column %s numbers the intervals of each hour, and \"where\" keeps only one of them. Remove that condition."
                .formatted(part.label()));
      }
    }
    return times;
  }

  private TimeColumns listed(Json key) {
    List<Column> named =
        key.list().stream().map(name -> DataFile.keyedColumn(table, name)).toList();
    int dates = named.size() >= 3 && DateColumns.areParts(named.subList(0, 3)) ? 3 : 1;
    if (named.size() < 2 || named.size() > dates + 2) {
      throw key.wrong(
          "Give one column, or a list: the date or its year, month and day, then the time of day or"
              + " the period, then any interval within the hour.");
    }
    DateColumns date = new DateColumns(named.subList(0, dates));
    return switch (named.size() - dates) {
      case 0 -> around(date, false);
      case 1 -> withPart(date, named.get(dates), null, false);
      default -> new TimeColumns(date, named.get(dates), named.get(dates + 1), null, false);
    };
  }

  private TimeColumns named(Json key) {
    Column named = DataFile.keyedColumn(table, key);
    boolean withinDay = TimeCells.holdsClocks(named) || TimeCells.holdsPeriods(named);
    List<Column> days = where(dated, column -> !TimeCells.hasClock(column));
    Optional<DateColumns> date =
        days.size() == 1 ? Optional.of(DateColumns.of(days.get(0))) : DateColumns.inParts(table);
    return withinDay && !dated.contains(named) && date.isPresent()
        ? withPart(date.get(), named, null, false)
        : around(DateColumns.of(named), false);
  }

  private TimeColumns found() {
    List<Column> holding =
        namedPeriods().isEmpty()
            ? dated
            : where(dated, c -> !TimeHeadings.namesPublication(c.name()));
    if (holding.isEmpty()) {
      Optional<DateColumns> parts = DateColumns.inParts(table);
      if (parts.isPresent()) {
        return around(parts.get(), false);
      }
    }
    if (dated.isEmpty()) {
      throw new InputException(
          "no column holds dates and times. Add a column of times like 2024-05-12 07:00 to the"
              + " file.");
    }
    List<Column> starts = starts(preferring(holding.isEmpty() ? dated : holding, this::isFine));
    return around(DateColumns.of(ZoneTwins.pick(starts)), starts.size() > 1);
  }

  /** Whether the column gives times of day. A single row may be at midnight. */
  private boolean isFine(Column column) {
    return TimeCells.hasClock(column)
        || (table.rows() == 1 && TimeCells.first(column).filter(Stamp::hasClock).isPresent());
  }

  /** Adds the columns that belong to the date. */
  private TimeColumns around(DateColumns date, boolean amongZones) {
    free.removeAll(date.columns());
    List<Column> clocks =
        date.hasClock() || distinctRows(date.columns()) == Math.min(table.rows(), SAMPLE_ROWS)
            ? List.of()
            : withinDay(date);
    if (clocks.isEmpty()) {
      return new TimeColumns(date, null, null, endOf(date.main(), dated), amongZones);
    }
    Column clock = DataFile.only(starts(clocks), "time of day", "timeColumn");
    return withPart(
        date, clock, TimeCells.holdsPeriods(clock) ? null : endOf(clock, clocks), amongZones);
  }

  /** The columns of the first kind that the file has: times of day, hours, periods, or a count. */
  private List<Column> withinDay(DateColumns date) {
    int afterDate = date.columns().size() == 3 ? date.columns().get(2).number() + 1 : 0;
    Predicate<Column> counts =
        column ->
            TimeCells.countsTo(table, column, column.number() == afterDate ? 2 : FEWEST_PERIODS);
    return Stream.<Supplier<List<Column>>>of(
            () -> where(free, TimeCells::holdsClocks),
            () -> where(namedPeriods(), TimeHeadings::namesTimeOfDay),
            () -> where(namedPeriods(), column -> TimeCells.numbers(table, column).length > 1),
            () -> where(free, Periods::areSpeltAsHours),
            () ->
                preferring(where(free, counts), ValueColumn::holdsValues).stream()
                    .limit(1)
                    .toList())
        .map(Supplier::get)
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<Column> namedPeriods() {
    return where(
        free,
        column ->
            (TimeHeadings.namesTimeOfDay(column) || TimeHeadings.namesPeriod(column))
                && TimeCells.holdsPeriods(column));
  }

  /** Adds the column that tells the rows of one hour apart, if its heading says that it does. */
  private TimeColumns withPart(
      DateColumns date, Column clock, @Nullable Column end, boolean amongZones) {
    TimeColumns hours = new TimeColumns(date, clock, null, end, amongZones);
    for (Column part : free) {
      TimeColumns finer = new TimeColumns(date, clock, part, null, amongZones);
      if ((TimeHeadings.namesPeriod(part) || TimeHeadings.namesMinute(part))
          && TimeCells.holdsPeriods(part)
          && TimeCells.holdsWholeHours(clock)
          && 2 * distinctRows(finer.start()) >= 3 * distinctRows(hours.start())) {
        return finer;
      }
    }
    return hours;
  }

  private long distinctRows(List<Column> columns) {
    return IntStream.range(0, Math.min(table.rows(), SAMPLE_ROWS))
        .mapToObj(row -> columns.stream().map(column -> column.text(row)).toList())
        .distinct()
        .count();
  }

  private @Nullable Column endOf(Column start, List<Column> alike) {
    List<Column> ends =
        where(
            alike,
            column ->
                TimeHeadings.namesEnd(column)
                    && !TimeHeadings.namesEnd(start)
                    && isFine(column) == isFine(start)
                    && TimeHeadings.zone(column).equals(TimeHeadings.zone(start)));
    return ends.size() == 1 ? ends.get(0) : null;
  }

  private static List<Column> starts(List<Column> columns) {
    return preferring(columns, column -> !TimeHeadings.namesEnd(column));
  }

  private static List<Column> preferring(List<Column> columns, Predicate<Column> better) {
    return columns.stream().anyMatch(better) ? where(columns, better) : columns;
  }

  private static List<Column> where(List<Column> columns, Predicate<Column> test) {
    return columns.stream().filter(test).toList();
  }
}
