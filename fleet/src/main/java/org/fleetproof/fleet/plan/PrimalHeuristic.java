package org.fleetproof.fleet.plan;

import java.util.List;
import java.util.function.Supplier;
import org.fleetproof.fleet.vehicle.Plans;

/**
 * Makes a schedule from a solved relaxation, by a {@link Dive} and a {@link LocalSearch}. Mixtures
 * can use room for half a charger in every step, and whole vehicles in hardly any. So where that
 * room is worth much, it starts again with a peak at other levels, and keeps the best schedule.
 */
final class PrimalHeuristic {
  /** A bill within this part of the bound is not worth improving. */
  private static final double NEAR_ENOUGH = 1e-4;

  /** It starts again only if this part of the bill is to be gained. */
  private static final double WORTH_A_TRIAL = 2e-3;

  private final Supplier<ColumnGeneration> afresh;
  private final Plans plans;
  private final TimeBudget deadline;
  private final double goal;

  /** The search ends at a bill per vehicle that is about as low as the bound. */
  PrimalHeuristic(
      Supplier<ColumnGeneration> afresh, Plans plans, double bound, TimeBudget deadline) {
    this.afresh = afresh;
    this.plans = plans;
    this.deadline = deadline;

    goal = (bound + NEAR_ENOUGH * Math.abs(bound)) * plans.vehicles();
  }

  void run(ColumnGeneration solved, double[] prices) {
    List<PeakTrial> trials = PeakTrial.around(solved.problem, prices);
    Ledger.Score best = round(solved, prices, plans);
    for (PeakTrial trial : trials) {
      best = isWorthTrying(trial.stake(), best) ? withPeak(trial, best) : best;
    }
  }

  private boolean isWorthTrying(double stake, Ledger.Score best) {
    return best.isFeasible()
        && Math.min(stake, best.bill() - goal) > WORTH_A_TRIAL * Math.abs(best.bill())
        && !deadline.hasPassed(0.8);
  }

  private Ledger.Score withPeak(PeakTrial trial, Ledger.Score best) {
    ColumnGeneration pinned = afresh.get();
    pinned.problem.peaks.get(trial.peak()).pin(trial.level());
    double toBeat = best.bill() / plans.vehicles();
    PriceSearch search = new PriceSearch(pinned, toBeat, deadline);
    return search.estimate() > toBeat ? best : challenge(pinned, search.prices(), best);
  }

  private Ledger.Score challenge(ColumnGeneration relaxation, double[] prices, Ledger.Score best) {
    Plans other = new Plans(plans.model(), plans.arrivals());
    Ledger.Score score = round(relaxation, prices, other);
    if (!score.beats(best)) {
      return best;
    }
    for (int vehicle = 0; vehicle < plans.vehicles(); vehicle++) {
      plans.assign(vehicle, other.plan(vehicle));
    }
    return score;
  }

  private Ledger.Score round(ColumnGeneration relaxation, double[] prices, Plans into) {
    double cost = Dive.run(relaxation, into, deadline);

    Ledger ledger = new Ledger(relaxation.problem, prices, relaxation.rowPrices.sums, cost);
    int[] movable = LocalSearch.sample(into.arrivals().order());
    return new LocalSearch(
            relaxation.problem, ledger, into, movable, relaxation.tolerance, deadline)
        .run(goal);
  }
}
