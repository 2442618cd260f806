package org.fleetproof.model.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.fleet.dispatch.Repair;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.fleet.vehicle.Reach;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Limit;

/**
 * Why vehicles end below the floor. The four counts add up to {@link Outcome#missed()}.
 *
 * @param outOfReach those that no permitted switches bring to the floor in time, even without
 *     limits
 * @param excused those that the policy gives up, within the case's exceptShare or at its price for
 *     a shortfall
 * @param blocked those for which the repair found no room within the limits
 * @param unrepaired the others, under a dispatch that repairs nothing
 * @param limitsInTheWay the limits that the blocked vehicles nearest the floor would have to break
 * @param replanned the vehicles that the repair gave a new plan, whether or not they miss
 */
public record Misses(
    int outOfReach,
    int excused,
    int blocked,
    int unrepaired,
    List<Limit> limitsInTheWay,
    int replanned) {
  public Misses {
    limitsInTheWay = List.copyOf(limitsInTheWay);
  }

  /** The account of the misses that a repair has left. */
  static Misses after(Repair repair, Plans plans, double[] finalSocs) {
    Misses left = unrepaired(plans, finalSocs);
    int excused = repair.excused();
    return new Misses(
        left.outOfReach,
        excused,
        left.unrepaired - excused,
        0,
        repair.limitsInTheWay(),
        repair.replanned());
  }

  /** The account of the planner's schedule, in which so many were topped up afterwards. */
  static Misses planned(Plans plans, int replanned) {
    Misses given = given(plans);
    return new Misses(given.outOfReach, given.excused, given.unrepaired, 0, List.of(), replanned);
  }

  /**
   * The account of a schedule from elsewhere, whose misses are excused as far as the case allows.
   */
  static Misses given(Plans plans) {
    Reach reach = new Reach(plans);
    List<Block> blocks = plans.model().chain().blocks();
    int[] inReach = new int[blocks.size()];
    int[] outOfReach = new int[blocks.size()];
    for (int vehicle = 0; vehicle < plans.vehicles(); vehicle++) {
      if (plans.misses(vehicle)) {
        (reach.reaches(vehicle) ? inReach : outOfReach)[plans.arrivals().block(vehicle).index()]++;
      }
    }
    int excused = 0;
    for (Block block : blocks) {
      int left = plans.allowedMisses(block) - outOfReach[block.index()];
      excused += Math.max(0, Math.min(inReach[block.index()], left));
    }
    return new Misses(
        IntStream.of(outOfReach).sum(),
        excused,
        0,
        IntStream.of(inReach).sum() - excused,
        List.of(),
        0);
  }

  /** The account of a schedule that nobody repairs. */
  static Misses unrepaired(Plans plans, double[] finalSocs) {
    Reach reach = new Reach(plans);
    int[] missing =
        IntStream.range(0, plans.vehicles()).filter(v -> plans.misses(v, finalSocs[v])).toArray();
    int inReach = (int) IntStream.of(missing).filter(reach::reaches).count();
    return new Misses(missing.length - inReach, 0, 0, inReach, List.of(), 0);
  }
}
