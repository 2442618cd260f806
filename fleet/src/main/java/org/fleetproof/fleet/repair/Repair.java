package org.fleetproof.fleet.repair;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fleetproof.fleet.plan.Deadline;
import org.fleetproof.fleet.plan.FleetPlanner;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Bounds;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.fleet.vehicle.Reach;
import org.fleetproof.fleet.vehicle.WorkingSchedule;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Limit;

/**
 * Mends a schedule that follows the policy: first the limits, then the floor. It takes ever
 * stronger measures and stops at the first that is enough, so most vehicles keep the policy's plan.
 */
public final class Repair {
  /** Each round frees room for as many vehicles as are in excess, several times over. */
  private static final int THRIFT_PER_MISS = 4;

  private static final int MOST_ROUNDS = 6;

  /** Displacing is done one vehicle at a time, so it is bounded for the sake of large fleets. */
  private static final int MOST_DISPLACEMENTS = 100;

  private static final int MOST_FAILED_DISPLACEMENTS = 5;

  private final WorkingSchedule working;
  private final Plans schedule;
  private final Planner planner;
  private final Replanning replanning;
  private final Reach reach;
  private final Arrivals fleet;
  private final List<Block> blocks;
  private final BitSet excused = new BitSet();

  private Repair(WorkingSchedule working) {
    this.working = working;
    schedule = working.schedule();
    planner = new Planner(working);
    replanning = new Replanning(working, planner);
    reach = new Reach(schedule);
    fleet = schedule.arrivals();
    blocks = schedule.model().chain().blocks();
  }

  /**
   * Repairs the schedule in place.
   *
   * @param shortfall how far below the floor the continuum leaves those that it leaves there
   */
  public static Repair run(WorkingSchedule working, ToDoubleFunction<Block> shortfall) {
    Repair repair = new Repair(working);
    repair.keepLimits();
    for (Block block : repair.blocks) {
      if (block.limitsMisses()) {
        repair.excuseThoseGivenUp(block, shortfall.applyAsDouble(block));
      }
    }
    repair.rescue();
    repair.makeRoom();
    repair.displace();
    repair.planAfresh();
    repair.lowerShortfalls();
    return repair;
  }

  /**
   * Gives vehicles that miss their floor as much charge as the others leave room for.
   *
   * @return how many got a new plan
   */
  public static int topUp(Plans schedule, int[] vehicles) {
    WorkingSchedule working = WorkingSchedule.of(schedule);
    Replanning replanning = new Replanning(working, new Planner(working));
    replanning.nearFloor(vehicles);
    return replanning.changed().cardinality();
  }

  private void keepLimits() {
    for (int round = 0; round < MOST_ROUNDS && working.excess() > 0; round++) {
      double before = working.excess();
      replanning.toLimits(false);
      replanning.toLimits(true);
      if (working.excess() >= before) {
        return;
      }
    }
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
        (int) ((Plans.exceptShare(block) - Bounds.ROUNDING) * block.share() * schedule.vehicles());
    int outOfReach = (int) missing(block).filter(vehicle -> !reach.reaches(vehicle)).count();
    missing(block)
        .filter(
            vehicle ->
                reach.reaches(vehicle)
                    && schedule.isBelowFloor(block, working.finalSoc(vehicle) + far))
        .boxed()
        .sorted(Comparator.comparingDouble(working::finalSoc))
        .limit(Math.max(0, excusable - outOfReach))
        .forEach(excused::set);
  }

