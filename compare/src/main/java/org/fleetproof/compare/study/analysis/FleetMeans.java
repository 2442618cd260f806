package org.fleetproof.compare.study.analysis;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.Result;

/** The simulated figures of one policy, fleet size and dispatch rule, as means over the seeds. */
public record FleetMeans(
    PlannedRun run,
    int vehicles,
    String dispatch,
    int seeds,
    Map<FleetFigure, Statistics.Mean> means) {

  public static List<FleetMeans> of(Observation observation) {
    return Analysis.grouped(
            observation.result().simulations(),
            fleet -> List.of(fleet.vehicles(), fleet.dispatch()))
        .stream()
        .map(fleets -> of(observation.run(), fleets))
        .toList();
  }

  private static FleetMeans of(PlannedRun run, List<Result.Simulated> fleets) {
    Map<FleetFigure, Statistics.Mean> means = new EnumMap<>(FleetFigure.class);
    for (FleetFigure figure : FleetFigure.STORED) {
      means.put(
          figure,
          Statistics.Mean.of(fleets.stream().mapToDouble(fleet -> fleet.figure(figure)).toArray()));
    }
    return new FleetMeans(
        run, fleets.get(0).vehicles(), fleets.get(0).dispatch(), fleets.size(), means);
  }

  public Statistics.Mean mean(FleetFigure figure) {
    return Objects.requireNonNull(means.get(figure));
  }
}
