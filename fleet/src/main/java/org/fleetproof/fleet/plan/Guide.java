package org.fleetproof.fleet.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * Finds vehicles their best plans at tariffs near some prices. A {@link CostToGo} serves a whole
 * course, so it pays where many vehicles search. Where few do, each climbs its own {@link Ladder}.
 */
final class Guide {
  /** A step of a cost to go takes about as long as so many rungs. */
  private static final int RUNGS_PER_PASS = 4000;

  private final PlanSearch search;
  private final ToIntFunction<Course> searches;
  private final double[] prices;
  private final double tolerance;
  private final Map<Course, CostToGo> costsToGo = new HashMap<>();

  /** Takes the number of searches that a course's cost to go would be used for. */
  Guide(PlanSearch search, ToIntFunction<Course> searches, double[] prices, double tolerance) {
    this.search = search;
    this.searches = searches;
    this.prices = prices.clone();
    this.tolerance = tolerance;
  }

  /** The same at other prices. */
  Guide at(double[] others, double otherTolerance) {
    return new Guide(search, searches, others, otherTolerance);
  }

  /** The mode in each step of the vehicle's stay. */
  byte[] best(Start start, PlanSearch.Tariff tariff) {
    Course course = start.course();
    if ((long) searches.applyAsInt(course) * course.rungs() <= RUNGS_PER_PASS) {
      return new Ladder(start).best(tariff);
    }
    return search.best(
        start,
        costsToGo.computeIfAbsent(course, any -> new CostToGo(course, prices, tolerance)),
        tariff);
  }
}
