package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows' sums and their prices in an augmented Lagrangian. A price follows its row's sum, from a
 * centre and as steeply as a penalty says; the method of multipliers moves the centres.
 */
final class RowPrices implements RowCharge {
  /** The floor prices a whole plan, and not one step of it. */
  private static final double FLOOR_PENALTY = 5;

  /** A price that keeps creeping one way gets a steeper penalty, and loses it when it turns. */
  private static final double BOOST = 1.3;

  private static final double MOST_BOOST = 1e6;

  /** In vehicles. */
  private static final double LEAST_CREEP = 1e-3;

  /** With the vehicles that have their plan for good. */
  final double[] sums;

  final double[] prices;
  private final FleetRow[] rows;
  private final List<PeakLimit> peaks;
  private final ProblemScale scale;
  private final double[] centres;
  private final double[] penalties;
  private final double[] boosts;
  private final double[] lastMoves;
  private final double[] caps;

  RowPrices(FleetRow[] rows, List<PeakLimit> peaks, ProblemScale scale) {
    this.peaks = peaks;
    this.rows = rows;
    this.scale = scale;
    sums = new double[rows.length];
    prices = new double[rows.length];
    centres = new double[rows.length];
    penalties = new double[rows.length];
    boosts = new double[rows.length];
    lastMoves = new double[rows.length];
    caps = IntStream.range(0, rows.length).mapToDouble(scale::highestPrice).toArray();
    Arrays.fill(boosts, 1);
    Arrays.fill(penalties, 1);
  }

  /** Makes the prices the new centres. */
  void recentre() {
    for (int row = 0; row < rows.length; row++) {
      double move = (prices[row] - centres[row]) / penalties[row];
      boolean creeps =
          move * lastMoves[row] > 0
              && Math.abs(move)
                  > Math.max(LEAST_CREEP * scale.weight(row), 0.7 * Math.abs(lastMoves[row]));
      boosts[row] =
          creeps ? Math.min(MOST_BOOST, boosts[row] * BOOST) : Math.max(1, boosts[row] / 1.5);
      lastMoves[row] = move;
      centres[row] = prices[row];
    }
  }

  /** At a steepness of 1, the whole fleet in a row raises its price by what a step costs. */
  void reprice(double steepness) {
    for (int row = 0; row < rows.length; row++) {
      double penalty = steepness * scale.stepPrice(row) / scale.load(row);
      penalties[row] = penalty * boosts[row] * (rows[row].isFloor ? FLOOR_PENALTY : 1);
      add(row, 0);
    }
    balance();
  }

  /** Moves each peak to the level at which its rows' prices add up to its own, or else to 0. */
  void balance() {
    for (PeakLimit peak : peaks) {
      if (peak.isPinned()) {
        continue;
      }
      // The sum is convex in the level, so Newton's method from 0 never overshoots.
      double level = 0;
      for (double last = -1; level > last; ) {
        double bid = 0;
        double slope = 0;
        for (int row : peak.rows) {
          double price =
              Math.abs(centres[row]) + penalties[row] * (rows[row].overrun(sums[row]) - level);
          bid += Math.max(0, price);
          slope += price > 0 ? penalties[row] : 0;
        }
        last = level;
        level += bid > peak.price * (1 + 1e-12) ? (bid - peak.price) / slope : 0;
      }
      peak.moveTo(level);
      IntStream.of(peak.rows).forEach(row -> add(row, 0));
    }
  }

  void add(int row, double weight) {
    sums[row] += weight;
    prices[row] = priceAfter(row, 0);
  }

  @Override
  public double charge(int row, double weight) {
    return prices[row] * weight;
  }

  /** What the limits charge in a step, in units of what a step costs. */
  double level() {
    double total = 0;
    for (int row = 0; row < rows.length; row++) {
      total +=
          rows[row].isFloor || rows[row].hasCost() ? 0 : Math.abs(prices[row]) * scale.load(row);
    }
    return total / scale.vehicleSteps() / scale.stepCost();
  }

  double priceAfter(int row, double weight) {
    return rows[row].price(sums[row] + weight, centres[row], penalties[row], caps[row]);
  }

  /** Whether a limit charges all that it may, which hints that it cannot be kept. */
  boolean isCapped(int row) {
    return !rows[row].isSoft() && Math.abs(prices[row]) >= caps[row];
  }

  boolean isAnyCapped() {
    return IntStream.range(0, rows.length).anyMatch(this::isCapped);
  }

  /** The most that a price rises for each unit of its sum. */
  double penalty(int row) {
    return penalties[row];
  }

  /** What the step from the centres to the prices is worth, in money. */
  double stepWorth() {
    double worth = 0;
    for (int row = 0; row < rows.length; row++) {
      worth += (prices[row] - centres[row]) * (prices[row] - centres[row]) / penalties[row];
    }
    return worth;
  }
}
