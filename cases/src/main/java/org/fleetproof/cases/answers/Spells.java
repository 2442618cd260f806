package org.fleetproof.cases.answers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.internal.text.CsvText;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.Grid;

/** The rows of a schedule's table, each a spell of one vehicle, sorted by their vehicle. */
final class Spells {
  /** How far an hour may be off a step's boundary, in steps: enough for rounded display. */
  private static final double PLAY = 0.05;

  private static final Pattern ESCAPE = Pattern.compile("\\\\u([0-9a-f]{4})");

  /** A row of the table, with its steps. */
  record Spell(int row, int from, int to) {}

  private final Map<Integer, List<Spell>> byVehicle = new HashMap<>();

  /** Refuses spells that overlap. */
  Spells(DataTable table, int vehicles, Grid grid) {
    Column numbers = table.column("vehicle");
    Column starts = table.column("fromHour");
    Column ends = table.column("toHour");
    for (int row = 0; row < table.rows(); row++) {
      int vehicle = vehicle(numbers, row, vehicles);
      Spell spell = new Spell(row, step(starts, row, grid), step(ends, row, grid));
      if (spell.to < spell.from) {
        throw ends.wrong(row, "but a spell cannot end before it begins.");
      }
      List<Spell> own = byVehicle.computeIfAbsent(vehicle, any -> new ArrayList<>());
      for (Spell other : own) {
        int shared = Math.max(spell.from, other.from);
        if (shared < Math.min(spell.to, other.to)) {
          throw new InputException(
              "%s gives vehicle %d a second mode at hour %s. Keep one."
                  .formatted(table.place(row), vehicle + 1, Numbers.plain(grid.hour(shared))));
        }
      }
      if (spell.to > spell.from) {
        own.add(spell);
      }
    }
  }

  List<Spell> of(int vehicle) {
    return byVehicle.getOrDefault(vehicle, List.of());
  }

  static int vehicle(Column column, int row, int count) {
    double number = column.value(row);
    if (number != Math.rint(number) || number < 1) {
      throw column.wrong(row, "but vehicles are numbered from 1, in the fleet's order.");
    }
    if (number > count) {
      throw column.wrong(row, "but the fleet has " + count + " vehicles. Is --vehicles right?");
    }
    return (int) number - 1;
  }

  /**
   * A name as it is compared, whether or not it has been made safe for a spreadsheet and a
   * terminal.
   */
  static String name(String text) {
    String plain =
        ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
    return CsvText.inert(CsvText.inert(plain).replaceFirst("^'", "").strip());
  }

  private static int step(Column column, int row, Grid grid) {
    double steps = column.value(row) / grid.stepHours();
    if (steps < -PLAY || steps > grid.steps() + PLAY) {
      throw column.wrong(
          row,
          "but hours count from 0 to "
              + Numbers.plain(grid.horizonHours())
              + ", the end of the horizon.");
    }
    if (Math.abs(steps - Math.rint(steps)) > PLAY) {
      throw column.wrong(
          row,
          "but modes change only every "
              + Numbers.plain(grid.stepHours())
              + " hours. For shorter steps, give --refine.");
    }
    return (int) Math.rint(steps);
  }
}
