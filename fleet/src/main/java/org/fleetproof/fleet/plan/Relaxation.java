package org.fleetproof.fleet.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fleetproof.model.discrete.Chain;

/**
 * The problem in which a vehicle may mix plans, by column generation. In each round every cohort is
 * offered its best plan at the present prices, and the {@link Master} is solved a little further.
 */
final class Relaxation {
  private static final int MOST_SWEEPS = 12;
  private static final int IDLE_ROUNDS = 4;

  /** The master is solved until its own error is this part of the last step of the prices. */
  private static final double INEXACTNESS = 0.03;

  final Courses courses;
  final Row[] rows;
  final List<Peak> peaks;
  final Scale scale;
  final Tracer tracer;
  final RowPrices market;

  /** The vehicles that have no plan for good yet. */
  final List<Cohort> cohorts;

  /** The error allowed to a best plan, in money. */
  double tolerance;

  private final Master master;

  private final Random random = new Random(1);
  private Guide guide;

  /**
   * The dual function at some prices, for the whole fleet.
   *
   * @param value with the new columns
   * @param promised with the old ones alone
   */
  record Dual(double value, double promised) {}

  Relaxation(Chain chain, Courses courses, List<Cohort> cohorts) {
    this.courses = courses;
    this.cohorts = new ArrayList<>(cohorts);
    rows = Row.all(chain, courses.fleet.count());
    peaks = Peak.all(chain.couplings(), rows);
    scale = new Scale(cohorts, rows, peaks);
    tracer = new Tracer(rows.length);
    market = new RowPrices(rows, peaks, scale);
    master = new Master(market);
    tolerance = scale.stepCost() / 10;
    Map<Course, Integer> searches = new HashMap<>();
    cohorts.forEach(cohort -> searches.merge(cohort.emptiest.course(), 1, Integer::sum));
    guide =
        new Guide(
            new PlanSearch(courses.mostSteps(), 1),
            course -> searches.getOrDefault(course, 0),
            market.prices,
            tolerance);
  }

  /** Offers each cohort the best plan for its emptiest vehicle. */
  Dual generate() {
    double[] prices = market.prices;
    guide = guide.at(prices, tolerance);
    double value = peaks.stream().mapToDouble(peak -> peak.price * peak.level()).sum();
    for (int row = 0; row < rows.length; row++) {
      value -= rows[row].conjugate(prices[row]);
    }
    double promised = value;
    for (Cohort cohort : cohorts) {
      double before = cohort.cheapest(prices);
      Column offered = cohort.columnOf(bestPlan(cohort), tracer);
      if (before == Double.POSITIVE_INFINITY) {
        offered.amount = cohort.size();
        offered.addTo(market.sums, cohort.size());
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
    market.reprice(steepness);
    List<Cohort> shuffled = new ArrayList<>(cohorts);
    Collections.shuffle(shuffled, random);
    for (Cohort cohort : shuffled) {
      cohort.dropIdle(IDLE_ROUNDS);
      cohort.columnOf(bestPlan(cohort), tracer);
      master.sweep(List.of(cohort));
    }
    market.balance();
    double first = sweep(shuffled);
    for (int sweep = 1; sweep < MOST_SWEEPS; sweep++) {
      if (sweep(shuffled) <= INEXACTNESS * Math.min(first, market.stepWorth())) {
        return;
      }
    }
  }

  /** The column of one vehicle. */
  Column column(int vehicle, byte[] plan) {
    Start start = courses.start(vehicle);
    return tracer.column(plan, start, start.soc());
  }

  private double sweep(List<Cohort> inOrder) {
    double regret = master.sweep(inOrder);
    market.balance();
    return regret;
  }

  private byte[] bestPlan(Cohort cohort) {
    return guide.best(cohort.emptiest, market);
  }

  /**
   * The cost of the mixtures, with what they break charged at twice a price that may still rise.
   */
  double primal() {
    double cost =
        peaks.stream()
            .mapToDouble(peak -> peak.price * Math.max(peak.level(), peak.reached(market.sums)))
            .sum();
    for (Cohort cohort : cohorts) {
      for (Column column : cohort.columns) {
        cost += column.amount * column.cost;
      }
    }
    for (int row = 0; row < rows.length; row++) {
      double sum = market.sums[row];
      double price = (market.isCapped(row) ? 1 : 2) * Math.abs(market.prices[row]);
      cost += rows[row].mixedCost(sum) + price * rows[row].excess(sum);
    }
    return cost;
  }

  /** The furthest that a row lies outside its hard limits, as a share of the fleet. */
  double violation() {
    double worst = 0;
    for (int row = 0; row < rows.length; row++) {
      worst = Math.max(worst, rows[row].isSoft() ? 0 : rows[row].excess(market.sums[row]));
    }
    return worst / scale.vehicles();
  }
}
