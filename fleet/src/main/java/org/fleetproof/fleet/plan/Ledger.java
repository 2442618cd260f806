package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sums and the cost of a whole schedule, and what the local search charges for changing it: a
 * blend of a row's fixed price and its true cost, and a penalty where a limit is broken. At the
 * prices alone vehicles swap places freely. At the true costs alone each would be stuck where it
 * is, or take a dear plan to fill a gap that a cheaper move could fill later.
 */
final class Ledger implements RowCharge {
  private final FleetRow[] rows;
  private final List<PeakLimit> peaks;
  final double[] prices;
  private final double[] sums;
  private final double[] penalties;

  /** What each row is charged at its present sum. */
  private final double[] charged;

  private double planCost;
  private double blend;

  /**
   * How good a schedule is: first by the limits, then by the floor, and then by the fleet's bill.
   */
  record Score(double excess, double misses, double bill) {
    private static final Comparator<Score> ORDER =
        Comparator.comparingDouble(Score::excess)
            .thenComparingDouble(Score::misses)
            .thenComparingDouble(Score::bill);

    boolean beats(Score other) {
      return ORDER.compare(this, other) < 0;
    }

    boolean isFeasible() {
      return excess == 0 && misses == 0;
    }
  }

  Ledger(FleetProblem problem, double[] prices, double[] sums, double planCost) {
    peaks = problem.peaks;
    rows = problem.rows;
    this.prices = prices;
    this.sums = sums.clone();
    this.planCost = planCost;
    penalties = new double[rows.length];
    charged = new double[rows.length];
  }

  /** Sets the part of the true costs in the blend. */
  void blend(double part) {
    blend = part;
    Arrays.setAll(charged, row -> chargeAt(row, sums[row]));
  }

  /** Moves each peak to the level that the schedule reaches. */
  void holdPeaks() {
    for (PeakLimit peak : peaks) {
      peak.moveTo(peak.reached(sums));
      for (int row : peak.rows) {
        charged[row] = chargeAt(row, sums[row]);
      }
    }
  }

  double penalty(int row) {
    return penalties[row];
  }

  void penalty(int row, double penalty) {
    penalties[row] = penalty;
    charged[row] = chargeAt(row, sums[row]);
  }

  private double chargeAt(int index, double sum) {
    FleetRow row = rows[index];
    double price = prices[index];
    double penalty = blend * Math.abs(price) + penalties[index];
    return (1 - blend) * price * sum + blend * row.cost(sum) + penalty * row.excess(sum);
  }

  @Override
  public double charge(int row, double weight) {
    return chargeAt(row, sums[row] + weight) - charged[row];
  }

  /** Enters a vehicle, or with −1 takes it out. */
  void enter(PlanColumn column, int count) {
    column.addTo(sums, count);
    planCost += count * column.cost;
    for (int row : column.rows) {
      charged[row] = chargeAt(row, sums[row]);
    }
  }

  /** The rows' sums. The array is its own. */
  double[] sums() {
    return sums;
  }

  /** How far all rows lie outside their hard limits, the floor apart. */
  double excess() {
    double excess = 0;
    for (int row = 0; row < rows.length; row++) {
      excess += rows[row].isHardLimit() ? rows[row].excess(sums[row]) : 0;
    }
    return excess;
  }

  /** What one more vehicle on this plan would add to that. */
  double addedExcess(PlanColumn column) {
    double added = 0;
    for (int i = 0; i < column.rows.length; i++) {
      FleetRow row = rows[column.rows[i]];
      double sum = sums[column.rows[i]];
      added += row.isHardLimit() ? row.excess(sum + column.weights[i]) - row.excess(sum) : 0;
    }
    return added;
  }

  int[] brokenRows() {
    return IntStream.range(0, rows.length).filter(row -> rows[row].excess(sums[row]) > 0).toArray();
  }

  /** The prices, with the penalty added where a limit is broken. */
  double[] penalisedPrices() {
    double[] penalised = prices.clone();
    for (int row : brokenRows()) {
      penalised[row] += rows[row].slack(sums[row], 1) < 0 ? penalties[row] : -penalties[row];
    }
    return penalised;
  }

  /** Whether a plan pushes some row further beyond its limit. */
  boolean offends(PlanColumn column) {
    for (int i = 0; i < column.rows.length; i++) {
      int row = column.rows[i];
      if (rows[row].excess(sums[row]) > 0 && rows[row].slack(sums[row], column.weights[i]) < 0) {
        return true;
      }
    }
    return false;
  }

  Score score() {
    double excess = excess();
    double misses = 0;
    double bill = planCost + peaks.stream().mapToDouble(p -> p.price * p.reached(sums)).sum();
    for (int row = 0; row < rows.length; row++) {

      misses += rows[row].isFloor ? rows[row].excess(sums[row]) : 0;
      bill += rows[row].cost(sums[row]);
    }
    // Rounded, so that the drift of the sums decides nothing.
    return new Score(excess > 0 ? 1 + Math.rint(excess * 1e6) : 0, Math.rint(misses * 1e3), bill);
  }
}
