package org.fleetproof.cases.internal.data;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.notation.Period;
import org.fleetproof.cases.internal.notation.Span;
import org.fleetproof.cases.internal.notation.Stamp;
import org.fleetproof.cases.internal.notation.Zones;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;

/** Reads each row's time as the clock on the wall shows it, and settles day or month first. */
final class WallTimes {
  private static final Pattern YES = Pattern.compile("(?i)y|yes|t|true|1|x|\\*|j|ja");

  private final DataTable table;
  private final TimeColumns columns;
  private final Json keys;
  private final ZonedDateTime start;
  private final FileZone zone;
  private final List<Span> spans;

  WallTimes(DataTable table, TimeColumns columns, Column values, Json keys, ZonedDateTime start) {
    this.table = table;
    this.columns = columns;
    this.keys = keys;
    this.start = start;
    spans = new RowSpans(columns).read(table.rows());
    zone =
        FileZone.of(
            table,
            columns,
            String.join(" ", values.headings()),
            keys,
            start,
            spans.stream().anyMatch(span -> span.from().zone().isEmpty()));
  }

  FileZone zone() {
    return zone;
  }

  RowTimes read(Map<String, String> facts) {
    boolean monthFirst =
        DateOrder.isMonthFirst(dates(), keys, start.toLocalDate(), columns.main(), facts);
    List<WallTime> rows =
        IntStream.range(0, spans.size()).mapToObj(row -> wallTime(row, monthFirst)).toList();
    Stamps stamps = new Stamps(table, columns, keys);
    RowTimes times =
        columns.areNumbered()
            ? new Periods(columns, rows, keys, stamps).read()
            : stamps.read(oldestFirst(rows));
    return new RowTimes(flagged(times.rows()), times.areEnds(), times.labels());
  }

  private WallTime wallTime(int row, boolean monthFirst) {
    Stamp from = spans.get(row).from();
    Stamp to = spans.get(row).to();
    RangeEnd end = null;
    if (to != null) {
      LocalDate day = day(to.hasDate() ? to : from, monthFirst, row);
      end =
          new RangeEnd(
              day.atStartOfDay().plusSeconds(Math.max(0, to.secondOfDay())),
              to.zone(),
              to.hasDate());
    }
    String written = from.zone().isEmpty() ? zone.inRow(row) : from.zone();
    return new WallTime(
        row,
        day(from, monthFirst, row),
        Math.max(0, from.secondOfDay()),
        written,
        Zones.namesWinterTime(written) || Period.marksRepeat(columns.timeOfDay().text(row)),
        0,
        end);
  }

  private LocalDate day(Stamp stamp, boolean monthFirst, int row) {
    return stamp
        .date(monthFirst)
        .orElseThrow(() -> columns.main().wrong(row, DateOrder.notInCalendar(stamp, monthFirst)));
  }

  private List<Stamp> dates() {
    return spans.stream()
        .flatMap(span -> Stream.of(span.from(), span.to()))
        .filter(stamp -> stamp != null && stamp.hasDate())
        .toList();
  }

  /** The rows, turned round if the times within their days mostly fall. */
  static List<WallTime> oldestFirst(List<WallTime> rows) {
    int trend =
        IntStream.range(1, rows.size())
            .map(i -> Integer.signum(rows.get(i).time().compareTo(rows.get(i - 1).time())))
            .sum();
    List<WallTime> ordered = new ArrayList<>(rows);
    if (trend < 0) {
      Collections.reverse(ordered);
    }
    return ordered;
  }

  /**
   * A flag that is set for one hour of the day marks the repeated hour. One that is set for longer
   * marks summer time, and then the repeated hour is among the rows without it. So does one that is
   * set in the file's first row, and not when that row's time comes again.
   */
  private List<WallTime> flagged(List<WallTime> rows) {
    Column flag = table.columns().stream().filter(TimeHeadings::namesFlag).findFirst().orElse(null);
    if (flag == null) {
      return rows;
    }
    Predicate<WallTime> isSet = row -> YES.matcher(flag.text(row.row())).matches();
    IntSummaryStatistics set =
        rows.stream().filter(isSet).mapToInt(WallTime::second).summaryStatistics();
    WallTime first = rows.get(0);
    boolean setFirst =
        isSet.test(first)
            && rows.stream().anyMatch(row -> row.time().equals(first.time()) && !isSet.test(row));
    boolean marksRepeat =
        set.getCount() == 0 || (set.getMax() - set.getMin() < WallTime.HOUR && !setFirst);
    return rows.stream().map(row -> isSet.test(row) == marksRepeat ? row.repeated() : row).toList();
  }
}
