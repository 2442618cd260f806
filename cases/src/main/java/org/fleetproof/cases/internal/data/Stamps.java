package org.fleetproof.cases.internal.data;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.notation.Period;
import org.fleetproof.cases.internal.notation.Zones;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;

/** Settles whether a row's one time begins or ends its interval, and asks if it may do either. */
final class Stamps {
  /** The values of the key stamps. */
  enum Edge {
    START,
    END
  }

  private static final Pattern ABOUT_ENDS =
      Pattern.compile(
          "(?i)(hour|interval|period)s?[- ]ending(?!:? *(\\d|on |[a-z]{3,9}\\.? \\d))|end of (the"
              + " |each )?(half.)?(interval|hour|period)");

  private static final Pattern SPELT_AS_END = Pattern.compile("(?i)\\b(he|hour ending) ?\\d");

  private final DataTable table;
  private final Column column;
  private final Column date;
  private final boolean apartFromDate;
  private final Optional<Edge> given;

  Stamps(DataTable table, TimeColumns columns, Json keys) {
    this.table = table;
    column = columns.timeOfDay();
    date = columns.main();
    apartFromDate = columns.clock() != null;
    given = keys.find("stamps").map(key -> key.choice(Edge.class));
  }

  /** What the case says. */
  Optional<Edge> given() {
    return given;
  }

  /** What the heading says, or cells such as HE01. */
  Optional<Edge> named() {
    if (TimeHeadings.namesEnd(column) || TimeCells.mostly(column, SPELT_AS_END.asPredicate())) {
      return Optional.of(Edge.END);
    }
    return TimeHeadings.namesStart(column) ? Optional.of(Edge.START) : Optional.empty();
  }

  /** Whether the lines above the header speak of ends. */
  boolean preambleNamesEnd() {
    return table.preamble().stream().anyMatch(ABOUT_ENDS.asPredicate());
  }

  /** The meaning of times of day, which are in the order of time. */
  RowTimes read(List<WallTime> shown) {
    if (shown.stream().anyMatch(row -> row.end() != null)) {
      return new RowTimes(onTheMark(shown), false, RowTimes.Labels.CLOCK);
    }
    List<WallTime> rows = onTheMark(closingMidnights(shown));
    boolean runTo24 =
        rows.stream().anyMatch(row -> row.second() == WallTime.DAY)
            && rows.stream().noneMatch(row -> row.second() == 0);
    Optional<Edge> edge = given.or(this::named);
    if (edge.isEmpty() && !runTo24) {
      doubt(shown, rows)
          .ifPresent(
              cause -> {
                throw new InputException(
                    cause
                        + ", so each time may be the end of its interval. Add \"stamps\": \"end\""
                        + " if it is, or \"stamps\": \"start\" if it is not.");
              });
    }
    boolean areEnds = edge.map(Edge.END::equals).orElse(runTo24);
    return new RowTimes(areEnds ? onDayBefore(rows) : rows, areEnds, RowTimes.Labels.CLOCK);
  }

  private Optional<String> doubt(List<WallTime> shown, List<WallTime> rows) {
    if (preambleNamesEnd()) {
      return Optional.of("the lines above its header speak of ends");
    }
    if (TimeHeadings.namesEnd(date)) {
      return Optional.of("its dates are in column " + date.label());
    }
    if (shown.stream().allMatch(row -> row.second() % 300 == 299 || row.second() % 900 == 840)) {
      return Optional.of("its times fall just before the full minute or quarter of an hour");
    }
    for (Column other : table.columns()) {
      if (TimeHeadings.namesEnd(other)
          && TimeHeadings.namesHour(other)
          && rows.stream().allMatch(row -> isHourOf(row, other))) {
        return Optional.of("its times agree with column " + other.label());
      }
    }
    List<LocalDateTime> times = rows.stream().map(WallTime::time).distinct().sorted().toList();
    int first = times.get(0).toLocalTime().toSecondOfDay();
    boolean oneStepLate = times.size() > 2 && times.get(0).plusSeconds(first).equals(times.get(1));
    // Whole days of UTC, written at +01:00, run from 01:00 to 00:00 as well.
    boolean wholeDays =
        times.get(times.size() - 1).toLocalTime().equals(LocalTime.MIDNIGHT)
            && !Zones.named(rows.get(0).zone()).equals(Optional.of(ZoneOffset.ofHours(1)));
    boolean numbered =
        rows.stream().noneMatch(row -> row.second() == 0)
            && (apartFromDate
                || TimeHeadings.namesHour(column)
                || TimeCells.mostly(column, cell -> cell.matches(".* \\d\\d?")));
    return oneStepLate
            && (first < WallTime.HOUR || (first == WallTime.HOUR && (wholeDays || numbered)))
        ? Optional.of(
            "its times begin at " + times.get(0).toLocalTime() + ", one interval after midnight")
        : Optional.empty();
  }

