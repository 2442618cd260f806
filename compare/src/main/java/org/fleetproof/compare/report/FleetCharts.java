package org.fleetproof.compare.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.chart.Chart.Axis;
import org.fleetproof.compare.chart.Chart.Mark;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.output.Text;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.simulation.Outcome;

/** The fleet's shares beside the continuum's over time, with their limits and targets. */
final class FleetCharts {
  /** More modes than colours cannot be told apart. */
  private static final int MOST_MODES = 10;

  private final Outcome outcome;
  private final FleetModel model;

  private FleetCharts(Outcome outcome) {
    this.outcome = outcome;
    model = outcome.schedule().model();
  }

  /** Of its groups, if it has any. */
  static List<Chart> of(Outcome outcome) {
    FleetCharts charts = new FleetCharts(outcome);
    return charts.model.groupBlocks().isEmpty() ? List.of() : charts.all();
  }

  /** What the curves of the real vehicles are called. */
  static String name(Outcome outcome) {
    return outcome.hasPolicy() ? "fleet of " + Text.count(outcome.vehicles()) : "schedule";
  }

  private List<Chart> all() {
    List<Chart> charts = new ArrayList<>();
    if (outcome.hasPolicy()) {
      charts.add(shares("Mode shares of the continuum", outcome::continuumShare));
    }
    charts.add(shares("Mode shares of the " + name(outcome), outcome::modeShare));
    List<Map.Entry<Block, Integer>> held =
        model.chain().blocks().stream()
            .flatMap(
                block ->
                    IntStream.range(0, block.modes())
                        .filter(mode -> hasTerms(block.group().modes().get(mode)))
                        .mapToObj(mode -> Map.entry(block, mode)))
            .toList();
    held.stream()
        .limit(MOST_MODES)
        .forEach(entry -> charts.add(share(entry.getKey(), entry.getValue())));
    if (held.size() > MOST_MODES) {
      charts
          .get(charts.size() - 1)
          .caption(
              "Of "
                  + held.size()
                  + " modes with limits or targets, the first "
                  + MOST_MODES
                  + " are drawn.");
    }
    return charts;
  }

  private Chart shares(String title, ToDoubleBiFunction<Integer, Integer> share) {
    TimeAxis time = TimeAxis.of(model);
    Chart chart = time.chart(title, Axis.between("share of vehicles", 0, 1));
    // The first mode goes on top, so that those that charge stand on the axis.
    for (int mode = Math.min(MOST_MODES, model.modes()) - 1; mode >= 0; mode--) {
      int index = mode;
      chart.add(
          model.scenario().modes().get(mode).name(),
          Mark.STACK,
          LineStyle.ofMode(mode),
          time.steps(step -> share.applyAsDouble(step, index)));
    }
    return model.modes() > MOST_MODES
        ? chart.caption("The first " + MOST_MODES + " modes.")
        : chart;
  }

  private static boolean hasTerms(Mode mode) {
    return Stream.of(mode.targetShare(), mode.nominalShare(), mode.minShare(), mode.maxShare())
        .anyMatch(Optional::isPresent);
  }

  /** In shares of the group, over its stay. */
  private Chart share(Block block, int index) {
    TimeAxis time = TimeAxis.of(model, block);
    int shown = block.chainMode(index);
    Mode mode = model.scenario().modes().get(shown);
    String title =
        (mode.targetShare().isPresent() ? "Tracking in mode " : "Share in mode ") + mode.name();
    Chart chart =
        time.chart(
            title,
            Axis.withZero(
                model.scenario().hasGroups() ? "share of the group" : "share of vehicles"));
    time.addSeries(chart, "maxShare", LineStyle.INK.dashed(), mode.maxShare());
    time.addSeries(chart, "minShare", LineStyle.INK.dotted(), mode.minShare());
    time.addSeries(chart, "nominal", LineStyle.UNCONTROLLED, mode.nominalShare());
    time.addSeries(chart, "target", LineStyle.TARGET, mode.targetShare());
    if (outcome.hasPolicy()) {
      IntToDoubleFunction continuum = step -> outcome.continuumShare(step, shown) / block.share();
      chart.add("continuum", Mark.UNDERLAY, LineStyle.CONTINUUM, time.steps(continuum));
    }
    IntToDoubleFunction fleet = step -> outcome.modeShare(step, shown) / block.share();
    chart.add(name(outcome), Mark.STEPS, LineStyle.FLEET, time.steps(fleet));
    time.noteTiming(chart);
    return mode.targetShare().isPresent() && time.lag() > 0
        ? chart.caption(
            "Their first step is not drawn, but counts in the tracking error, although no policy"
                + " can change what it reads.")
        : chart;
  }
}
