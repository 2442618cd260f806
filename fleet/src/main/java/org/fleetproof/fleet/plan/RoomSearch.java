package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Plans;

/**
 * A {@link LocalSearch} that moves some vehicles of a finished schedule to make room for others.
 */
final class RoomSearch {
  /**
   * What it charges for a miss, and at first for one beyond the allowance, in plans' costs. A
   * broken limit starts at 1, so that a vehicle breaks it for its floor but not for money.
   */
  private static final double MISS_PRICE = 2;

  private static final double MISS_PENALTY = 500;

  /** The ledger's blend. Below 1, it lets the price of a miss count. */
  private static final double BLEND = 0.9;

  private final FleetProblem problem;
  private final Ledger ledger;

  /** Takes the sums of the schedule's rows. */
  RoomSearch(FleetProblem problem, double[] sums) {
    this.problem = problem;
    ProblemScale scale = problem.scale;
    double[] prices = new double[problem.rows.length];
    Arrays.setAll(
        prices,
        row -> problem.rows[row].isFloor ? scale.planPrice(MISS_PRICE / (1 - BLEND), row) : 0);
    ledger = new Ledger(problem, prices, sums, 0);
    ledger.holdPeaks();
    ledger.blend(BLEND);
    for (int row = 0; row < prices.length; row++) {
      double penalty = scale.planPrice(problem.rows[row].isFloor ? MISS_PENALTY : 1, row);
      ledger.penalty(row, Math.min(scale.highestPrice(row), penalty));
    }
  }

  /** The plan of each vehicle that took part, if the search helped. It assigns none of them. */
  Map<Integer, byte[]> plans(
      Plans plans,
      int[] waiting,
      IntPredicate mayMove,
      double tolerance,
      Function<RowCharge, Pricer> pricers) {
    int[] others =
        LocalSearch.sample(IntStream.of(problem.fleet.order()).filter(mayMove).toArray());
    int[] movable =
        IntStream.concat(IntStream.of(LocalSearch.sample(waiting)), IntStream.of(others))
            .distinct()
            .toArray();
    Map<Integer, byte[]> found = new LinkedHashMap<>();
    new LocalSearch(problem, ledger, plans, movable, tolerance, TimeBudget.none())
        .mended(() -> pricers.apply(ledger))
        .ifPresent(
            columns ->
                IntStream.range(0, movable.length)
                    .forEach(i -> found.put(movable[i], columns[i].plan)));
    return found;
  }
}