  private static boolean isHourOf(WallTime row, Column hours) {
    return Period.parse(hours.text(row.row()))
        .filter(hour -> hour.number() % 24 * WallTime.HOUR == row.second())
        .isPresent();
  }

  /** Meters end a day's rows 23:30, 23:45, 00:00, all on the same date. That 00:00 is 24:00. */
  private static List<WallTime> closingMidnights(List<WallTime> rows) {
    Set<LocalDate> closed = daysClosedByZero(rows, i -> rows.get(i).second(), WallTime.DAY);
    return rows.stream()
        .map(
            row ->
                row.second() == 0 && closed.contains(row.day())
                    ? row.at(row.day(), WallTime.DAY)
                    : row)
        .toList();
  }

  /** The days whose labels rise to just below a whole day and then give 0, or do so backwards. */
  static Set<LocalDate> daysClosedByZero(List<WallTime> rows, IntUnaryOperator label, int whole) {
    Map<LocalDate, Set<Integer>> days = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      days.computeIfAbsent(rows.get(i).day(), day -> new LinkedHashSet<>())
          .add(label.applyAsInt(i));
    }
    days.values().removeIf(labels -> !closesByZero(labels, whole));
    return days.keySet();
  }

  private static boolean closesByZero(Set<Integer> labels, int whole) {
    int[] shown = labels.stream().mapToInt(label -> label == 0 ? whole : label).toArray();
    int[] sorted = Arrays.stream(shown).sorted().toArray();
    int last = sorted.length - 1;
    return last > 1
        && labels.contains(0)
        && 2 * sorted[last - 1] - sorted[last - 2] == whole
        && (Arrays.equals(shown, sorted)
            || IntStream.rangeClosed(0, last).allMatch(i -> shown[i] == sorted[last - i]));
  }

  /**
   * Some files keep intervals from touching: each starts at 07:00:01 or 07:01, or ends at 07:59:59
   * or 07:59. All rows must be so, or at most a second off, for the times to be rounded.
   */
  private List<WallTime> onTheMark(List<WallTime> rows) {
    boolean secondOff = rows.stream().allMatch(row -> (row.second() + 1) % 300 <= 2);
    boolean minuteLate =
        rows.stream()
            .allMatch(
                row ->
                    row.second() % 300 == 60
                        && row.end() != null
                        && row.end().time().getMinute() % 5 == 0);
    boolean minuteEarly =
        given.or(this::named).equals(Optional.of(Edge.END))
            && rows.stream().allMatch(row -> row.second() % 300 == 240);
    return secondOff || minuteLate || minuteEarly
        ? rows.stream().map(row -> row.at(row.day(), (row.second() + 150) / 300 * 300)).toList()
        : rows;
  }

  /** An interval that ends at midnight belongs to the day before. */
  static List<WallTime> onDayBefore(List<WallTime> ends) {
    return ends.stream()
        .map(row -> row.second() == 0 ? row.at(row.day().minusDays(1), WallTime.DAY) : row)
        .toList();
  }
}
