package org.fleetproof.cases.programs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.internal.files.AtomicFile;
import org.fleetproof.internal.text.CsvText;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.Switch;

/**
 * Policy tables: CSV with the columns {@code step}, {@code from}, {@code to}, {@code cell} and
 * {@code chance}. A row that is left out has the chance 0. The optional {@code hour} and {@code
 * soc} must fit the step and the cell, which catches a table made for another grid.
 */
public final class PolicyFiles {
  /** How far an hour or a SoC may be off, in steps or cells: enough for rounded display. */
  private static final double PLAY = 0.25;

  private PolicyFiles() {}

  /** Writes a row for every step, switch and cell, replacing the file whole or not at all. */
  public static void write(FleetModel model, Policy policy, Path file) {
    Grid grid = model.grid();
    List<String> switches =
        model.scenario().switches().stream()
            .map(change -> CsvText.cell(change.from()) + "," + CsvText.cell(change.to()))
            .toList();
    AtomicFile.writeText(
        file,
        out -> {
          out.write("step,hour,from,to,cell,soc,chance\n");
          for (int step = 0; step < grid.steps(); step++) {
            for (int arc = 0; arc < switches.size(); arc++) {
              String start = step + "," + Numbers.plain(grid.hour(step)) + "," + switches.get(arc);
              for (int cell = 0; cell < grid.cells(); cell++) {
                out.write(start + "," + cell + "," + Numbers.plain(grid.centre(cell)));
                out.write("," + policy.chance(step, arc, cell) + "\n");
              }
            }
          }
        });
  }

  /**
   * Reads the chances as they stand. Whether they are valid is for the checker to say.
   *
   * @throws InputException if the table is malformed, or is for other switches or another grid
   */
  public static Policy read(FleetModel model, Path file) {
    try {
      return read(model, DataTable.read(file));
    } catch (InputException e) {
      throw e.in(file.toString());
    }
  }

  private static Policy read(FleetModel model, DataTable table) {
    Grid grid = model.grid();
    Column steps = table.column("step");
    Column cells = table.column("cell");
    Column values = table.column("chance");
    Optional<Column> hours = table.find("hour");
    Optional<Column> socs = table.find("soc");
    SwitchNames switches = new SwitchNames(model, table.column("from"), table.column("to"));
    int arcs = model.arcs().size();
    double[] chances = new double[grid.steps() * arcs * grid.cells()];
    BitSet given = new BitSet();
    for (int row = 0; row < table.rows(); row++) {
      int step = index(steps, row, grid.steps());
      int cell = index(cells, row, grid.cells());
      requireNear(hours, row, grid.hour(step), grid.stepHours(), "step " + step + " begins at");
      requireNear(
          socs, row, grid.centre(cell), 1.0 / grid.cells(), "cell " + cell + " has its centre at");
      int place = (step * arcs + switches.arc(row)) * grid.cells() + cell;
      if (given.get(place)) {
        throw new InputException(
            table.place(row) + " repeats the step, switch and cell of an earlier row. Keep one.");
      }
      given.set(place);
      chances[place] = values.value(row);
    }
    return Policy.of(
        model, (step, arc, cell) -> chances[(step * arcs + arc) * grid.cells() + cell]);
  }

  private static int index(Column column, int row, int count) {
    double value = column.value(row);
    if (value != Math.rint(value) || value < 0 || value >= count) {
      throw column.wrong(
          row, "but they count from 0 to " + (count - 1) + " on this grid. Is --refine right?");
    }
    return (int) value;
  }

  private static void requireNear(
      Optional<Column> column, int row, double expected, double width, String place) {
    if (column.isPresent() && Math.abs(column.get().value(row) - expected) > PLAY * width) {
      throw column
          .get()
          .wrong(
              row,
              "but " + place + " " + Numbers.plain(expected) + " on this grid. Is --refine right?");
    }
  }

  /** Finds a row's switch by its modes' names, as the case spells them or as they were written. */
  private static final class SwitchNames {
    private final Map<List<String>, Integer> arcs = new HashMap<>();
    private final List<String> known = new ArrayList<>();
    private final Column from;
    private final Column to;

    SwitchNames(FleetModel model, Column from, Column to) {
      this.from = from;
      this.to = to;
      for (Switch change : model.scenario().switches()) {
        arcs.put(key(change.from(), change.to()), known.size());
        known.add(change.from() + " to " + change.to());
      }
    }

    int arc(int row) {
      Integer arc = arcs.get(key(from.text(row), to.text(row)));
      if (arc == null) {
        throw from.wrong(
            row,
            "but the case has no switch from there to "
                + Spelling.quote(to.text(row))
                + ". It has "
                + (known.isEmpty() ? "none" : Spelling.list(known))
                + ".");
      }
      return arc;
    }

    private static List<String> key(String from, String to) {
      return List.of(CsvText.inert(from).strip(), CsvText.inert(to).strip());
    }
  }
}
