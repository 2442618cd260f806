package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.report.Chart.Axis;
import org.fleetproof.compare.report.Chart.Mark;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.simulation.Schedule;

/** The single vehicles: their charges at both ends, when they reach the floor, and some paths. */
final class VehicleCharts {
  private static final int SOC_BINS = 40;
  private static final int MOST_TIME_BINS = 60;

  /** As many as the paper draws. */
  private static final int PATHS = 30;

  private final Schedule schedule;
  private final Grid grid;
  private final Optional<FinalSoc> floor;
  private final int[] initial = new int[SOC_BINS];
  private final int[] last = new int[SOC_BINS];
  private final int stepsPerBin;
  private final int[] reaching;
  private int aboveAtStart;

  private VehicleCharts(Schedule schedule) {
    this.schedule = schedule;
    grid = schedule.model().grid();
    floor = schedule.model().scenario().finalSoc();
    stepsPerBin = (grid.steps() - 1) / MOST_TIME_BINS + 1;
    reaching = new int[(grid.steps() - 1) / stepsPerBin + 1];
    for (int vehicle = 0; vehicle < schedule.vehicles(); vehicle++) {
      count(schedule.socs(vehicle));
    }
  }

  static List<Chart> of(Schedule schedule) {
    VehicleCharts charts = new VehicleCharts(schedule);
    return List.of(charts.charges(), charts.paths(), charts.reachingFloor());
  }

  private void count(double[] socs) {
    Grid bins = new Grid(1, 1, SOC_BINS);
    initial[bins.cellOf(socs[0])]++;
    last[bins.cellOf(socs[grid.steps()])]++;
    int first = 0;
    while (first < socs.length && schedule.isBelowFloor(socs[first])) {
      first++;
    }
    if (first == 0) {
      aboveAtStart++;
    } else if (first < socs.length) {
      reaching[(first - 1) / stepsPerBin]++;
    }
  }

  private Chart charges() {
    Chart chart =
        new Chart(
            "Initial and final charge",
            Axis.between("state of charge (fraction)", 0, 1),
            vehiclesAxis());
    chart.add("initial", Mark.HISTOGRAM, LineStyle.UNCONTROLLED, bars(initial, 1.0 / SOC_BINS, 1));
    chart.add("final", Mark.HISTOGRAM, LineStyle.FLEET, bars(last, 1.0 / SOC_BINS, 1));
    floor.ifPresent(given -> chart.rule("x", given.atLeast(), "floor"));
    return chart;
  }

  private Chart reachingFloor() {
    Chart chart =
        new Chart("Time of reaching the floor", new TimeAxis(grid).axis(), vehiclesAxis());
    if (floor.isPresent()) {
      chart.add(
          "vehicles",
          Mark.HISTOGRAM,
          LineStyle.FLEET,
          bars(reaching, stepsPerBin * grid.stepHours(), grid.horizonHours()));
      int never = schedule.vehicles() - aboveAtStart - Arrays.stream(reaching).sum();
      chart.caption(
          "Not drawn: "
              + Text.count(aboveAtStart)
              + " that arrive above the floor, and "
              + Text.count(never)
              + " that never reach it.");
    }
    return chart;
  }

  private Chart paths() {
    TimeAxis time = new TimeAxis(grid);
    Chart chart =
        time.chart("Charge of single vehicles", Axis.between("state of charge (fraction)", 0, 1));
    int count = Math.min(PATHS, schedule.vehicles());
    for (int path = 0; path < count; path++) {
      int vehicle = (int) ((path + 0.5) * schedule.vehicles() / count);
      chart.add(
          "vehicle " + (vehicle + 1),
          Mark.PATH,
          LineStyle.FLEET,
          time.instants(schedule.socs(vehicle)));
    }
    floor.ifPresent(given -> chart.rule("y", given.atLeast(), "floor"));
    return chart.caption(count + " of them, spread evenly over the fleet.");
  }

  private static Axis vehiclesAxis() {
    return Axis.withZero("vehicles (count)");
  }

  private static List<double[]> bars(int[] counts, double width, double end) {
    List<double[]> points = new ArrayList<>();
    for (int bin = 0; bin < counts.length; bin++) {
      points.add(new double[] {bin * width, counts[bin]});
    }
    points.add(new double[] {end, counts[counts.length - 1]});
    return points;
  }
}
