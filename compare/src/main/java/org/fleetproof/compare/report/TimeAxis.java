package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Timing;

/**
 * Series over some of a model's steps, against the clock if the case has a start. On a fine grid
 * steps are pooled, so that no page grows with it.
 *
 * @param wide whether its charts take the whole width of the page
 */
record TimeAxis(FleetModel model, int firstStep, int endStep, boolean wide) {
  /** About one point for each pixel of a chart. */
  private static final int MOST_POINTS = 400;

  private static final int MOST_TICKS = 6;

  static TimeAxis of(FleetModel model) {
    return new TimeAxis(model, 0, model.steps(), false);
  }

  /** Over a group's stay. */
  static TimeAxis of(FleetModel model, Block block) {
    return new TimeAxis(model, block.firstStep(), block.endStep(), false);
  }

  TimeAxis widened() {
    return new TimeAxis(model, firstStep, endStep, true);
  }

  int length() {
    return endStep - firstStep;
  }

  double hour(int step) {
    return model.grid().hour(step);
  }

  /** A chart over time that pools no steps. */
  Chart blank(String title, Chart.Axis y) {
    Chart chart =
        new Chart(title, Chart.Axis.between("time (h)", hour(firstStep), hour(endStep)), y);
    Clock clock = Clock.of(model.scenario());
    if (clock.start().isPresent()) {
      chart.clock(
          "time ("
              + clock.zone()
              + "), from "
              + Clock.format("EEE d MMM uuuu", clock.time(hour(firstStep))),
          ClockTicks.json(clock, hour(firstStep), hour(endStep), (wide ? 2 : 1) * MOST_TICKS));
    }
    return wide ? chart.wide() : chart;
  }

  private int stride() {
    return (length() - 1) / ((wide ? 2 : 1) * MOST_POINTS) + 1;
  }

  /** A chart for {@link #steps}, which says so if they are pooled. */
  Chart chart(String title, Chart.Axis y) {
    return stride() == 1
        ? blank(title, y)
        : blank(title, y).caption("Drawn to " + stride() + " steps a point.");
  }

  /** The same for {@link #peaks}. */
  Chart chartOfPeaks(String title, Chart.Axis y) {
    return stride() == 1
        ? blank(title, y)
        : blank(title, y).caption("Each point is the extreme of " + stride() + " steps.");
  }

  /** A value for each step from its beginning, and the last again at the end. */
  List<double[]> steps(IntToDoubleFunction value) {
    return pooled(value, DoubleSummaryStatistics::getAverage);
  }

  /** The same, but pooled steps show the value furthest from 0, so that no peak is lost. */
  List<double[]> peaks(IntToDoubleFunction value) {
    return pooled(value, all -> all.getMax() >= -all.getMin() ? all.getMax() : all.getMin());
  }

  private List<double[]> pooled(
      IntToDoubleFunction value, ToDoubleFunction<DoubleSummaryStatistics> pool) {
    List<double[]> points = new ArrayList<>();
    double pooled = 0;
    for (int first = firstStep; first < endStep; first += stride()) {
      IntStream steps = IntStream.range(first, Math.min(endStep, first + stride()));
      pooled = pool.applyAsDouble(steps.mapToDouble(value).summaryStatistics());
      points.add(new double[] {hour(first), pooled});
    }
    points.add(new double[] {hour(endStep), pooled});
    return points;
  }

  /** A value for the beginning of each step and for the end. */
  List<double[]> instants(double[] values) {
    return IntStream.rangeClosed(firstStep, endStep)
        .filter(step -> (step - firstStep) % stride() == 0 || step == endStep)
        .mapToObj(step -> new double[] {hour(step), values[step]})
        .toList();
  }

  /** Draws one of the case's series, if it has that, as the modes of each step answer to it. */
  void addSeries(Chart chart, String name, LineStyle style, Optional<Series> given) {
    for (Series series : given.stream().toList()) {
      IntToDoubleFunction value =
          k -> model.grid().mean(series, Math.min(model.steps() - 1, k + lag()));
      chart.add(name, Chart.Mark.STEPS, style, steps(value));
    }
  }

  int lag() {
    return model.timing() == Timing.PAPER ? 1 : 0;
  }

  /** Says so if the case's series are drawn early. */
  Chart noteTiming(Chart chart) {
    return lag() == 0
        ? chart
        : chart.caption(
            "The paper's timing reads the fleet a step late, so the case's curves are drawn a step"
                + " early.");
  }
}
