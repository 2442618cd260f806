package org.fleetproof.compare.study.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fleetproof.compare.study.plan.Study;

/**
 * Everything that a finished study shows.
 *
 * @param observations every run, in the plan's order
 * @param cells the same with the repeats gathered
 * @param rankings one for each tolerance
 * @param fleets empty unless the study simulates
 * @param approaches empty unless it simulates fleets of several sizes
 */
public record Analysis(
    Study study,
    List<Observation> observations,
    List<Repeats> cells,
    List<Ranking> rankings,
    List<GridConvergence> refinements,
    List<FleetMeans> fleets,
    List<FleetConvergence> approaches) {

  /** Analyses the results of all of a study's runs. */
  public static Analysis of(Study study, List<Observation> observations) {
    List<Repeats> cells =
        grouped(observations, o -> o.run().cell()).stream().map(Repeats::new).toList();
    List<Ranking> rankings =
        grouped(cells, cell -> cell.run().tolerance()).stream()
            .map(
                same ->
                    Ranking.of(
                        grouped(same, cell -> cell.run().method().label()), study.shiftSeconds()))
            .toList();
    List<FleetMeans> fleets =
        observations.stream().flatMap(o -> FleetMeans.of(o).stream()).toList();
    return new Analysis(
        study,
        observations,
        cells,
        rankings,
        GridConvergence.of(cells),
        fleets,
        observations.stream().flatMap(FleetConvergence::of).toList());
  }

  /** The cells gathered by problem and tolerance. */
  public List<List<Repeats>> contests() {
    return grouped(cells, cell -> List.of(cell.run().variant().label(), cell.run().tolerance()));
  }

  /** The cells at one tolerance. */
  public List<Repeats> cellsOf(Ranking ranking) {
    return cells.stream().filter(cell -> cell.run().tolerance() == ranking.tolerance()).toList();
  }

  /** The items gathered by key, in the order in which the keys first come. */
  public static <T> List<List<T>> grouped(List<T> items, Function<T, Object> key) {
    return List.copyOf(
        items.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
            .values());
  }
}
