package org.fleetproof.compare.fleet;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Simulation;

/**
 * One policy under several dispatches, each on the same fleets.
 *
 * @param simulation with the dispatch that was asked for and the first seed
 * @param outcome of that simulation
 * @param results that dispatch first, then those that it is measured against
 */
public record Trial(Simulation simulation, int seeds, Outcome outcome, List<Result> results) {
  /**
   * One dispatch over all the seeds.
   *
   * @param sitePowerKw in each step, for the first seed
   */
  public record Result(
      Dispatch dispatch, Map<FleetFigure, Estimate> figures, List<Double> sitePowerKw) {
    public Estimate get(FleetFigure figure) {
      return Objects.requireNonNull(figures.get(figure));
    }
  }

  /** Runs so many seeds in a row from the simulation's own, and keeps only the first schedule. */
  public static Trial run(
      Simulation simulation, int seeds, boolean withOthers, Consumer<String> progress) {
    List<Result> results = new ArrayList<>();
    for (Dispatch other : Dispatch.values()) {
      if (withOthers && other != simulation.dispatch()) {
        Simulation next = simulation.withDispatch(other);
        results.add(overSeeds(next, run(next, 0, seeds, progress), seeds, progress));
      }
    }
    // Last, so that its schedule is not in the heap while the others run.
    Outcome outcome = run(simulation, 0, seeds, progress);
    results.add(0, overSeeds(simulation, outcome, seeds, progress));
    return new Trial(simulation, seeds, outcome, List.copyOf(results));
  }

  private static Outcome run(
      Simulation simulation, int index, int seeds, Consumer<String> progress) {
    progress.accept(
        simulation.dispatch().label() + " dispatch: fleet " + (index + 1) + " of " + seeds);
    return simulation.withSeed(simulation.seed() + index).run();
  }

  private static Result overSeeds(
      Simulation simulation, Outcome first, int seeds, Consumer<String> progress) {
    FleetFigure[] figures = FleetFigure.values();
    double[][] samples = new double[figures.length][seeds];
    for (int index = 0; index < seeds; index++) {
      Outcome outcome = index == 0 ? first : run(simulation, index, seeds, progress);
      for (int figure = 0; figure < figures.length; figure++) {
        samples[figure][index] = figures[figure].of(outcome);
      }
    }
    Map<FleetFigure, Estimate> estimates = new EnumMap<>(FleetFigure.class);
    for (int figure = 0; figure < figures.length; figure++) {
      estimates.put(figures[figure], Estimate.of(samples[figure]));
    }
    List<Double> power =
        IntStream.range(0, simulation.model().steps()).mapToObj(first::sitePowerKw).toList();
    return new Result(simulation.dispatch(), estimates, power);
  }

  /** The result of the dispatch that was asked for. */
  public Result chosen() {
    return results.get(0);
  }
}
