package org.fleetproof.compare.simulation;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.compare.output.Csv;
import org.fleetproof.internal.files.AtomicFile;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.simulation.Schedule;

/** Each vehicle's schedule as CSV: a row for each spell in one mode. */
public final class ScheduleCsv {
  private static final int DECIMALS = 9;
  private static final double SCALE = 1e9;

  private final Schedule schedule;
  private final List<String> modes;
  private final List<String> hours;

  private ScheduleCsv(Schedule schedule) {
    this.schedule = schedule;
    FleetModel model = schedule.model();
    modes = model.scenario().modes().stream().map(mode -> Csv.text(mode.name())).toList();
    hours =
        IntStream.rangeClosed(0, model.steps())
            .mapToObj(k -> decimal(model.grid().hour(k)))
            .toList();
  }

  /** Replaces the file whole or not at all. */
  public static void write(Schedule schedule, Path file) {
    AtomicFile.writeText(file, new ScheduleCsv(schedule)::writeAll);
  }

  private void writeAll(Writer out) throws IOException {
    out.write("vehicle,mode,fromHour,toHour,fromSoc,toSoc,previousMode\n");
    for (int vehicle = 0; vehicle < schedule.vehicles(); vehicle++) {
      double[] socs = schedule.socs(vehicle);
      int from = 0;
      for (int to = 1; to < socs.length; to++) {
        int mode = schedule.mode(vehicle, from);
        if (to == socs.length - 1 || schedule.mode(vehicle, to) != mode) {
          out.write(
              String.join(
                  ",",
                  Integer.toString(vehicle + 1),
                  modes.get(mode),
                  hours.get(from),
                  hours.get(to),
                  decimal(socs[from]),
                  decimal(socs[to]),
                  modes.get(schedule.mode(vehicle, from - 1))));
          out.write('\n');
          from = to;
        }
      }
    }
  }

  private static String decimal(double value) {
    return BigDecimal.valueOf(Math.round(value * SCALE), DECIMALS)
        .stripTrailingZeros()
        .toPlainString();
  }
}
