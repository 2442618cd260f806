package org.fleetproof.model.simulation;

import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.fleet.vehicle.Reach;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;

/**
 * How many of a fleet's vehicles may be left behind: below a floor that they {@linkplain
 * Block#isOwedItsFloor are owed}.
 *
 * @param fewest those that are out of reach, which every schedule leaves behind
 * @param most what the groups' exceptShare allows in all
 */
public record Service(Chain chain, int vehicles, int fewest, int most) {
  /** Of the vehicles in any schedule. If they may be excused, none need be served beyond that. */
  static Service of(Plans plans, boolean excusing) {
    Chain chain = plans.model().chain();
    int most =
        chain.blocks().stream()
            .filter(Block::isOwedItsFloor)
            .mapToInt(
                b ->
                    Math.min(
                        plans.allowedMisses(b), (int) Math.round(b.share() * plans.vehicles())))
            .sum();
    Reach reach = new Reach(plans);
    IntStream outOfReach =
        IntStream.range(0, plans.vehicles())
            .filter(v -> plans.arrivals().block(v).isOwedItsFloor() && !reach.reaches(v));
    int fewest = excusing ? most : Math.min(most, (int) outOfReach.count());
    return new Service(chain, plans.vehicles(), fewest, most);
  }

  /** The vehicles that a schedule leaves behind. */
  int[] leftBehind(Schedule schedule) {
    return IntStream.range(0, vehicles)
        .filter(v -> chain.blocks().get(schedule.origin(v)).isOwedItsFloor() && schedule.misses(v))
        .toArray();
  }

  /** The count that an outcome stands for: its own, but {@link #most} if it breaks the limits. */
  public int countOf(Outcome outcome) {
    return outcome.isWithinLimits() && fewest < most
        ? Math.max(fewest, leftBehind(outcome.schedule()).length)
        : most;
  }

  /** The problem in which at most so many are left behind. */
  public Chain leaving(int count) {
    return count < most ? chain.leavingBehind((double) count / vehicles) : chain;
  }

  /** Whether one outcome is within the limits, and serves more or else bills less than another. */
  boolean beats(Outcome one, Outcome other) {
    if (!one.isWithinLimits() || !other.isWithinLimits()) {
      return one.isWithinLimits();
    }
    int more = countOf(other) - countOf(one);
    return more > 0 || (more == 0 && one.bill() < other.bill());
  }
}
