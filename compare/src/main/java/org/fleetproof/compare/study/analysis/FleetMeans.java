package org.fleetproof.compare.study.analysis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.RunRecord;

/** The simulated figures of one policy, fleet size and dispatch rule, as means over the seeds. */
public record FleetMeans(
    PlannedRun run, int vehicles, String dispatch, List<RunRecord.Simulated> fleets) {

  public static List<FleetMeans> of(Observation observation) {
    return Analysis.grouped(
            observation.result().simulations(),
            fleet -> List.of(fleet.vehicles(), fleet.dispatch()))
        .stream()
        .map(fleets -> of(observation.run(), fleets))
        .toList();
  }

  private static FleetMeans of(PlannedRun run, List<RunRecord.Simulated> fleets) {
    return new FleetMeans(run, fleets.get(0).vehicles(), fleets.get(0).dispatch(), fleets);
  }

  public int seeds() {
    return fleets.size();
  }

  /** The figure on each fleet, in the order of the seeds. */
  public List<Double> bySeed(FleetFigure figure) {
    return fleets.stream().map(fleet -> fleet.figure(figure)).toList();
  }

  /** Whether every fleet has the figure. */
  public boolean has(FleetFigure figure) {
    return !Double.isNaN(mean(figure).value());
  }

  public Statistics.Mean mean(FleetFigure figure) {
    return mean(fleet -> fleet.figure(figure));
  }

  Statistics.Mean mean(ToDoubleFunction<RunRecord.Simulated> value) {
    return Statistics.Mean.of(fleets.stream().mapToDouble(value).toArray());
  }
}
