package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Grid;

/** Series over a grid's steps. On a fine grid steps are pooled, so that no page grows with it. */
record TimeAxis(Grid grid) {
  /** About one point for each pixel of a chart. */
  private static final int MOST_POINTS = 400;

  Chart.Axis axis() {
    return Chart.Axis.between("time (h)", 0, grid.horizonHours());
  }

  private int stride() {
    return (grid.steps() - 1) / MOST_POINTS + 1;
  }

  /** A chart over time that says so if its steps are pooled. */
  Chart chart(String title, Chart.Axis y) {
    Chart chart = new Chart(title, axis(), y);
    return stride() == 1 ? chart : chart.caption("Drawn to " + stride() + " steps a point.");
  }

  /** A value for each step from its beginning, and the last again at the end of the horizon. */
  List<double[]> steps(IntToDoubleFunction value) {
    List<double[]> points = new ArrayList<>();
    double mean = 0;
    for (int first = 0; first < grid.steps(); first += stride()) {
      mean =
          IntStream.range(first, Math.min(grid.steps(), first + stride()))
              .mapToDouble(value)
              .average()
              .orElseThrow();
      points.add(new double[] {grid.hour(first), mean});
    }
    points.add(new double[] {grid.horizonHours(), mean});
    return points;
  }

  /** A value for the beginning of each step and for the end. */
  List<double[]> instants(double[] values) {
    return IntStream.rangeClosed(0, grid.steps())
        .filter(step -> step % stride() == 0 || step == grid.steps())
        .mapToObj(step -> new double[] {grid.hour(step), values[step]})
        .toList();
  }
}
