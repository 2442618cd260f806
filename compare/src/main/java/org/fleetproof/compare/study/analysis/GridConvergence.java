package org.fleetproof.compare.study.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.model.check.Verdicts;

/**
 * One solver's certified optima on ever finer grids of one problem.
 *
 * @param problem the problem's label without its refinement
 * @param levels in ascending order, at least two
 */
public record GridConvergence(String problem, String solver, double tolerance, List<Level> levels) {
  /**
   * One grid.
   *
   * @param order that of the fit through this level and the two before it, if there is one
   * @param limit that fit's limit, if the fit before it agrees and no finer level contradicts it
   */
  public record Level(
      int refine, double optimum, Optional<Double> order, Optional<GridLimit> limit) {}

  static List<GridConvergence> of(List<Repeats> cells) {
    List<Repeats> optimal = cells.stream().filter(cell -> cell.worst().optimal()).toList();
    return Analysis.grouped(
            optimal,
            cell ->
                List.of(
                    cell.run().variant().labelOnAnyGrid(),
                    cell.run().method().label(),
                    cell.run().tolerance()))
        .stream()
        .filter(series -> series.size() > 1)
        .map(GridConvergence::ofSeries)
        .toList();
  }

  private static GridConvergence ofSeries(List<Repeats> series) {
    PlannedRun run = series.get(0).run();
    List<Repeats> cells =
        series.stream()
            .sorted(Comparator.comparingInt(cell -> cell.run().variant().refine()))
            .toList();
    int[] refines = cells.stream().mapToInt(cell -> cell.run().variant().refine()).toArray();
    double[] optima =
        cells.stream()
            .mapToDouble(cell -> Objects.requireNonNull(cell.first().objective()))
            .toArray();
    // Each of two optima may be off by the tolerance.
    DoubleUnaryOperator noise =
        optimum -> 2 * run.tolerance() * Verdicts.size(run.moneyScale(), optimum);
    return new GridConvergence(
        run.variant().labelOnAnyGrid(),
        run.method().label(),
        run.tolerance(),
        levels(refines, optima, noise));
  }

  static List<Level> levels(int[] refines, double[] optima, DoubleUnaryOperator noiseAt) {
    List<Level> levels = new ArrayList<>();
    Optional<Extrapolation> before = Optional.empty();
    for (int i = 0; i < refines.length; i++) {
      double noise = noiseAt.applyAsDouble(optima[i]);
      Optional<Extrapolation> fit =
          i < 2
              ? Optional.empty()
              : Extrapolation.through(
                  Arrays.copyOfRange(refines, i - 2, i + 1),
                  Arrays.copyOfRange(optima, i - 2, i + 1),
                  noise);
      double[] onwards = Arrays.copyOfRange(optima, i, optima.length);
      Optional<GridLimit> limit =
          before.flatMap(
              earlier -> fit.flatMap(later -> GridLimit.agreed(earlier, later, onwards, noise)));
      levels.add(new Level(refines[i], optima[i], fit.map(Extrapolation::order), limit));
      before = fit;
    }
    return List.copyOf(levels);
  }
}
