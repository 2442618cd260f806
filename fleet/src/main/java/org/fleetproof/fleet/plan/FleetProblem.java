package org.fleetproof.fleet.plan;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;

/** A fleet's problem as the planner sees it: a pricing problem for each block, and the rows. */
final class FleetProblem {
  final Chain chain;
  final Arrivals fleet;
  final FleetRow[] rows;
  final List<PeakLimit> peaks;
  final ProblemScale scale;
  final ColumnBuilder builder;
  private final List<PricingProblem> byBlock;

  /** Its vehicles meet each stage as a function restates it. */
  FleetProblem(Chain chain, Arrivals fleet, UnaryOperator<Stage> restated) {
    this(
        chain,
        fleet,
        chain.blocks().stream()
            .map(block -> new PricingProblem(chain.stages(block).stream().map(restated).toList()))
            .toList());
  }

  private FleetProblem(Chain chain, Arrivals fleet, List<PricingProblem> byBlock) {
    this.chain = chain;
    this.fleet = fleet;
    this.byBlock = byBlock;
    rows = FleetRow.all(chain, fleet.count());
    peaks = PeakLimit.all(chain.couplings(), rows);
    scale = new ProblemScale(byBlock, fleet, rows, peaks);
    builder = new ColumnBuilder(rows.length);
  }

  /** The same with peaks of its own, all at level 0. */
  FleetProblem afresh() {
    return new FleetProblem(chain, fleet, byBlock);
  }

  /** The same with one more reading of those who leave each block. It uses this problem up. */
  FleetProblem readingAtEnd(Function<Block, Reading> reading) {
    chain.blocks().forEach(block -> byBlock.get(block.index()).readAtEnd(reading.apply(block)));
    return afresh();
  }

  InitialState start(int vehicle) {
    Block block = fleet.block(vehicle);
    return new InitialState(
        byBlock.get(block.index()),
        fleet.firstStep(vehicle) - block.firstStep(),
        fleet.mode(vehicle),
        fleet.soc(vehicle));
  }

  /** The column of one vehicle. */
  PlanColumn column(int vehicle, byte[] plan) {
    InitialState start = start(vehicle);
    return builder.column(plan, start, start.soc());
  }

  /** The sum of each row over a whole schedule, in vehicles. */
  double[] rowSums(Plans plans) {
    double[] sums = new double[rows.length];
    for (int vehicle = 0; vehicle < fleet.count(); vehicle++) {
      column(vehicle, plans.plan(vehicle)).addTo(sums, 1);
    }
    return sums;
  }

  /** Whether two vehicles are there in the same step. */
  boolean meet(int one, int other) {
    return Math.max(fleet.firstStep(one), fleet.firstStep(other))
        < Math.min(fleet.endStep(one), fleet.endStep(other));
  }

  /** A search that keeps so many paths, and is long enough for every stay. */
  BeamSearch beam(int width) {
    return new BeamSearch(byBlock.stream().mapToInt(PricingProblem::steps).max().orElse(0), width);
  }
}
