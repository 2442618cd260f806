package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Grid;
import org.fleetproof.model.discrete.Quantity;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.simulation.Schedule;

/** The single vehicles: their charges at both ends, when they reach the floor, and some paths. */
final class VehicleCharts {
  private static final int SOC_BINS = 40;
  private static final int MOST_TIME_BINS = 60;

  /** As many as the paper draws. */
  private static final int PATHS = 30;

  private static final int MOST_GROUPS = 4;

  private final Schedule schedule;
  private final TimeAxis time;
  private final int[] vehicles;
  private final String ofGroup;
  private final Optional<FinalSoc> floor;
  private final int[] initial = new int[SOC_BINS];
  private final int[] last = new int[SOC_BINS];
  private final int stepsPerBin;
  private final int[] reaching;
  private int aboveAtStart;

  private VehicleCharts(Schedule schedule, Block block) {
    this.schedule = schedule;
    time = TimeAxis.of(schedule.model(), block);
    vehicles =
        IntStream.range(0, schedule.vehicles())
            .filter(v -> schedule.origin(v) == block.index())
            .toArray();
    ofGroup = block.group().name().isEmpty() ? "" : ": " + block.group().name();
    floor = block.group().finalSoc();
    stepsPerBin = (time.length() - 1) / MOST_TIME_BINS + 1;
    reaching = new int[(time.length() - 1) / stepsPerBin + 1];
    IntStream.of(vehicles).mapToObj(schedule::socs).forEach(this::count);
  }

  /** For each of the first groups; sessions have no charge to show. */
  static List<Chart> of(Schedule schedule) {
    int groups = schedule.model().scenario().groups().size();
    List<Chart> all = new ArrayList<>();
    for (Block block : schedule.model().groupBlocks().subList(0, Math.min(MOST_GROUPS, groups))) {
      VehicleCharts charts = new VehicleCharts(schedule, block);
      all.addAll(List.of(charts.charges(), charts.paths(), charts.reachingFloor()));
    }
    if (groups > MOST_GROUPS) {
      all.get(0).caption("Only the first " + MOST_GROUPS + " groups are drawn.");
    }
    return all;
  }

  private void count(double[] socs) {
    Grid bins = new Grid(1, 1, SOC_BINS);
    initial[bins.cellOf(socs[0])]++;
    last[bins.cellOf(socs[time.endStep()])]++;
    double enough = floor.map(FinalSoc::atLeast).orElse(0.0) - Quantity.ON_FLOOR;
    int first = 0;
    while (first < socs.length && socs[first] < enough) {
      first++;
    }
    if (first == 0) {
      aboveAtStart++;
    } else if (first < socs.length) {
      reaching[(first - 1 - time.firstStep()) / stepsPerBin]++;
    }
  }

  private Chart charges() {
    Chart chart =
        new Chart(
            "Initial and final charge" + ofGroup,
            Axis.between("state of charge (fraction)", 0, 1),
            vehiclesAxis());
    chart.add(
        "initial", Mark.HISTOGRAM, LineStyle.UNCONTROLLED, bars(initial, 0, 1.0 / SOC_BINS, 1));
    chart.add("final", Mark.HISTOGRAM, LineStyle.FLEET, bars(last, 0, 1.0 / SOC_BINS, 1));
    floor.ifPresent(given -> chart.rule("x", given.atLeast(), "floor"));
    return chart;
  }

  private Chart reachingFloor() {
    Chart chart = time.blank("Time of reaching the floor" + ofGroup, vehiclesAxis());
    if (floor.isPresent()) {
      chart.add(
          "vehicles",
          Mark.HISTOGRAM,
          LineStyle.FLEET,
          bars(
              reaching,
              time.hour(time.firstStep()),
              time.hour(stepsPerBin),
              time.hour(time.endStep())));
      int never = vehicles.length - aboveAtStart - Arrays.stream(reaching).sum();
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

    Chart chart =
        time.chart(
            "Charge of single vehicles" + ofGroup,
            Axis.between("state of charge (fraction)", 0, 1));
    int count = Math.min(PATHS, vehicles.length);
    for (int path = 0; path < count; path++) {
      int vehicle = vehicles[(int) ((path + 0.5) * vehicles.length / count)];
      chart.add(
          "vehicle " + (vehicle + 1),
          Mark.PATH,
          LineStyle.FLEET,
          time.instants(schedule.socs(vehicle)));
    }
    floor.ifPresent(given -> chart.rule("y", given.atLeast(), "floor"));
    return chart.caption(count + " of them, spread evenly.");
  }

  private static Axis vehiclesAxis() {
    return Axis.withZero("vehicles (count)");
  }

  private static List<double[]> bars(int[] counts, double start, double width, double end) {
    List<double[]> points = new ArrayList<>();
    for (int bin = 0; bin < counts.length; bin++) {
      points.add(new double[] {start + bin * width, counts[bin]});
    }
    points.add(new double[] {end, counts[counts.length - 1]});
    return points;
  }
}
