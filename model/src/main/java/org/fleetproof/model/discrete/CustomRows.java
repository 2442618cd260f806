package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.List;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.CouplingRows.Sum;
import org.fleetproof.model.discrete.CouplingRows.Visit;
import org.fleetproof.model.scenario.ConvexCost;
import org.fleetproof.model.scenario.CustomCost;
import org.fleetproof.model.scenario.Mode;

/** Compiles one of a user's own costs, on a sum over all vehicles that are present. */
final class CustomRows {
  private final CustomCost term;
  private final Grid grid;
  private final CouplingRows rows;
  private final List<Sum> sums = new ArrayList<>();
  private final Quantity quantity;

  CustomRows(CustomCost term, int index, Grid grid, List<Block> blocks, CouplingRows rows) {
    this.term = term;
    this.grid = grid;
    this.rows = rows;
    for (Block block : blocks) {
      if (!term.isRunning() && block.endStep() < grid.steps()) {
        throw new InputException(
            "cost \"%s\" applies at the end, but some vehicles leave before it. Use a running cost, or each group's final terms."
                .formatted(term.name()));
      }
      List<Mode> modes = block.group().modes();
      Weights weights =
          term.weighting().equals(CustomCost.Weighting.powerKw())
              ? block.powerKw()
              : Weights.atCentres(
                  modes.size(),
                  block.grid(),
                  (mode, soc) -> term.weighting().at(modes.get(mode), soc));
      sums.add(new Sum(weights, new VehicleWeights.AsOnGrid(weights, block.grid())));
    }
    double range = sums.stream().mapToDouble(sum -> sum.weights().largest()).max().orElse(0);
    quantity = new Quantities.CustomSum(index, range);
  }

  /** Adds its row at a step or at the end, if it has one there. */
  void add(int step, List<Visit> visits) {
    boolean running = step < grid.steps();
    if (term.isRunning() == running) {
      ConvexCost function = term.costAt(grid.hour(step) + grid.stepHours() / 2);
      RowCost cost =
          new CustomRowCost(
              term.name(), function, running ? grid.stepHours() : 1, quantity.range());
      rows.add(quantity, step, cost, visits, block -> sums.get(block.index()));
    }
  }
}
