package org.fleetproof.cases.answers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.simulation.Schedule;
import org.fleetproof.model.simulation.Scheduling;

/**
 * Reads a schedule: a row for each spell of one vehicle, with the columns {@code vehicle}, {@code
 * fromHour}, {@code toHour} and {@code mode}, in any order of rows. The charges follow from the
 * modes. The optional {@code fromSoc} only tells whether the vehicles are the same. Sessions have
 * {@code powerKw} in place of a mode, may be named under {@code session}, and draw nothing between
 * their spells.
 */
public final class ScheduleTable {
  /** How far a charge may be off, since it may be shown with two decimals. */
  private static final double SOC_PLAY = 0.0051;

  private static final int LONGEST_HEADER = 1000;
  private static final Pattern HEADER =
      Pattern.compile("(vehicle|session),fromHour,toHour,powerKw.*\\s*");

  private final Path file;

  /** Empty if the file has only its header, as that of a day with no sessions does. */
  private final Optional<DataTable> rows;

  private ScheduleTable(Path file, Optional<DataTable> rows) {
    this.file = file;
    this.rows = rows;
  }

  /** The table in a file, if it has a column of vehicles or sessions. A policy table has none. */
  public static Optional<ScheduleTable> in(Path file) {
    if (isOnlyHeader(file)) {
      return Optional.of(new ScheduleTable(file, Optional.empty()));
    }
    DataTable table = naming(file, () -> DataTable.read(file));
    return table
        .find("vehicle")
        .or(() -> table.find("session"))
        .map(column -> new ScheduleTable(file, Optional.of(table)));
  }

  private static boolean isOnlyHeader(Path file) {
    try {
      return Files.size(file) < LONGEST_HEADER && HEADER.matcher(Files.readString(file)).matches();
    } catch (IOException e) {
      // The reader of tables says what is wrong.
      return false;
    }
  }

  /** The highest number of a vehicle, if the table also gives their charges on arrival. */
  public Optional<Integer> describedVehicles() {
    return naming(
        file,
        () ->
            rows.filter(
                    table -> table.find("fromSoc").isPresent() && table.find("mode").isPresent())
                .map(ScheduleTable::highestVehicle));
  }

  private static int highestVehicle(DataTable table) {
    Column numbers = table.column("vehicle");
    return 1
        + IntStream.range(0, table.rows())
            .map(row -> Spells.vehicle(numbers, row, Integer.MAX_VALUE))
            .max()
            .orElse(0);
  }

  /**
   * The schedule for these vehicles.
   *
   * @throws InputException unless the table gives each of them one mode in each step of its stay,
   *     or powers that it can draw
   */
  public Schedule read(Scheduling fleet) {
    return naming(
        file,
        () ->
            rows.map(table -> read(table, fleet))
                .orElseGet(() -> fleet.scheduleByDraws(any -> List.of(), 0, 0)));
  }

  private static Schedule read(DataTable table, Scheduling fleet) {
    Schedule arrivals = fleet.arrivals();
    return arrivals.columns().contains("mode")
        ? byMode(table, fleet, arrivals)
        : new DrawTable(table, arrivals).read(fleet);
  }

  private static Schedule byMode(DataTable table, Scheduling fleet, Schedule arrivals) {
    Grid grid = fleet.model().grid();
    Column modeColumn = table.column("mode");
    Optional<Column> socs = table.find("fromSoc");
    Spells spells = new Spells(table, fleet.vehicles(), grid);
    short[][] modes = new short[fleet.vehicles()][grid.steps()];
    List<Block> blocks = fleet.model().chain().blocks();
    for (int vehicle = 0; vehicle < modes.length; vehicle++) {
      Block block = blocks.get(arrivals.origin(vehicle));
      List<String> names = block.group().modes().stream().map(Mode::name).toList();
      Arrays.fill(modes[vehicle], (short) -1);
      for (Spells.Spell spell : spells.of(vehicle)) {
        requireStay(table, spell, block);
        if (spell.from() == block.firstStep() && socs.isPresent()) {
          requireSoc(socs.get(), spell.row(), arrivals.socs(vehicle)[0]);
        }
        Arrays.fill(modes[vehicle], spell.from(), spell.to(), mode(modeColumn, spell.row(), names));
      }
    }
    return fleet.schedule(
        (vehicle, step) -> {
          if (modes[vehicle][step] < 0) {
            throw new InputException(
                "vehicle "
                    + (vehicle + 1)
                    + " of "
                    + modes.length
                    + " has no mode at hour "
                    + Numbers.plain(grid.hour(step))
                    + ". List its idle spells too, or give --vehicles if the fleet is smaller.");
          }
          return blocks.get(arrivals.origin(vehicle)).chainMode(modes[vehicle][step]);
        });
  }

  private static void requireStay(DataTable table, Spells.Spell spell, Block block) {
    if (spell.from() < block.firstStep() || spell.to() > block.endStep()) {
      throw table
          .column(spell.from() < block.firstStep() ? "fromHour" : "toHour")
          .wrong(
              spell.row(),
              "but that vehicle is in the group %s, which stays from hour %s to %s. Vehicles are numbered group after group."
                  .formatted(
                      Spelling.quote(block.group().name()),
                      Numbers.plain(block.grid().hour(block.firstStep())),
                      Numbers.plain(block.grid().hour(block.endStep()))));
    }
  }

  private static short mode(Column column, int row, List<String> names) {
    String given = Spells.name(column.text(row));
    for (short mode = 0; mode < names.size(); mode++) {
      if (Spells.name(names.get(mode)).equals(given)) {
        return mode;
      }
    }
    throw column.wrong(
        row, "but the case has no such mode." + Spelling.hint(given, names, "It has"));
  }

  private static void requireSoc(Column column, int row, double onArrival) {
    if (Math.abs(column.value(row) - onArrival) > SOC_PLAY) {
      throw column.wrong(
          row,
          "but that vehicle arrives with "
              + Numbers.significant(onArrival, 6)
              + ". Give the --vehicles and --seed that the schedule was made for, or list its"
              + " vehicles in the case.");
    }
  }

  private static <T> T naming(Path file, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e.in(file.toString());
    }
  }
}
