package org.fleetproof.fleet.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.fleet.vehicle.WorkingSchedule;
import org.jspecify.annotations.Nullable;

/**
 * Gives many vehicles new plans at the price of a few. In a large fleet, vehicles that arrive alike
 * take the same plan for as long as it still does its job, so the searches do not grow with the
 * fleet.
 */
final class Replanning {
  /** A plan serves at most this part of the fleet: marginal costs change as others take it. */
  private static final int PLANS_PER_FLEET = 200;

  /**
   * After so many searches in vain, each further one skips this part of the vehicles, as faring
   * alike.
   */
  private static final int PATIENCE = 50;

  private static final byte[] NO_PLAN = {};

  /** The rounding error of a total excess, in vehicles. */
  private static final double NOTHING = 1e-11;

  private final WorkingSchedule working;
  private final Planner planner;
  private final Arrivals arrivals;
  private final int batch;
  private final BitSet changed = new BitSet();
  private @Nullable Map<Integer, byte[]> undo;

  Replanning(WorkingSchedule working, Planner planner) {
    this.working = working;
    this.planner = planner;
    arrivals = working.schedule().arrivals();
    batch = Math.max(1, arrivals.count() / PLANS_PER_FLEET);
  }

  /** The vehicles that were given a new plan. */
  BitSet changed() {
    return changed;
  }

  /** Brings these vehicles to the floor within the limits, where they can be, the fullest first. */
  void toFloor(IntStream vehicles, Planner.Aim aim) {
    replan(
        vehicles,
        aim,
        (vehicle, missed, before) ->
            !breaksFloor(vehicle) && working.excessDuring(vehicle) <= before + NOTHING);
  }

  /** Gives these vehicles cheaper plans within the limits, where there are any. */
  void cheapen(IntStream vehicles) {
    replan(
        vehicles,
        Planner.Aim.COST,
        (vehicle, missed, before) ->
            working.excessDuring(vehicle) <= before + NOTHING && (missed || !breaksFloor(vehicle)));
  }

  /** Brings these vehicles as near to the floor as the limits allow. */
  void nearFloor(int[] vehicles) {
    double[] former = IntStream.range(0, arrivals.count()).mapToDouble(working::finalSoc).toArray();
    replan(
        IntStream.of(vehicles),
        Planner.Aim.NEAR_FLOOR,
        (vehicle, missed, before) ->
            working.excessDuring(vehicle) <= before + NOTHING
                && working.finalSoc(vehicle) >= former[vehicle]);
  }

  private boolean breaksFloor(int vehicle) {
    return arrivals.block(vehicle).limitsMisses() && working.misses(vehicle);
  }

  /** Moves vehicles out of the way of broken limits; at the cost of their floor only if allowed. */
  void toLimits(boolean mayMiss) {
    int[] broken =
        IntStream.range(0, working.schedule().model().steps())
            .filter(step -> working.excess(step) > 0)
            .toArray();
    if (broken.length > 0) {
      replan(
          IntStream.range(0, arrivals.count()).filter(v -> working.couldRelieve(v, broken)),
          Planner.Aim.LIMITS,
          (vehicle, missed, before) ->
              working.excessDuring(vehicle) < before - NOTHING
                  && (mayMiss || missed || !breaksFloor(vehicle)));
    }
  }

  /** Assigns a plan that breaks limits and moves others out of its way, or else changes nothing. */
  boolean displacing(int vehicle, byte[] plan) {
    double before = working.excess();
    BitSet changedBefore = (BitSet) changed.clone();
    undo = new HashMap<>();
    tryOut(vehicle, plan, (any, missed, excess) -> true);
    toLimits(false);
    boolean fits = working.excess() <= before + NOTHING;
    if (!fits) {
      undo.forEach(working::assign);
      changed.and(changedBefore);
    }
    undo = null;
    return fits;
  }

  /** Gives every vehicle its plan in another schedule. */
  void adopt(Plans other) {
    for (int vehicle = 0; vehicle < arrivals.count(); vehicle++) {
      tryOut(vehicle, other.plan(vehicle), (any, missed, excess) -> true);
    }
  }

  /** Says whether a plan that has just been assigned is to be kept. */
  @FunctionalInterface
  private interface Acceptance {
    boolean keeps(int vehicle, boolean missedBefore, double excessBefore);
  }

  private void replan(IntStream vehicles, Planner.Aim aim, Acceptance acceptance) {
    int[] sorted = arrivals.sortedByKindAndSoc(vehicles);
    byte[] plan = NO_PLAN;
    int planned = -1;
    int inVain = 0;
    int turn = 0;
    while (turn < sorted.length && (aim != Planner.Aim.LIMITS || working.excess() > 0)) {
      int vehicle = inTurn(sorted, turn);
      boolean reusable = plan.length > 0 && !beginsBatch(turn) && areAlike(planned, vehicle, aim);
      Predicate<byte[]> serves =
          found ->
              (aim != Planner.Aim.COST || planner.isCheaper(vehicle, found))
                  && tryOut(vehicle, found, acceptance);
      if (!reusable || !serves.test(plan)) {
        planned = vehicle;
        plan = planner.plan(vehicle, aim).filter(serves).orElse(NO_PLAN);
      }
      inVain += plan.length > 0 ? 0 : 1;
      turn += plan.length > 0 ? 1 : strideAfterFailure(inVain, sorted, turn);
    }
  }

  /**
   * The fullest batch comes first, and within a batch the emptiest vehicle: what is enough for it
   * is enough for the next.
   */
  private int inTurn(int[] sorted, int turn) {
    int firstOfBatch = Math.max(0, sorted.length - (turn / batch + 1) * batch);
    return sorted[firstOfBatch + turn % batch];
  }

  /** Each batch gets a search of its own. */
  private boolean beginsBatch(int turn) {
    return turn % batch == 0;
  }

  /** Only vehicles of the same kind are taken to fare alike. */
  private int strideAfterFailure(int failures, int[] sorted, int turn) {
    int most = failures < PATIENCE ? 1 : 1 + sorted.length / PATIENCE;
    int stride = 1;
    while (stride < most
        && turn + stride < sorted.length
        && arrivals.areAlike(inTurn(sorted, turn), inTurn(sorted, turn + stride))) {
      stride++;
    }
    return stride;
  }

  private boolean areAlike(int planned, int vehicle, Planner.Aim aim) {
    // The fuller vehicle may get a step more than it needs, which thrift can seldom afford.
    double width = planner.resolution(vehicle) / (aim == Planner.Aim.THRIFT ? 32 : 2);
    return arrivals.areAlike(vehicle, planned)
        && arrivals.soc(vehicle) - arrivals.soc(planned) < width;
  }

  private boolean tryOut(int vehicle, byte[] plan, Acceptance acceptance) {
    byte[] old = working.schedule().plan(vehicle);
    boolean missed = working.misses(vehicle);
    double excess = working.excessDuring(vehicle);
    working.assign(vehicle, plan);
    if (!acceptance.keeps(vehicle, missed, excess)) {
      working.assign(vehicle, old);
      return false;
    }
    if (!Arrays.equals(old, plan)) {
      changed.set(vehicle);
    }
    if (undo != null) {
      undo.putIfAbsent(vehicle, old);
    }
    return true;
  }
}
