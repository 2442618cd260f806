package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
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

  private static final int[] NO_PLAN = {};

  /** The rounding error of a total excess, in vehicles. */
  private static final double NOTHING = 1e-11;

  private final Bookings bookings;
  private final Planner planner;
  private final Arrivals arrivals;
  private final int batch;
  private final BitSet changed = new BitSet();
  private @Nullable Map<Integer, int[]> undo;

  Replanning(Bookings bookings, Planner planner) {
    this.bookings = bookings;
    this.planner = planner;
    arrivals = bookings.schedule().arrivals();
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
            !bookings.misses(vehicle) && bookings.excess() <= before + NOTHING);
  }

  /** Has these vehicles take up as little as they can of what is limited, and forget the floor. */
  void giveUp(IntStream vehicles) {
    replan(
        vehicles,
        Planner.Aim.YIELD,
        (vehicle, missed, before) -> bookings.excess() <= before + NOTHING);
  }

  /** Moves vehicles out of the way of broken limits; at the cost of their floor only if allowed. */
  void toLimits(boolean mayMiss) {
    int[] broken =
        IntStream.range(0, bookings.schedule().model().steps())
            .filter(step -> bookings.excess(step) > 0)
            .toArray();
    if (broken.length > 0) {
      replan(
          IntStream.range(0, arrivals.count()).filter(v -> bookings.couldRelieve(v, broken)),
          Planner.Aim.LIMITS,
          (vehicle, missed, before) ->
              bookings.excess() < before - NOTHING
                  && (mayMiss || missed || !bookings.misses(vehicle)));
    }
  }

  /** Books a plan that breaks limits and moves others out of its way, or else changes nothing. */
  boolean displacing(int vehicle, int[] plan) {
    double before = bookings.excess();
    BitSet changedBefore = (BitSet) changed.clone();
    undo = new HashMap<>();
    tryOut(vehicle, plan, (any, missed, excess) -> true);
    toLimits(false);
    boolean fits = bookings.excess() <= before + NOTHING;
    if (!fits) {
      undo.forEach(bookings::book);
      changed.and(changedBefore);
    }
    undo = null;
    return fits;
  }

  /** Gives every vehicle its plan in another schedule. */
  void adopt(Schedule other) {
    int[] plan = new int[other.model().steps()];
    for (int vehicle = 0; vehicle < arrivals.count(); vehicle++) {
      for (int step = 0; step < plan.length; step++) {
        plan[step] = other.mode(vehicle, step);
      }
      tryOut(vehicle, plan, (any, missed, excess) -> true);
    }
  }

  /** Says whether a plan that has just been booked is to be kept. */
  @FunctionalInterface
  private interface Acceptance {
    boolean keeps(int vehicle, boolean missedBefore, double excessBefore);
  }

  private void replan(IntStream vehicles, Planner.Aim aim, Acceptance acceptance) {
    int[] sorted = arrivals.sortedByModeAndSoc(vehicles);
    // Within a batch the emptiest comes first: what is enough for it is enough for the next.
    IntUnaryOperator inTurn =
        turn -> sorted[Math.max(0, sorted.length - (turn / batch + 1) * batch) + turn % batch];
    int[] plan = NO_PLAN;
    int planned = -1;
    int inVain = 0;
    int turn = 0;
    while (turn < sorted.length && (aim != Planner.Aim.LIMITS || bookings.excess() > 0)) {
      int vehicle = inTurn.applyAsInt(turn);
      boolean reusable = plan.length > 0 && turn % batch > 0 && areAlike(planned, vehicle, aim);
      if (!reusable || !tryOut(vehicle, plan, acceptance)) {
        planned = vehicle;
        plan =
            planner
                .plan(vehicle, aim)
                .filter(found -> tryOut(vehicle, found, acceptance))
                .orElse(NO_PLAN);
      }
      inVain += plan.length > 0 ? 0 : 1;
      turn += plan.length > 0 || inVain < PATIENCE ? 1 : 1 + sorted.length / PATIENCE;
    }
  }

  private boolean areAlike(int planned, int vehicle, Planner.Aim aim) {
    // The fuller vehicle may get a step more than it needs, which thrift can seldom afford.
    double width = planner.resolution() / (aim == Planner.Aim.THRIFT ? 32 : 2);
    return arrivals.mode(vehicle) == arrivals.mode(planned)
        && arrivals.soc(vehicle) - arrivals.soc(planned) < width;
  }

  private boolean tryOut(int vehicle, int[] plan, Acceptance acceptance) {
    int[] old = bookings.plan(vehicle);
    boolean missed = bookings.misses(vehicle);
    double excess = bookings.excess();
    bookings.book(vehicle, plan);
    if (!acceptance.keeps(vehicle, missed, excess)) {
      bookings.book(vehicle, old);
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
