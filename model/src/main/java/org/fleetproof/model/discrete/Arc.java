package org.fleetproof.model.discrete;

import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.model.scenario.Scenario;

/**
 * A switch on the grid. A vehicle that takes it with chance p pays cost·p + rush·p². Both numbers
 * are NaN where a {@link Feature} of the model gives the cost another form.
 *
 * @param from the index of the mode left
 * @param to the index of the mode entered
 * @param cost the switch's cost
 * @param rush its rushCost divided by the step in seconds
 */
public record Arc(int from, int to, double cost, double rush) {
  /** The switches of a stage. */
  static List<Arc> of(Stage stage) {
    Block block = stage.block();
    return IntStream.range(0, block.arcs())
        .mapToObj(
            arc ->
                stage.cost(arc) instanceof ArcCost.Quadratic cost
                    ? new Arc(block.from(arc), block.to(arc), cost.linear(), cost.square())
                    : new Arc(block.from(arc), block.to(arc), Double.NaN, Double.NaN))
        .toList();
  }

  /** The switches over the whole horizon. */
  static List<Arc> of(Scenario scenario, Grid grid) {
    return scenario.switches().stream()
        .map(
            change ->
                new Arc(
                    scenario.modeIndex(change.from()),
                    scenario.modeIndex(change.to()),
                    change.cost(),
                    change.rushCost() / grid.stepSeconds()))
        .toList();
  }
}
