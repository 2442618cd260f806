package org.fleetproof.cases.internal.data;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.fleetproof.cases.internal.notation.Stamp;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.formats.json.Json;

/** The values of the key dateOrder, and how a file shows its own. */
enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST;

  /**
   * Settles whether the month comes first, and says so among the facts unless every date spells it.
   * The column is the one that a message shows.
   */
  static boolean isMonthFirst(
      List<Stamp> dates, Json keys, LocalDate caseStart, Column column, Map<String, String> facts) {
    Optional<DateOrder> given = keys.find("dateOrder").map(key -> key.choice(DateOrder.class));
    if (dates.stream().allMatch(stamp -> stamp.order() == Stamp.Order.KNOWN)) {
      return false;
    }
    Optional<DateOrder> shown = given.or(() -> evident(dates));
    DateOrder order =
        shown
            .or(() -> only(dates, days -> reaches(days, caseStart.toEpochDay())))
            .orElseThrow(
                () ->
                    column.wrong(
                        0,
                        "and nothing in the file shows whether the day or the month comes first."
                            + " Add \"dateOrder\": \"day-first\" or \"month-first\"."));
    facts.put(
        "dates",
        (order == MONTH_FIRST ? "month first" : "day first")
            + (shown.isPresent() ? "" : ", as only then do they reach the case's start"));
    return order == MONTH_FIRST;
  }

  /** The rest of a sentence about a date that does not exist. */
  static String notInCalendar(Stamp stamp, boolean monthFirst) {
    return stamp.order() == Stamp.Order.KNOWN
        ? "which is not in the calendar."
        : "which is not in the calendar when read %s first (see \"dateOrder\")."
            .formatted(monthFirst ? "month" : "day");
  }

  /** The order that the calendar allows, or in which days of many rows follow each other. */
  private static Optional<DateOrder> evident(List<Stamp> dates) {
    long asDayFirst = dates.stream().filter(stamp -> stamp.date(false).isPresent()).count();
    long asMonthFirst = dates.stream().filter(stamp -> stamp.date(true).isPresent()).count();
    if (asDayFirst != asMonthFirst) {
      return Optional.of(asDayFirst > asMonthFirst ? DAY_FIRST : MONTH_FIRST);
    }
    if (dates.stream()
        .allMatch(stamp -> stamp.order() != Stamp.Order.OPEN || stamp.day() == stamp.month())) {
      return Optional.of(DAY_FIRST);
    }
    boolean withinDays = dates.stream().anyMatch(stamp -> stamp.secondOfDay() > 0);
    return withinDays ? only(dates, DateOrder::isUnbroken) : Optional.empty();
  }

  /** The order whose epoch days pass the test, if those of the other do not. */
  private static Optional<DateOrder> only(List<Stamp> dates, Predicate<long[]> test) {
    boolean dayFirst = passes(dates, false, test);
    return dayFirst == passes(dates, true, test)
        ? Optional.empty()
        : Optional.of(dayFirst ? DAY_FIRST : MONTH_FIRST);
  }

  private static boolean passes(List<Stamp> dates, boolean monthFirst, Predicate<long[]> test) {
    long[] days =
        dates.stream()
            .flatMap(stamp -> stamp.date(monthFirst).stream())
            .mapToLong(LocalDate::toEpochDay)
            .distinct()
            .sorted()
            .toArray();
    return days.length > 0 && test.test(days);
  }

  private static boolean isUnbroken(long[] days) {
    return days[days.length - 1] - days[0] == days.length - 1;
  }

  /** The last row may last as long as the one before it, and the zones may be a day apart. */
  private static boolean reaches(long[] days, long start) {
    long last = days[days.length - 1];
    long lastLength = last - days[Math.max(0, days.length - 2)];
    return days[0] - 1 <= start && start <= last + lastLength + 1;
  }
}
