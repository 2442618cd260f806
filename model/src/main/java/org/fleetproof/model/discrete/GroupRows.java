package org.fleetproof.model.discrete;

import static org.fleetproof.model.discrete.CouplingRows.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fleetproof.model.discrete.CouplingRows.Sum;
import org.fleetproof.model.discrete.CouplingRows.Visit;
import org.fleetproof.model.scenario.FinalDistribution;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Series;

/**
 * Compiles the terms that a group has to itself. Their rows hold shares of the group, and their
 * costs count by its share of all vehicles.
 */
final class GroupRows {
  private final Block block;
  private final Grid grid;
  private final CouplingRows rows;
  private final double head;
  private final List<Sum> shares = new ArrayList<>();

  GroupRows(Block block, CouplingRows rows) {
    this.block = block;
    this.rows = rows;
    grid = block.grid();
    head = 1 / block.share();
    for (int mode = 0; mode < block.modes(); mode++) {
      Weights ones = Weights.ones(mode * grid.cells(), grid.cells());
      shares.add(new Sum(ones.times(head), new VehicleWeights.InMode(mode, head)));
    }
  }

  /** Adds the modes' rows at one step with the series of another, tracked for so many hours. */
  void addShares(int step, int seriesStep, double hours, Visit visit) {
    for (int index = 0; index < block.modes(); index++) {
      Mode mode = block.group().modes().get(index);
      double least = grid.mean(mode.minShare(), seriesStep, 0);
      double most = grid.mean(mode.maxShare(), seriesStep, 1);
      if (least > most) {
        String key = block.key() + "modes[" + index + "].minShare";
        Series.checkOrder(key, least, "maxShare", most, grid.hour(seriesStep));
      }
      QuadraticCost cost =
          new QuadraticCost(
              block.share() * hours * grid.mean(mode.trackingWeight(), seriesStep, 0),
              grid.mean(mode.targetShare(), seriesStep, 0),
              least > 0 ? least : -NONE,
              most < 1 ? most : NONE);
      add(new Quantities.ModeShare(block, index), step, cost, visit, shares.get(index));
    }
  }

  /** Adds the terms that apply as the group leaves. */
  void addFinal(Visit visit) {
    block.group().finalSoc().ifPresent(floor -> addFloor(floor, visit));
    block.group().finalDistribution().ifPresent(wanted -> addDistribution(wanted, visit));
  }

  private void addFloor(FinalSoc floor, Visit visit) {
    if (floor.shortfallCost() > 0) {
      Sum shortfall = Sum.atCentres(block, new VehicleWeights.Shortfall(floor.atLeast()));
      visit.readings().add(shortfall.atPrice(floor.shortfallCost(), CostPart.SHORTFALL));
    }
    if (block.limitsMisses()) {
      double[] below = new double[block.states()];
      Arrays.setAll(
          below, state -> head * grid.fractionBelow(state % grid.cells(), floor.atLeast()));
      Sum sum = new Sum(Weights.of(below), new VehicleWeights.Below(floor.atLeast(), head));
      QuadraticCost cost = new QuadraticCost(0, 0, -NONE, floor.exceptShare());
      add(new Quantities.BelowFloor(block, floor), block.endStep(), cost, visit, sum);
    }
  }

  private void addDistribution(FinalDistribution distribution, Visit visit) {
    double[] target = grid.spread(distribution.target(), block.group());
    double weight = block.share() * distribution.weight() * grid.cells();
    for (int state = 0; state < target.length; state++) {
      QuadraticCost cost = new QuadraticCost(weight, target[state], -NONE, NONE);
      Sum sum =
          new Sum(
              Weights.ones(state, 1).times(head), new VehicleWeights.InState(state, grid, head));
      add(new Quantities.FinalShare(block, state), block.endStep(), cost, visit, sum);
    }
  }

  private void add(Quantity quantity, int step, RowCost cost, Visit visit, Sum sum) {
    rows.add(quantity, step, cost, List.of(visit), any -> sum);
  }
}
