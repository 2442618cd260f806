package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sums and the cost of a whole schedule, and what the local search charges for changing it: a
 * blend of a row's fixed price and its true cost, and a fine where a limit is broken. At the prices
 * alone vehicles swap places freely. At the true costs alone each would be stuck where it is, or
 * take a dear plan to fill a gap that a cheaper move could fill later.
 */
final class Ledger implements PlanSearch.Tariff {
  private final Row[] rows;
  private final List<Peak> peaks;
  private final double[] prices;
  private final double[] sums;
  private final double[] fines;
  private final double[] levels;
  private double planCost;
  private double hardness;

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

  Ledger(Row[] rows, List<Peak> peaks, double[] prices, double[] sums, double planCost) {
    this.peaks = peaks;
    this.rows = rows;
    this.prices = prices;
    this.sums = sums.clone();
    this.planCost = planCost;
    fines = new double[rows.length];
    levels = new double[rows.length];
  }

  /** Sets the part of the true costs in the blend. */
  void harden(double part) {
    hardness = part;
    Arrays.setAll(levels, row -> level(row, sums[row]));
  }

  /** Moves each peak to the level that the schedule reaches. */
  void holdPeaks() {
    peaks.forEach(peak -> peak.moveTo(peak.reached(sums)));
    harden(hardness);
  }

  double fine(int row) {
    return fines[row];
  }

  void fine(int row, double fine) {
    fines[row] = fine;
    levels[row] = level(row, sums[row]);
  }

  private double level(int index, double sum) {
    Row row = rows[index];
    double price = prices[index];
    double fine = hardness * Math.abs(price) + fines[index];
    return (1 - hardness) * price * sum + hardness * row.cost(sum) + fine * row.excess(sum);
  }

  @Override
  public double charge(int row, double weight) {
    return level(row, sums[row] + weight) - levels[row];
  }

  /** What one more vehicle on this plan is charged in all. */
  double charge(Column column) {
    double total = column.cost;
    for (int i = 0; i < column.rows.length; i++) {
      total += charge(column.rows[i], column.weights[i]);
    }
    return total;
  }

  /** Enters a vehicle, or with −1 takes it out. */
  void enter(Column column, int count) {
    column.addTo(sums, count);
    planCost += count * column.cost;
    for (int row : column.rows) {
      levels[row] = level(row, sums[row]);
    }
  }

  int[] brokenRows() {
    return IntStream.range(0, rows.length).filter(row -> rows[row].excess(sums[row]) > 0).toArray();
  }

  /** The prices, with the fine added where a limit is broken. */
  double[] finedPrices() {
    double[] fined = prices.clone();
    for (int row : brokenRows()) {
      fined[row] += rows[row].slack(sums[row], 1) < 0 ? fines[row] : -fines[row];
    }
    return fined;
  }

  /** Whether a plan pushes some row further beyond its limit. */
  boolean offends(Column column) {
    for (int i = 0; i < column.rows.length; i++) {
      int row = column.rows[i];
      if (rows[row].excess(sums[row]) > 0 && rows[row].slack(sums[row], column.weights[i]) < 0) {
        return true;
      }
    }
    return false;
  }

  Score score() {
    double excess = 0;
    double misses = 0;
    double bill = planCost + peaks.stream().mapToDouble(p -> p.price * p.reached(sums)).sum();
    for (int row = 0; row < rows.length; row++) {
      excess += rows[row].isFloor || rows[row].isSoft() ? 0 : rows[row].excess(sums[row]);
      misses += rows[row].isFloor ? rows[row].excess(sums[row]) : 0;
      bill += rows[row].cost(sums[row]);
    }
    // Rounded, so that the drift of the sums decides nothing.
    return new Score(excess > 0 ? 1 + Math.rint(excess * 1e6) : 0, Math.rint(misses * 1e3), bill);
  }
}
