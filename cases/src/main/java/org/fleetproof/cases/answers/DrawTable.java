package org.fleetproof.cases.answers;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.simulation.Schedule;
import org.fleetproof.model.simulation.Scheduling;

/** The rows of a schedule for sessions, each a time in which one session draws one power. */
final class DrawTable {
  private static final Pattern DECIMALS = Pattern.compile("[.,](\\d{2,})$");

  /** Numbers that show so many digits may all have been rounded to them, as spreadsheets do. */
  private static final int MANY_DIGITS = 6;

  private final DataTable table;
  private final Schedule sessions;
  private final Map<String, List<Integer>> byName;

  /** For the sessions that some schedule has. */
  DrawTable(DataTable table, Schedule sessions) {
    this.table = table;
    this.sessions = sessions;
    byName =
        IntStream.range(0, table.find("session").isPresent() ? sessions.vehicles() : 0)
            .boxed()
            .collect(Collectors.groupingBy(session -> Spells.name(sessions.id(session))));
  }

  Schedule read(Scheduling fleet) {
    Column powers = table.column("powerKw");
    Column starts = table.column("fromHour");
    Column ends = table.column("toHour");
    Optional<Column> numbers = table.find("vehicle");
    Optional<Column> labels = table.find("session");
    Column names = numbers.orElseGet(() -> table.column("session"));
    Map<Integer, List<Draw>> draws = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      Draw draw = new Draw(starts.value(row), ends.value(row), powers.value(row));
      if (draw.toHour() < draw.fromHour()) {
        throw ends.wrong(row, "but a spell cannot end before it begins.");
      }
      int session =
          numbers.isPresent()
              ? Spells.vehicle(names, row, sessions.vehicles())
              : named(names, row, draw);
      if (numbers.isPresent() && labels.isPresent()) {
        requireSame(labels.get(), row, session);
      }
      draws.computeIfAbsent(session, any -> new ArrayList<>()).add(draw);
    }
    return fleet.scheduleByDraws(
        session -> draws.getOrDefault(session, List.of()),
        rounding(powers),
        rounding(starts, ends));
  }

  /** A name that the case does not know is only a label. Another session's means another log. */
  private void requireSame(Column labels, int row, int session) {
    if (!byName.getOrDefault(Spells.name(labels.text(row)), List.of(session)).contains(session)) {
      throw labels.wrong(
          row,
          "but vehicle %d is the session %s. Remove the column \"vehicle\" to go by the names, or \"session\" to go by the numbers."
              .formatted(session + 1, Spelling.quote(sessions.id(session))));
    }
  }

  /**
   * Of several sessions with one name, such as a driver's, it is the one that is there at the time.
   */
  private int named(Column names, int row, Draw draw) {
    String name = Spells.name(names.text(row));
    List<Integer> all = byName.get(name);
    if (all == null) {
      throw names.wrong(
          row,
          "but the case has no such session."
              + Spelling.hint(name, new TreeSet<>(byName.keySet()), "It has"));
    }
    double step = (draw.fromHour() + draw.toHour()) / 2 / sessions.model().grid().stepHours();
    List<Integer> there =
        all.stream()
            .filter(one -> sessions.firstStep(one) <= step && step < sessions.endStep(one))
            .toList();
    if (there.size() > 1 && draw.kw() != 0) {
      throw names.wrong(
          row,
          "but "
              + there.size()
              + " sessions of that name are there at the time. Add the column \"vehicle\", with"
              + " their numbers.");
    }
    return (there.isEmpty() ? all : there).get(0);
  }

  /**
   * Half of the last decimal that any of the numbers shows, even if that is a 0. If they are
   * rounded to a number of digits instead, it is the last decimal of the largest that has them all.
   */
  private double rounding(Column... columns) {
    int decimals = 0;
    int digits = MANY_DIGITS;
    int decimalsOfLongest = Integer.MAX_VALUE;
    for (Column column : columns) {
      for (int row = 0; row < table.rows(); row++) {
        BigDecimal number = BigDecimal.valueOf(column.value(row)).stripTrailingZeros();
        Matcher shown = DECIMALS.matcher(column.text(row));
        decimals = Math.max(decimals, shown.find() ? shown.group(1).length() : number.scale());
        if (number.precision() >= digits) {
          decimalsOfLongest =
              Math.min(
                  number.scale(), number.precision() > digits ? number.scale() : decimalsOfLongest);
          digits = number.precision();
        }
      }
    }
    return 0.5 / Math.pow(10, Math.min(decimals, decimalsOfLongest));
  }
}
