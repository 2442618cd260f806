package org.fleetproof.compare.simulation;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fleetproof.model.simulation.BillBound;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Simulation;

/**
 * One dispatch on the fleets of so many seeds in a row.
 *
 * @param figures the gap is NaN without a bound, or if some fleet is not within the limits
 * @param bound on the bill, beside its schedules; NaN if there is none
 * @param sitePowerKw in each step, for the first seed
 */
public record Dispatched(
    String dispatch,
    @JsonUnwrapped Estimates figures,
    @JsonIgnore Estimate bound,
    @JsonIgnore List<Double> sitePowerKw) {

  /**
   * Runs it from the simulation's own seed upwards.
   *
   * @param bounds one for each seed, or none
   * @param first is handed the outcome of the first seed, which is not kept here
   */
  public static Dispatched run(
      Simulation simulation,
      int seeds,
      List<BillBound> bounds,
      Consumer<String> progress,
      Consumer<Outcome> first) {
    String label = simulation.dispatch().label();
    Estimates figures = new Estimates(seeds);
    double[] lowest = new double[seeds];
    // The first seed comes last, so that its schedule is not in the heap while the others run.
    for (int index = seeds - 1; ; index--) {
      progress.accept(label + " dispatch: fleet " + (seeds - index) + " of " + seeds);
      Outcome outcome = simulation.withSeed(simulation.seed() + index).run();
      Optional<JudgedSchedule> judged =
          bounds.isEmpty()
              ? Optional.empty()
              : Optional.of(new JudgedSchedule(outcome, bounds.get(index).beside(outcome), false));
      OptionalDouble gap = judged.map(JudgedSchedule::billGap).orElse(OptionalDouble.empty());
      lowest[index] = judged.map(JudgedSchedule::billLowerBound).orElse(Double.NaN);
      figures.put(index, BillFigure.METER, outcome.meterBill());
      figures.put(index, outcome);
      figures.put(index, BillFigure.BILL, outcome.bill());
      figures.put(index, BillFigure.TOTAL, outcome.bill());
      figures.put(index, BillFigure.GAP, gap.orElse(Double.NaN));
      if (index == 0) {
        first.accept(outcome);
        int steps = simulation.model().steps();
        return new Dispatched(
            label,
            figures,
            Estimate.of(lowest),
            IntStream.range(0, steps).mapToObj(outcome::sitePowerKw).toList());
      }
    }
  }
}
