package org.fleetproof.fleet.plan;

import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Chain;

/** Finds prices for a fleet, and from them a schedule. It proves nothing. */
public final class FleetPlanner {
  /** A larger fleet is planned in cohorts, so that the search hardly grows with it. */
  private static final int FEWEST_COHORTS = 500;

  private static final int MOST_COHORTS = 2000;
  private static final int VEHICLES_PER_COHORT = 20;

  private final FleetProblem problem;
  private final ColumnGeneration relaxation;
  private final PriceSearch search;
  private final TimeBudget deadline;

  private FleetPlanner(Chain chain, Arrivals fleet, TimeBudget deadline, double enough) {

    this.deadline = deadline;
    problem = new FleetProblem(chain, fleet, stage -> stage);
    relaxation = relax(problem);
    search = new PriceSearch(relaxation, enough, deadline);
  }

  private static ColumnGeneration relax(FleetProblem problem) {
    int cohorts =
        Math.max(
            FEWEST_COHORTS, Math.min(MOST_COHORTS, problem.fleet.count() / VEHICLES_PER_COHORT));
    return new ColumnGeneration(problem, Cohort.of(problem, cohorts));
  }

  /** Solves the relaxation, in which a vehicle may mix plans. */
  public static FleetPlanner of(Chain chain, Arrivals fleet, TimeBudget deadline) {
    return new FleetPlanner(chain, fleet, deadline, Double.POSITIVE_INFINITY);
  }

  /** For a chain without costs: looks for prices whose bound is clearly above 0, and no further. */
  public static FleetPlanner refuting(Chain limits, Arrivals fleet, TimeBudget deadline) {
    return new FleetPlanner(limits, fleet, deadline, 0.1);
  }

  /** The price of each coupling row that promises the highest bound. */
  public double[] prices() {
    return search.prices();
  }

  /** About the bound that the prices give, in money per vehicle and without the fixed cost. */
  public double estimate() {
    return search.estimate();
  }

  /** Whether mixtures of plans were found that keep the limits, or very nearly. */
  public boolean fitsLimits() {
    return search.fitsLimits();
  }

  /**
   * Gives every vehicle a plan; once only. Where the limits and the floor cannot both be kept, the
   * limits come first.
   *
   * @param bound the search ends at a bill that is about as low
   */
  public void fill(Plans plans, double bound) {
    new PrimalHeuristic(() -> relax(problem.afresh()), plans, bound, deadline)
        .run(relaxation, search.prices());
  }
}
