package org.fleetproof.fleet.dispatch;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.fleet.plan.FleetPlanner;
import org.fleetproof.fleet.plan.Replanning;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.fleet.vehicle.Reach;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Limit;
import org.jspecify.annotations.Nullable;

/**
 * Mends a schedule that follows the policy: first the limits, then the floor. It decides who is
 * planned again, and the planner does the planning. It takes ever stronger measures and stops at
 * the first that is enough, so most vehicles keep the policy's plan.
 */
public final class Repair {
  private static final int MOST_ROUNDS = 6;

  /** Each round frees room for as many vehicles as are in excess, several times over. */
  private static final int DONORS_PER_MISS = 4;

  /** The limits in the way are those of so many blocked vehicles. */
  private static final int WITNESSES = 5;

  private final Plans plans;
  private final DispatchState dispatched;
  private final Arrivals fleet;

  private final Reach reach;
  private final BitSet excused = new BitSet();

  /** Kept up to date by the replanning. */
  private final double[] finalSocs;

  private @Nullable Replanning replanning;

  private Repair(Plans plans, DispatchState dispatched) {
    this.plans = plans;
    this.dispatched = dispatched;
    fleet = plans.arrivals();

    reach = new Reach(plans);
    finalSocs = dispatched.finalSocs();
  }

  /** Repairs the plans that a dispatch has made from a control, in place. */
  public static Repair run(Plans plans, DispatchState dispatched, Control control) {
    Repair repair = new Repair(plans, dispatched);
    if (dispatched.brokeLimits()) {
      repair.replanning().keepLimits();
    }
    plans.model().chain().blocks().stream()
        .filter(Block::limitsMisses)
        .forEach(block -> repair.excuseThoseGivenUp(block, control.shortfall(block)));
    repair.rescue();
    repair.economise();
    repair.makeRoom();
    if (repair.missesTooMany()) {
      repair.planAfresh();
    }
    repair.lowerShortfalls();
    return repair;
  }

  /** Most schedules need no repair, and then the planner is not set up. */
  private Replanning replanning() {
    if (replanning == null) {
      replanning = Replanning.of(plans, finalSocs, dispatched.rowSums());
    }
    return replanning;
  }

  /**
   * An optimal policy spends exceptShare on vehicles that are dear to charge, and leaves them far
   * short. They stay so, as long as the misses stay under the allowance, not merely at it. One that
   * is short by less than a cell, or than half the continuum's mean shortfall, is a victim of
   * rounding.
   */
  private void excuseThoseGivenUp(Block block, double continuumShortfall) {
    double far = Math.max(1.0 / block.cells(), continuumShortfall / 2);
    int excusable =
        (int)
            ((Plans.exceptShare(block) - Plans.LIMIT_ROUNDING) * block.share() * plans.vehicles());
    int[] missing = missing().filter(vehicle -> fleet.block(vehicle).equals(block)).toArray();
    long outOfReach = IntStream.of(missing).filter(vehicle -> !reach.reaches(vehicle)).count();
    IntStream.of(missing)
        .filter(v -> reach.reaches(v) && plans.isBelowFloor(block, finalSocs[v] + far))
        .boxed()
        .sorted(Comparator.comparingDouble(vehicle -> finalSocs[vehicle]))
        .limit(Math.max(0, excusable - outOfReach))
        .forEach(excused::set);
  }

  /** One vehicle's new plan may free the room that an earlier one lacked. */
  private void rescue() {
    int[] waiting = waiting();
    for (int round = 0, before = Integer.MAX_VALUE;
        round < MOST_ROUNDS && waiting.length > 0 && waiting.length < before;
        round++) {
      before = waiting.length;
      replanning().toFloor(waiting);
      waiting = waiting();
    }
  }

  private void makeRoom() {
    if (missesTooMany() && replanning().makeRoom(waiting(), this::mayMove)) {
      rescue();
    }
  }

  /** Has the vehicles with most charge to spare take up less of what is limited. */
  private void economise() {
    BitSet asked = new BitSet();
    for (int round = 0; round < MOST_ROUNDS && missesTooMany(); round++) {
      long surplus = IntStream.of(plans.beyondAllowance(this::misses)).sum();
      long wanted = surplus * (DONORS_PER_MISS << round);
      int[] donors =
          fullest(
              wanted,
              IntStream.range(0, plans.vehicles()).filter(v -> !misses(v) && !asked.get(v)));
      if (donors.length == 0 && round > 0) {
        return;
      }
      IntStream.of(donors).forEach(asked::set);
      replanning().toFloorThriftily(donors);
      replanning().toFloorThriftily(waiting());
    }
  }

  private int[] fullest(long count, IntStream vehicles) {
    return vehicles
        .boxed()
        .sorted(Comparator.comparingDouble(vehicle -> -finalSocs[vehicle]))
        .limit(count)
        .mapToInt(vehicle -> vehicle)
        .toArray();
  }

  /** The last resort forgets the policy, so it is kept only if it breaks no more and fewer miss. */
  private void planAfresh() {
    Plans planned = new Plans(plans.model(), fleet);
    FleetPlanner.of(plans.model().chain(), fleet, TimeBudget.none())
        .fill(planned, Double.POSITIVE_INFINITY);
    int[] beyond = planned.beyondAllowance(planned::misses);
    int before = IntStream.of(plans.beyondAllowance(this::misses)).sum();
    if (IntStream.of(beyond).sum() < before && replanning().adopt(planned)) {
      excused.clear();
      missing()
          .filter(v -> beyond[fleet.block(v).index()] == 0 && reach.reaches(v))
          .forEach(excused::set);
    }
  }

  /** Where a shortfall has a price, whoever is short charges more if that is cheaper. */
  private void lowerShortfalls() {
    int[] paying =
        missing()
            .filter(v -> plans.isBelowFloor(fleet.block(v), finalSocs[v]))
            .filter(v -> fleet.block(v).group().finalSoc().orElseThrow().shortfallCost() > 0)
            .toArray();
    if (paying.length > 0) {
      replanning().cheapen(paying);
    }
    missing().filter(v -> !fleet.block(v).limitsMisses() && reach.reaches(v)).forEach(excused::set);
  }

  /** The vehicles that miss their floor, and are given up with the case's leave. */
  public int excused() {
    return (int) missing().filter(excused::get).count();
  }

  public int replanned() {
    return replanning == null ? 0 : replanning.changed();
  }

  /** The limits that the nearest misses would have to break. */
  public List<Limit> limitsInTheWay() {
    return IntStream.of(fullest(WITNESSES, IntStream.of(waiting())))
        .boxed()
        .flatMap(vehicle -> replanning().limitsInTheWay(vehicle).stream())
        .distinct()
        .toList();
  }

  /** Whether a block has more misses than the case allows, of which some could be helped. */
  private boolean missesTooMany() {
    int[] beyond = plans.beyondAllowance(this::misses);
    return missing().anyMatch(v -> beyond[fleet.block(v).index()] > 0 && reach.reaches(v));
  }

  /** Those who miss the floor anyway would only be left emptier. */
  private boolean mayMove(int vehicle) {
    return !excused.get(vehicle) && reach.reaches(vehicle);
  }

  private int[] waiting() {
    return missing().filter(v -> fleet.block(v).limitsMisses() && mayMove(v)).toArray();
  }

  private IntStream missing() {
    return IntStream.range(0, plans.vehicles()).filter(this::misses);
  }

  private boolean misses(int vehicle) {
    return plans.misses(vehicle, finalSocs[vehicle]);
  }
}
