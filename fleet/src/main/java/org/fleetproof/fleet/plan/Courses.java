package org.fleetproof.fleet.plan;

import java.util.List;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;

/** The course of each block, and where each vehicle of a fleet joins its own. */
final class Courses {
  final Arrivals fleet;
  private final List<Course> byBlock;

  Courses(Chain chain, Arrivals fleet) {
    this.fleet = fleet;
    byBlock = chain.blocks().stream().map(block -> new Course(chain, block)).toList();
  }

  Start start(int vehicle) {
    Block block = fleet.block(vehicle);
    return new Start(
        byBlock.get(block.index()),
        fleet.firstStep(vehicle) - block.firstStep(),
        fleet.mode(vehicle),
        fleet.soc(vehicle));
  }

  /** Whether two vehicles are there in the same step. */
  boolean meet(int one, int other) {
    return Math.max(fleet.firstStep(one), fleet.firstStep(other))
        < Math.min(fleet.endStep(one), fleet.endStep(other));
  }

  /** The steps of the longest. */
  int mostSteps() {
    return byBlock.stream().mapToInt(Course::steps).max().orElse(0);
  }
}
