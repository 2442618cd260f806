package org.fleetproof.cases.internal.data;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Period;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Turns numbered periods into times of day. Period n of length L ends at n·L if the numbers count
 * from 1, and begins there if they count from 0. {@link ChangeDay} sees to days of 23 and 25 hours.
 */
final class Periods {
  private static final Set<String> HOUR_PREFIXES =
      Set.of("he", "hb", "h", "hr", "hour", "hourending", "hora", "stunde");

  /** The five-minute intervals of an hour. A column with higher numbers counts through the day. */
  private static final int MOST_PARTS = 12;

  private final Column column;
  private final @Nullable Column part;
  private final List<WallTime> days;
  private final List<Period> numbers;
  private final Json keys;
  private final Stamps stamps;

  /** The days are the rows with their dates, in the file's order. */
  Periods(TimeColumns columns, List<WallTime> days, Json keys, Stamps stamps) {
    column = columns.timeOfDay();
    part = columns.part();
    this.days = days;
    this.keys = keys;
    this.stamps = stamps;
    numbers = read(column);
  }

  /** Whether the cells say that they are hours, as HE01 does. */
  static boolean areSpeltAsHours(Column column) {
    return TimeCells.mostly(
        column,
        cell -> Period.parse(cell).filter(n -> HOUR_PREFIXES.contains(n.prefix())).isPresent());
  }

  private List<Period> read(Column source) {
    Map<String, Optional<Period>> known = new HashMap<>();
    return days.stream()
        .map(
            day ->
                known
                    .computeIfAbsent(source.text(day.row()), Period::parse)
                    .orElseThrow(
                        () ->
                            source.wrong(
                                day.row(),
                                "which is not the number of a period. Write it as in the other"
                                    + " rows.")))
        .toList();
  }

  RowTimes read() {
    Set<LocalDate> closed = Stamps.daysClosedByZero(days, i -> numbers.get(i).number(), 24);
    int[] whole =
        IntStream.range(0, days.size())
            .map(
                i ->
                    numbers.get(i).number() == 0 && closed.contains(days.get(i).day())
                        ? 24
                        : numbers.get(i).number())
            .toArray();
    if (part == null) {
      int[] quarters = numbers.stream().mapToInt(Period::quarter).toArray();
      return min(quarters) > 0 ? withinHours(whole, quarters, 900) : throughDay(column, whole);
    }
    int[] parts = read(part).stream().mapToInt(Period::number).toArray();
    if ((TimeHeadings.namesMinute(part) && TimeHeadings.periodSeconds(part).isEmpty())
        || (max(parts) > MOST_PARTS && Arrays.stream(parts).allMatch(n -> n % 5 == 0))) {
      return withMinutes(whole, parts);
    }
    if (max(parts) > MOST_PARTS) {
      return throughDay(part, parts);
    }
    int[] fromOne = min(parts) == 0 ? Arrays.stream(parts).map(n -> n + 1).toArray() : parts;
    return withinHours(
        whole,
        fromOne,
        PeriodLengths.withinHour(part, keys, max(fromOne), max(whole) > min(whole)));
  }

  private RowTimes throughDay(Column source, int[] periods) {
    boolean hours =
        source.equals(column) && (TimeHeadings.namesTimeOfDay(column) || areSpeltAsHours(column));
    int first = min(periods) == 0 ? 0 : 1;
    Map<LocalDate, Integer> counts = new HashMap<>();
    for (int i = 0; i < periods.length; i++) {
      counts.merge(days.get(i).day(), periods[i] + 1 - first, Math::max);
    }
    Map<LocalDate, Integer> ofDays = PeriodLengths.ofDays(source, keys, hours, counts);
    int[] lengths =
        days.stream().mapToInt(row -> Objects.requireNonNull(ofDays.get(row.day()))).toArray();
    boolean allHours = min(lengths) == WallTime.HOUR;
    boolean reachesMidnight =
        IntStream.range(0, periods.length).anyMatch(i -> periods[i] * lengths[i] >= WallTime.DAY);
    boolean saidFromZero =
        !reachesMidnight && stamps.given().equals(Optional.of(Stamps.Edge.START));
    return times(
        i -> days.get(i).period(periods[i] * lengths[i], lengths[i]),
        (allHours && hours) ? hoursCountFromOne(periods) : (first == 1 && !saidFromZero),
        allHours ? hourLabels() : RowTimes.Labels.PERIODS);
  }

  private RowTimes withinHours(int[] hours, int[] partsFromOne, int length) {
    boolean fromOne = hoursCountFromOne(hours);
    // The end of a part of hour 1 is its number of lengths after midnight; its start is one less.
    int shift = fromOne ? WallTime.HOUR : length;
    return times(
        i ->
            days.get(i).period(hours[i] * WallTime.HOUR + partsFromOne[i] * length - shift, length),
        fromOne,
        hourLabels());
  }

  /** An hour and a minute are a time of day, unless the hours are numbered from 1. */
  private RowTimes withMinutes(int[] hours, int[] minutes) {
    boolean fromOne =
        min(hours) > 0
            && (stamps.named().equals(Optional.of(Stamps.Edge.END))
                || IntStream.range(0, hours.length)
                    .anyMatch(i -> hours[i] >= 24 && minutes[i] > 0));
    IntFunction<WallTime> time =
        i ->
            days.get(i).period((hours[i] - (fromOne ? 1 : 0)) * WallTime.HOUR + 60 * minutes[i], 0);
    return fromOne
        ? times(time, min(minutes) > 0, RowTimes.Labels.CLOCK)
        : stamps.read(times(time, false, RowTimes.Labels.CLOCK).rows());
  }

  private RowTimes times(IntFunction<WallTime> time, boolean areEnds, RowTimes.Labels labels) {
    List<WallTime> rows =
        WallTimes.oldestFirst(IntStream.range(0, days.size()).mapToObj(time).toList());
    return new RowTimes(areEnds ? Stamps.onDayBefore(rows) : rows, areEnds, labels);
  }

  private boolean hoursCountFromOne(int[] hours) {
    Optional<Stamps.Edge> said = stamps.given().or(stamps::named);
    if (said.isPresent()) {
      return said.get() == Stamps.Edge.END;
    }
    boolean shortDay =
        min(hours) == 1
            && max(hours) == 23
            && Arrays.stream(hours).distinct().count() == 23
            && days.stream().allMatch(day -> ClockChanges.mayLast(day.day(), 23));
    if (min(hours) == 0 || max(hours) >= 24 || shortDay || stamps.preambleNamesEnd()) {
      return min(hours) > 0;
    }
    throw new InputException(
        ("column %1$s numbers the hours from %2$s to %3$s, with no 0 or 24 to show where the count"
                + " begins. Add \"stamps\": \"end\" if hour %2$s ends at %2$s:00, or \"stamps\":"
                + " \"start\" if it begins then.")
            .formatted(column.label(), min(hours), max(hours)));
  }

  private RowTimes.Labels hourLabels() {
    return stamps.named().isPresent() || column.kind() == CellKind.TIME
        ? RowTimes.Labels.CLOCK
        : RowTimes.Labels.HOURS;
  }

  private static int min(int[] values) {
    return Arrays.stream(values).min().orElseThrow();
  }

  private static int max(int[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }
}