  private void rescue() {
    int before = Integer.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS && working.missed() < before; round++) {
      before = working.missed();
      replanning.toFloor(waiting(), Planner.Aim.FLOOR);
    }
  }

  /** Has the vehicles with most charge to spare take up less of what is limited. */
  private void makeRoom() {
    BitSet thrifty = new BitSet();
    for (int round = 0; round < MOST_ROUNDS && surplusMisses() > 0; round++) {
      IntStream candidates =
          IntStream.range(0, schedule.vehicles())
              .filter(v -> !working.misses(v) && !thrifty.get(v));
      int[] donors =
          first(
              ((long) THRIFT_PER_MISS * surplusMisses()) << round,
              candidates,
              v -> -working.finalSoc(v));
      if (donors.length == 0 && round > 0) {
        return;
      }
      IntStream.of(donors).forEach(thrifty::set);
      replanning.toFloor(IntStream.of(donors), Planner.Aim.THRIFT);
      replanning.toFloor(waiting(), Planner.Aim.THRIFT);
    }
  }

  /** Lets a vehicle take the places that it needs, if those who hold them can go elsewhere. */
  private void displace() {
    if (surplusMisses() > MOST_DISPLACEMENTS) {
      return;
    }
    int failures = 0;
    int[] waiting = nearestFirst(MOST_DISPLACEMENTS);
    for (int i = 0;
        i < waiting.length && failures < MOST_FAILED_DISPLACEMENTS && surplusMisses() > 0;
        i++) {
      int vehicle = waiting[i];
      Optional<byte[]> plan = planner.plan(vehicle, Planner.Aim.FLOOR_AT_ANY_RATE);
      if (plan.isEmpty() || !replanning.displacing(vehicle, plan.get())) {
        failures++;
      }
    }
  }

  /** The last resort forgets the policy, so it is kept only if it breaks no more and fewer miss. */
  private void planAfresh() {
    if (surplusMisses() <= 0) {
      return;
    }
    Plans planned = new Plans(schedule.model(), schedule.arrivals());
    FleetPlanner.of(schedule.model().chain(), schedule.arrivals(), Deadline.none())
        .fill(planned, Double.POSITIVE_INFINITY);
    WorkingSchedule other = WorkingSchedule.of(planned);
    if (beyondAllowance(other) < beyondAllowance(working) && other.excess() <= working.excess()) {
      replanning.adopt(planned);
      excused.clear();
      int[] missed = missedByBlock(working, vehicle -> true);
      missing()
          .filter(v -> missed[fleet.block(v).index()] <= schedule.allowedMisses(fleet.block(v)))
          .filter(reach::reaches)
          .forEach(excused::set);
    }
  }

  /** Where a shortfall has a price, whoever is short charges more if that is cheaper. */
  private void lowerShortfalls() {
    IntPredicate pays =
        v ->
            fleet.block(v).group().finalSoc().filter(floor -> floor.shortfallCost() > 0).isPresent()
                && schedule.isBelowFloor(fleet.block(v), working.finalSoc(v));
    replanning.cheapen(missing().filter(pays));
    missing().filter(v -> !fleet.block(v).limitsMisses() && reach.reaches(v)).forEach(excused::set);
  }

  public int missed() {
    return working.missed();
  }

  public int outOfReach() {
    return (int) missing().filter(vehicle -> !reach.reaches(vehicle)).count();
  }

  public int excused() {
    return (int) missing().filter(excused::get).count();
  }

  public int replanned() {
    return replanning.changed().cardinality();
  }

  /** The limits that the nearest misses would have to break. */
  public List<Limit> limitsInTheWay() {
    Set<Limit> limits = new LinkedHashSet<>();
    for (int vehicle : nearestFirst(MOST_FAILED_DISPLACEMENTS)) {
      byte[] old = schedule.plan(vehicle);
      working.assign(vehicle, planner.plan(vehicle, Planner.Aim.FLOOR_AT_ANY_RATE).orElse(old));
      limits.addAll(working.brokenLimits());
      working.assign(vehicle, old);
    }
    return List.copyOf(limits);
  }

  private int[] nearestFirst(int count) {
    return first(count, waiting(), vehicle -> -working.finalSoc(vehicle));
  }

  private static int[] first(long count, IntStream vehicles, IntToDoubleFunction key) {
    return vehicles
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .limit(Math.max(0, count))
        .mapToInt(vehicle -> vehicle)
        .toArray();
  }

  /** By how many the misses that could be helped exceed what the case allows. */
  private int surplusMisses() {
    int[] missed = missedByBlock(working, vehicle -> true);
    int[] inReach = missedByBlock(working, reach::reaches);
    return blocks.stream()
        .mapToInt(
            b ->
                Math.max(
                    0, Math.min(missed[b.index()] - schedule.allowedMisses(b), inReach[b.index()])))
        .sum();
  }

  private int beyondAllowance(WorkingSchedule plans) {
    int[] missed = missedByBlock(plans, vehicle -> true);
    return blocks.stream()
        .mapToInt(b -> Math.max(0, missed[b.index()] - schedule.allowedMisses(b)))
        .sum();
  }

  private int[] missedByBlock(WorkingSchedule plans, IntPredicate counts) {
    int[] missed = new int[blocks.size()];
    IntStream.range(0, schedule.vehicles())
        .filter(plans::misses)
        .filter(counts)
        .forEach(v -> missed[fleet.block(v).index()]++);
    return missed;
  }

  private IntStream waiting() {
    return missing()
        .filter(v -> fleet.block(v).limitsMisses() && reach.reaches(v) && !excused.get(v));
  }

  private IntStream missing(Block block) {
    return missing().filter(vehicle -> fleet.block(vehicle).equals(block));
  }

  private IntStream missing() {
    return IntStream.range(0, schedule.vehicles()).filter(working::misses);
  }
}
