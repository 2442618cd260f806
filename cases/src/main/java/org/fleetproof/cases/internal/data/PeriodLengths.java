package org.fleetproof.cases.internal.data;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.fleetproof.cases.internal.notation.Words;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;

/** How long numbered periods last: as the case or the heading says, or as a whole day shows. */
final class PeriodLengths {
  private static final List<Integer> USUAL_SECONDS = List.of(3600, 1800, 900, 600, 300);

  /** Where these terms are used, a period is shorter than an hour, so 24 of them are no day. */
  private static final Pattern UNDER_AN_HOUR =
      Pattern.compile("settlement|trading|^(sp|tp|isp)$|コ");

  private PeriodLengths() {}

  /**
   * The length in seconds on each day. It differs where a market went from hours to quarters.
   *
   * @param hours whether the column says that it holds hours
   * @param counts how far the numbers go on each day, counted from 1
   */
  static Map<LocalDate, Integer> ofDays(
      Column column, Json keys, boolean hours, Map<LocalDate, Integer> counts) {
    NavigableMap<LocalDate, Integer> days = new TreeMap<>(counts);
    int most = Collections.max(counts.values());
    int finest =
        stated(column, keys)
            .or(() -> Optional.of(WallTime.HOUR).filter(hour -> hours && most <= 25))
            .or(() -> filling(most).filter(length -> isWholeDay(column, days, most, length)))
            .orElseThrow(() -> unknown(column, Integer.toString(most)));
    Map<LocalDate, Integer> lengths = new HashMap<>();
    boolean mayBeCoarser = stated(column, keys).isEmpty();
    for (Map.Entry<LocalDate, Integer> day : days.entrySet()) {
      // Half of a day's rows may well be missing, but hardly just three quarters.
      Optional<Integer> coarser = filling(day.getValue()).filter(length -> length > 2 * finest);
      if (coarser.isPresent()
          && keys.has("periodMinutes")
          && filling(most).equals(Optional.of(finest))
          && !day.getKey().equals(days.lastKey())) {
        throw new InputException(
            "column %s counts to %s on %s and to %s on another day, so one \"periodMinutes\" does not fit all days. Keep only days with periods of one length in the file."
                .formatted(column.label(), day.getValue(), day.getKey(), most));
      }
      mayBeCoarser &= coarser.isPresent();
      if (!mayBeCoarser
          && stated(column, keys).isEmpty()
          && filling(day.getValue()).filter(length -> length > finest).isPresent()) {
        throw unknown(
            column, day.getValue() + " on " + day.getKey() + " and to " + most + " on another day");
      }
      lengths.put(day.getKey(), mayBeCoarser ? coarser.orElseThrow() : finest);
    }
    return lengths;
  }

  /** The length of intervals that are numbered up to the count within each hour. */
  static int withinHour(Column column, Json keys, int count, boolean severalHours) {
    int length =
        stated(column, keys)
            .or(
                () ->
                    Optional.of(WallTime.HOUR / count)
                        .filter(n -> severalHours && USUAL_SECONDS.contains(n)))
            .orElseThrow(() -> unknown(column, Integer.toString(count)));
    if (count * length > WallTime.HOUR) {
      throw new InputException(
          "column %s counts to %s, but an hour has only %s periods of %s minutes. Correct \"periodMinutes\"."
              .formatted(column.label(), count, WallTime.HOUR / length, length / 60));
    }
    return length;
  }

  private static Optional<Integer> stated(Column column, Json keys) {
    return keys.find("periodMinutes")
        .map(
            key -> {
              if (key.integer() < 1 || 60 % key.integer() != 0) {
                throw key.wrong("Give a number of minutes that divides an hour, such as 15.");
              }
              return 60 * key.integer();
            })
        .or(() -> TimeHeadings.periodSeconds(column));
  }

  /** The length at which so many periods make 23, 24 or 25 hours. */
  private static Optional<Integer> filling(int count) {
    return USUAL_SECONDS.stream()
        .filter(length -> count * length % WallTime.HOUR == 0)
        .filter(length -> Math.abs(count * length - WallTime.DAY) <= WallTime.HOUR)
        .findFirst();
  }

  /** A day that another follows is whole. The last one may be cut short at any number. */
  private static boolean isWholeDay(
      Column column, NavigableMap<LocalDate, Integer> days, int count, int length) {
    if (days.headMap(days.lastKey()).containsValue(count)) {
      return true;
    }
    int hours = count * length / WallTime.HOUR;
    return (hours == 24 || ClockChanges.mayLast(days.lastKey(), hours))
        && !(length == WallTime.HOUR && UNDER_AN_HOUR.matcher(Words.key(column.name())).find());
  }

  private static InputException unknown(Column column, String count) {
    return new InputException(
        ("column %s numbers periods up to %s, which does not show how long they are. Add their"
                + " length, as in \"periodMinutes\": 60, 30, 15 or 5. If the day's first period is"
                + " number 0 and not 1, also add \"stamps\": \"start\".")
            .formatted(column.label(), count));
  }
}
