package org.fleetproof.compare.study.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.study.analysis.PowerLaw.MeanAtSize;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.store.RunRecord;

/**
 * How ever larger fleets approach the continuum, under one policy and dispatch rule.
 *
 * @param sizes in ascending order, at least two
 */
public record FleetConvergence(
    PlannedRun run, String dispatch, Deviation measure, List<MeanAtSize> sizes) {
  /** How far a fleet lies from the continuum. */
  public enum Deviation {
    /** The absolute difference of its cost per vehicle from the policy's objective. */
    COST_GAP,
    /** {@link FleetFigure#MEAN_FIELD}. */
    DISTANCE
  }

  /** Each measure under each dispatch rule; nothing for a run without a policy. */
  static Stream<FleetConvergence> of(Observation observation) {
    Double objective = observation.result().objective();
    if (objective == null) {
      return Stream.empty();
    }
    return Analysis.grouped(FleetMeans.of(observation), FleetMeans::dispatch).stream()
        .filter(same -> same.size() > 1)
        .flatMap(
            same ->
                Stream.of(
                    of(
                        same,
                        Deviation.COST_GAP,
                        f -> Math.abs(f.figure(FleetFigure.COST) - objective)),
                    of(same, Deviation.DISTANCE, f -> f.figure(FleetFigure.MEAN_FIELD))));
  }

  private static FleetConvergence of(
      List<FleetMeans> same, Deviation measure, ToDoubleFunction<RunRecord.Simulated> value) {
    List<MeanAtSize> sizes =
        same.stream()
            .map(size -> new MeanAtSize(size.vehicles(), size.mean(value)))
            .sorted(Comparator.comparingInt(MeanAtSize::vehicles))
            .toList();
    return new FleetConvergence(same.get(0).run(), same.get(0).dispatch(), measure, sizes);
  }

  public boolean isGap() {
    return measure == Deviation.COST_GAP;
  }

  /** The sizes whose mean has a logarithm. */
  public List<MeanAtSize> positive() {
    return sizes.stream().filter(size -> Double.isFinite(Math.log(size.mean().value()))).toList();
  }

  public Optional<PowerLaw> law() {
    return PowerLaw.ofFall(positive());
  }

  /** Whether the largest fleets are left out of its law, as a plateau. */
  public boolean flattens() {
    return law()
        .filter(law -> positive().stream().anyMatch(size -> size.vehicles() > law.mostVehicles()))
        .isPresent();
  }
}
