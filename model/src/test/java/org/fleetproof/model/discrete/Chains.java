package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chains of several blocks, put together from models of one. */
public final class Chains {
  private Chains() {}

  /**
   * Two fleets with equal steps, of which the second arrives some steps later. Each keeps its own
   * rows, and counts as a whole fleet.
   *
   * @param sharedKw a limit on both fleets' mean powers together, or +∞
   * @param latecomers the share of the second fleet that arrives again a step later
   */
  public static FleetModel together(
      FleetModel first, FleetModel second, int delay, double sharedKw, double latecomers) {
    int steps = Math.max(first.steps(), delay + second.steps());
    List<FleetModel> models = List.of(first, second);
    int[] delays = {0, delay};
    List<CouplingRow> rows = new ArrayList<>();
    List<Quantity> quantities = new ArrayList<>();
    int[][] renumbered = {new int[first.rows().size()], new int[second.rows().size()]};
    int[] shared = new int[steps + 1];
    for (int step = 0; step <= steps; step++) {
      for (int part = 0; part < 2; part++) {
        for (int index = 0; index < renumbered[part].length; index++) {
          CouplingRow row = models.get(part).rows().get(index);
          if (row.step() + delays[part] == step) {
            renumbered[part][index] = rows.size();
            rows.add(new CouplingRow(row.kind(), row.index(), step, row.weights(), row.cost()));
            quantities.add(models.get(part).chain().couplings().quantity(index));
          }
        }
      }
      shared[step] = rows.size();
      RowCost limit = new QuadraticCost(0, 0, Double.NEGATIVE_INFINITY, Math.min(1e3, sharedKw));
      rows.add(new CouplingRow(CouplingRow.Kind.CUSTOM, 0, step, first.powerKw(), limit));
      quantities.add(new Quantities.CustomSum(0, first.powerKw(), first.grid()));
    }
    List<Stage> stages = new ArrayList<>();
    for (int part = 0; part < 2; part++) {
      FleetModel model = models.get(part);
      Block block =
          new Block(
              delays[part],
              delays[part] + model.steps(),
              model.cells(),
              IntStream.range(0, model.modes()).mapToObj(model::transport).toList(),
              model.powerKw(),
              part * first.arcs().size(),
              model.arcs());
      for (Stage stage : model.chain().stages()) {
        int step = stage.step() + delays[part];
        List<Reading> after = renumber(stage.after(), renumbered[part]);
        if (!stage.isLast()) {
          after.add(Reading.ofRow(model.powerKw(), quantities.get(shared[step]), shared[step]));
        }
        Weights inflow =
            part == 1 && stage.step() == 1
                ? Weights.of(
                    Arrays.stream(model.initialShares()).map(x -> latecomers * x).toArray())
                : stage.inflow();
        List<Reading> before = renumber(stage.before(), renumbered[part]);
        stages.add(new Stage(stages.size(), block, step, inflow, before, stage.costs(), after));
      }
    }
    Grid grid = new Grid(steps * first.grid().stepHours(), steps, first.cells());
    return new FleetModel(
        first.scenario(), grid, new Chain(stages, new Couplings(rows, quantities)), true);
  }

  private static List<Reading> renumber(List<Reading> readings, int[] rows) {
    return readings.stream()
        .map(
            reading ->
                reading.isCoupled()
                    ? Reading.ofRow(reading.weights(), reading.exact(), rows[reading.row()])
                    : reading)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
