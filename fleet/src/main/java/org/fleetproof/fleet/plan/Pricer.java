package org.fleetproof.fleet.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * Solves pricing problems at charges near some prices. A {@link CostToGo} serves a whole block, so
 * it pays where many vehicles search. Where few do, each has a {@link LevelSearch} of its own.
 */
final class Pricer {
  /** A step of a cost to go takes about as long as so many levels. */
  private static final int LEVELS_PER_PASS = 4000;

  private final BeamSearch search;
  private final ToIntFunction<PricingProblem> searches;
  private final ToDoubleFunction<PricingProblem.Term> prices;
  private final double tolerance;
  private final int pieces;
  private final Map<PricingProblem, CostToGo> costsToGo = new HashMap<>();

  /**
   * Takes the number of searches that a problem's cost to go would be used for, and its accuracy.
   */
  Pricer(
      BeamSearch search,
      ToIntFunction<PricingProblem> searches,
      ToDoubleFunction<PricingProblem.Term> prices,
      double tolerance,
      int pieces) {
    this.search = search;
    this.searches = searches;
    this.prices = prices;
    this.tolerance = tolerance;
    this.pieces = pieces;
  }

  /** Each term's price, at the present prices of the rows. */
  static ToDoubleFunction<PricingProblem.Term> linear(double[] rowPrices) {
    double[] present = rowPrices.clone();
    return term -> term.price(present);
  }

  /** The same at other prices. */
  Pricer at(double[] others, double otherTolerance) {
    return new Pricer(search, searches, linear(others), otherTolerance, pieces);
  }

  /** The mode in each step of the vehicle's stay. */
  byte[] best(InitialState start, RowCharge rowCharge) {
    PricingProblem problem = start.problem();
    if ((long) searches.applyAsInt(problem) * problem.levels() <= LEVELS_PER_PASS) {
      return new LevelSearch(start).best(rowCharge);
    }
    return search.best(
        start,
        costsToGo.computeIfAbsent(problem, any -> new CostToGo(problem, prices, tolerance, pieces)),
        rowCharge);
  }
}
