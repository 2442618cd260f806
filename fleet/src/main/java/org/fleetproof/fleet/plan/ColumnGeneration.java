package org.fleetproof.fleet.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The problem in which a vehicle may mix plans, by column generation. In each round every cohort is
 * offered its best plan at the present prices, and the {@link Master} is solved a little further.
 */
final class ColumnGeneration {
  private static final int MOST_SWEEPS = 12;
  private static final int IDLE_ROUNDS = 4;

  /** The master is solved until its own error is this part of the last step of the prices. */
  private static final double INEXACTNESS = 0.03;

  final FleetProblem problem;
  final RowPrices rowPrices;

  /** The vehicles that have no plan for good yet. */
  final List<Cohort> cohorts;

  /** The error allowed to a best plan, in money. */
  double tolerance;

  private final FleetRow[] rows;
  private final Master master;

  private final Random random = new Random(1);
  private Pricer pricer;

  /**
   * The dual function at some prices, for the whole fleet.
   *
   * @param value with the new columns
   * @param promised with the old ones alone
   */
  record Dual(double value, double promised) {}

  ColumnGeneration(FleetProblem problem, List<Cohort> cohorts) {
    this.problem = problem;
    this.cohorts = new ArrayList<>(cohorts);
    rows = problem.rows;
    rowPrices = new RowPrices(rows, problem.peaks, problem.scale);
    master = new Master(rowPrices);
    tolerance = problem.scale.stepCost() / 10;
    Map<PricingProblem, Integer> searches = new HashMap<>();
    cohorts.forEach(cohort -> searches.merge(cohort.emptiest.problem(), 1, Integer::sum));
    pricer =
        new Pricer(
            problem.beam(1),
            pricing -> searches.getOrDefault(pricing, 0),
            Pricer.linear(rowPrices.prices),
            tolerance,
            CostToGo.DETAILED);
  }

  /** Offers each cohort the best plan for its emptiest vehicle. */
  Dual generate() {
    double[] prices = rowPrices.prices;
    pricer = pricer.at(prices, tolerance);
    double value = problem.peaks.stream().mapToDouble(peak -> peak.price * peak.level()).sum();
    for (int row = 0; row < rows.length; row++) {
      value -= rows[row].conjugate(prices[row]);
    }
    double promised = value;
    for (Cohort cohort : cohorts) {
      double before = cohort.cheapest(prices);
      PlanColumn offered = cohort.columnOf(bestPlan(cohort), problem.builder);
      if (before == Double.POSITIVE_INFINITY) {
        offered.amount = cohort.size();
        offered.addTo(rowPrices.sums, cohort.size());
      }
      value += Math.min(before, offered.costAt(prices)) * cohort.size();
      promised += before * cohort.size();
    }
    return new Dual(value, promised);
  }

  /**
   * Solves the master around the present centres. First each cohort is offered a plan at the prices
   * that those before it have left. Plans found at one set of prices all crowd into the same cheap
   * steps, and with those alone the rounds are several times as many.
   */
  void improve(double steepness) {
    rowPrices.reprice(steepness);
    List<Cohort> shuffled = new ArrayList<>(cohorts);
    Collections.shuffle(shuffled, random);
    for (Cohort cohort : shuffled) {
      cohort.dropIdle(IDLE_ROUNDS);
      cohort.columnOf(bestPlan(cohort), problem.builder);
      master.sweep(List.of(cohort));
    }
    rowPrices.balance();
    double first = sweep(shuffled);
    for (int sweep = 1; sweep < MOST_SWEEPS; sweep++) {
      if (sweep(shuffled) <= INEXACTNESS * Math.min(first, rowPrices.stepWorth())) {
        return;
      }
    }
  }

  private double sweep(List<Cohort> inOrder) {
    double regret = master.sweep(inOrder);
    rowPrices.balance();
    return regret;
  }

  private byte[] bestPlan(Cohort cohort) {
    return pricer.best(cohort.emptiest, rowPrices);
  }

  /**
   * The cost of the mixtures, with what they break charged at twice a price that may still rise.
   */
  double primal() {
    double cost =
        problem.peaks.stream()
            .mapToDouble(peak -> peak.price * Math.max(peak.level(), peak.reached(rowPrices.sums)))
            .sum();
    for (Cohort cohort : cohorts) {
      for (PlanColumn column : cohort.columns) {
        cost += column.amount * column.cost;
      }
    }
    for (int row = 0; row < rows.length; row++) {
      double sum = rowPrices.sums[row];
      double price = (rowPrices.isCapped(row) ? 1 : 2) * Math.abs(rowPrices.prices[row]);
      cost += rows[row].mixedCost(sum) + price * rows[row].excess(sum);
    }
    return cost;
  }

  /** The furthest that a row lies outside its hard limits, as a share of the fleet. */
  double violation() {
    double worst = 0;
    for (int row = 0; row < rows.length; row++) {
      worst = Math.max(worst, rows[row].isSoft() ? 0 : rows[row].excess(rowPrices.sums[row]));
    }
    return worst / problem.scale.vehicles();
  }
}
