package org.fleetproof.cases.internal.data;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.data.Timeline.Interval;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Period;
import org.fleetproof.cases.internal.notation.Words;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Spelling;

/** Finds out why two rows hold at the same time, so that the advice mends the cause. */
final class Clash {
  private static final Pattern NAMES_SERIES =
      Pattern.compile("(id|node|area|zone|region|site|meter|hub|location|sequence|version)s?$");

  private final DataTable table;
  private final TimeColumns times;
  private final Column values;
  private final Json keys;

  Clash(DataTable table, TimeColumns times, Column values, Json keys) {
    this.table = table;
    this.times = times;
    this.values = values;
    this.keys = keys;
  }

  /** Whether rows also clash on that day further off than a change of the clocks would explain. */
  static boolean recurs(List<Interval> all, long moment) {
    return IntStream.range(1, all.size())
        .filter(i -> all.get(i).start() < all.get(i - 1).end())
        .mapToLong(i -> Math.abs(all.get(i).start() - moment))
        .anyMatch(apart -> apart >= WallTime.HOUR && apart < WallTime.DAY);
  }

  /** What to do about two rows that no clock change explains. */
  String advice(int row, int other) {
    List<Column> differing =
        table.columns().stream()
            .filter(
                c -> !c.equals(values) && !times.start().contains(c) && c.kind() != CellKind.TIME)
            .filter(c -> !c.text(row).equals(c.text(other)) && !TimeHeadings.namesFlag(c))
            .toList();
    Optional<Column> series =
        differing.stream()
            .filter(c -> !times.uses(c) && !mayCountPeriods(c))
            .filter(c -> 2 * DataFile.distinct(table, c).size() <= table.rows())
            .filter(c -> c.kind() == CellKind.TEXT || c.text(row).matches("\\d+"))
            .min(Comparator.comparing((Column c) -> c.kind() != CellKind.TEXT));
    if (series.isPresent()) {
      return "Several series are interleaved. Keep one, as with " + where(series.get());
    }
    return differing.stream()
        .filter(c -> times.uses(c) ? TimeCells.holdsPeriods(c) : mayCountPeriods(c))
        .findFirst()
        .map(this::periodsOrSeries)
        .orElse("Remove the wrong one of the two rows.");
  }

  /** To keep one period of each hour or day with "where" would stretch it over the others. */
  private boolean mayCountPeriods(Column column) {
    if (NAMES_SERIES.matcher(Words.key(column.name())).find() || !TimeCells.holdsPeriods(column)) {
      return false;
    }
    int[] numbers = TimeCells.numbers(table, column);
    boolean spelt =
        Period.parse(column.sample().get(0)).filter(n -> n.prefix().length() > 2).isPresent();
    return numbers.length > 1
        && !spelt
        && (numbers[numbers.length - 1] - numbers[0] < numbers.length
            || Arrays.stream(numbers).allMatch(n -> n % 5 == 0 && n <= 60));
  }

  private String periodsOrSeries(Column column) {
    String periods =
        times.date().hasClock() || times.part() != null
            ? "write each period's own time in the file"
            : Stream.concat(times.start().stream(), Stream.of(column))
                .map(Column::label)
                .collect(Collectors.joining(", ", "add \"timeColumn\": [", "]"));
    return "They differ in column %s. If it numbers periods, %s.".formatted(column.label(), periods)
        + (times.uses(column) ? "" : " If it names series, keep one, as with " + where(column));
  }

  /** The key as it should be, with the conditions that it has already. */
  private String where(Column column) {
    List<String> choices = DataFile.distinct(table, column);
    ObjectNode conditions = JsonNodeFactory.instance.objectNode();
    keys.find("where")
        .ifPresent(
            given -> given.keys().forEach(name -> conditions.set(name, given.get(name).node())));
    conditions.put(column.name().isEmpty() ? column.label() : column.name(), choices.get(0));
    return conditions.properties().stream()
            .map(entry -> TextNode.valueOf(entry.getKey()) + ": " + entry.getValue())
            .collect(Collectors.joining(", ", "\"where\": {", "}"))
        + ". That column holds "
        + Spelling.list(choices)
        + ".";
  }
}
