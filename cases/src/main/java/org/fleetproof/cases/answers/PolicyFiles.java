package org.fleetproof.cases.answers;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Stage;

/**
 * Policy tables: CSV with the columns {@code step}, {@code from}, {@code to}, {@code cell} and
 * {@code chance}. A row that is left out has the chance 0. The optional {@code hour} and {@code
 * soc} must fit the step and the cell, which catches a table made for another grid. A model of
 * groups or sessions also has the column {@code group}.
 */
public final class PolicyFiles {
  /** How far an hour or a SoC may be off, in steps or cells: enough for rounded display. */
  private static final double PLAY = 0.25;

  private PolicyFiles() {}

  /**
   * Writes a row for each step, switch and cell of each stay, replacing the file whole or not at
   * all.
   */
  public static void write(FleetModel model, Policy policy, Path file) {
    String group = PolicyNames.areGrouped(model) ? "group," : "";
    AtomicFile.writeText(
        file,
        out -> {
          out.write("step,hour," + group + "from,to,cell,soc,chance\n");
          for (Block block : model.chain().blocks()) {
            write(model.chain().stages(block), policy, out);
          }
        });
  }

  private static void write(List<Stage> stages, Policy policy, Writer out) throws IOException {
    Block block = stages.get(0).block();
    Grid grid = block.grid();
    List<String> switches = PolicyNames.cells(block);
    String[] cells = new String[block.cells()];
    Arrays.setAll(cells, cell -> "," + cell + "," + Numbers.plain(grid.centre(cell)) + ",");
    for (Stage stage : stages) {
      String time = stage.step() + "," + Numbers.plain(grid.hour(stage.step())) + ",";
      for (int arc = 0; arc < stage.arcs(); arc++) {
        for (int cell = 0; cell < cells.length; cell++) {
          out.write(
              time
                  + switches.get(arc)
                  + cells[cell]
                  + policy.chances().at(stage, arc, cell)
                  + "\n");
        }
      }
    }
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
      String corrected = model.correction().map(sentence -> " " + sentence).orElse("");
      throw new InputException(e.getMessage() + corrected, e).in(file.toString());
    }
  }

  private static Policy read(FleetModel model, DataTable table) {
    Column steps = table.column("step");
    Column cells = table.column("cell");
    Column values = table.column("chance");
    Optional<Column> hours = table.find("hour");
    Optional<Column> socs = table.find("soc");
    PolicyNames names = new PolicyNames(model, table);
    int[] firstPlace = Policy.firstPlaces(model);
    double[] chances = new double[firstPlace[firstPlace.length - 1]];
    BitSet given = new BitSet();
    for (int row = 0; row < table.rows(); row++) {
      Block block = names.block(row);
      Grid grid = block.grid();
      int step = index(steps, row, block.firstStep(), block.endStep(), block);
      int cell = index(cells, row, 0, block.cells(), block);
      requireNear(hours, row, grid.hour(step), grid.stepHours(), "step " + step + " begins at");
      requireNear(
          socs, row, grid.centre(cell), 1.0 / grid.cells(), "cell " + cell + " has its centre at");
      int place = firstPlace[block.stageIndex(step)] + names.arc(block, row) * block.cells() + cell;
      if (given.get(place)) {
        throw new InputException(
            table.place(row) + " repeats the step, switch and cell of an earlier row. Keep one.");
      }
      given.set(place);
      chances[place] = values.value(row);
    }
    return Policy.ofList(model, chances);
  }

  private static int index(Column column, int row, int first, int end, Block block) {
    double value = column.value(row);
    if (value != Math.rint(value) || value < first || value >= end) {
      String where = block.group().name().isEmpty() ? "" : " for this group";
      throw column.wrong(
          row,
          "but they count from "
              + first
              + " to "
              + (end - 1)
              + where
              + " on this grid. Is --refine right?");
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
}
