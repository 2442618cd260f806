package org.fleetproof.compare.simulation;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fleetproof.model.simulation.BillBound;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Simulation;

/**
 * One dispatch on the fleets of so many seeds in a row.
 *
 * @param figures the gap is NaN without a bound, or if some fleet is not within the limits
 * @param sitePowerKw in each step, for the first seed
 */
public record Dispatched(
    String dispatch, @JsonUnwrapped Estimates figures, @JsonIgnore List<Double> sitePowerKw) {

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
    // The first seed comes last, so that its schedule is not in the heap while the others run.
    for (int index = seeds - 1; ; index--) {
      progress.accept(label + " dispatch: fleet " + (seeds - index) + " of " + seeds);
      Outcome outcome = simulation.withSeed(simulation.seed() + index).run();
      OptionalDouble gap =
          bounds.isEmpty() ? OptionalDouble.empty() : bounds.get(index).gap(outcome);
      figures.put(index, outcome);
      figures.put(index, BillFigure.BILL, outcome.bill());
      figures.put(index, BillFigure.GAP, gap.orElse(Double.NaN));
      if (index == 0) {
        first.accept(outcome);
        int steps = simulation.model().steps();
        return new Dispatched(
            label, figures, IntStream.range(0, steps).mapToObj(outcome::sitePowerKw).toList());
      }
    }
  }
}
