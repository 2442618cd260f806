package org.fleetproof.compare.simulation;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.Csv;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.simulation.Schedule;

/**
 * Each vehicle's schedule as CSV: a row for each spell of its stay in one mode, or for each spell
 * in which a session draws one power.
 */
public final class ScheduleCsv {
  private static final int DECIMALS = 9;
  private static final double SCALE = 1e9;

  private final Schedule schedule;
  private final Scenario scenario;
  private final Grid grid;
  private final List<String> modes;
  private final List<String> hours;

  private ScheduleCsv(Schedule schedule) {
    this.schedule = schedule;
    scenario = schedule.model().scenario();
    grid = schedule.model().grid();
    modes =
        scenario.groups().stream()
            .flatMap(group -> group.modes().stream())
            .map(mode -> Csv.text(mode.name()))
            .toList();
    hours = IntStream.rangeClosed(0, grid.steps()).mapToObj(k -> decimal(grid.hour(k))).toList();
  }

  /** Replaces the file whole or not at all. */
  public static void write(Schedule schedule, Path file) {
    ScheduleCsv csv = new ScheduleCsv(schedule);
    AtomicFile.writeText(
        file, csv.scenario.sessions().isPresent() ? csv::writePowers : csv::writeModes);
  }

  private void writeModes(Writer out) throws IOException {
    out.write("vehicle,mode,fromHour,toHour,fromSoc,toSoc,previousMode");
    out.write(scenario.hasGroups() ? ",group\n" : "\n");
    for (int vehicle = 0; vehicle < schedule.vehicles(); vehicle++) {
      double[] socs = schedule.socs(vehicle);
      String name = scenario.groups().get(schedule.origin(vehicle)).name();
      String end = scenario.hasGroups() ? "," + Csv.text(name) + "\n" : "\n";
      int previous = schedule.mode(vehicle, -1);
      for (int from = schedule.firstStep(vehicle), to = from + 1;
          to <= schedule.endStep(vehicle);
          to++) {
        int mode = schedule.mode(vehicle, from);
        if (schedule.mode(vehicle, to) != mode) {
          out.write(
              String.join(
                  ",",
                  Integer.toString(vehicle + 1),
                  modes.get(mode),
                  hours.get(from),
                  hours.get(to),
                  decimal(socs[from]),
                  decimal(socs[to]),
                  modes.get(previous)));
          out.write(end);
          previous = mode;
          from = to;
        }
      }
    }
  }

  private void writePowers(Writer out) throws IOException {
    List<String> times = clockTimes();
    out.write("vehicle,fromHour,toHour,powerKw,energyKwh");
    out.write(times.isEmpty() ? "\n" : ",fromTime,toTime\n");
    for (int vehicle = 0; vehicle < schedule.vehicles(); vehicle++) {
      double[] kw = schedule.powerKw(vehicle);
      int end = schedule.endStep(vehicle);
      for (int from = schedule.firstStep(vehicle), to = from + 1; to <= end; to++) {
        if (to == end || Math.abs(kw[to] - kw[from]) * SCALE > 1) {
          // A session that gets nothing is listed too.
          if (kw[from] > 0 || (from == schedule.firstStep(vehicle) && to == end)) {
            out.write(
                String.join(
                    ",",
                    Integer.toString(vehicle + 1),
                    hours.get(from),
                    hours.get(to),
                    decimal(kw[from]),
                    decimal(kw[from] * (to - from) * grid.stepHours())));
            out.write(times.isEmpty() ? "\n" : "," + times.get(from) + "," + times.get(to) + "\n");
          }
          from = to;
        }
      }
    }
  }

  /** The time at which each step begins; none if the case has no start. */
  private List<String> clockTimes() {
    Clock clock = Clock.of(scenario);
    return IntStream.range(0, clock.start().isPresent() ? grid.steps() + 1 : 0)
        .mapToObj(
            step -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(clock.time(grid.hour(step))))
        .toList();
  }

  private static String decimal(double value) {
    return BigDecimal.valueOf(Math.round(value * SCALE), DECIMALS)
        .stripTrailingZeros()
        .toPlainString();
  }
}
