package org.fleetproof.fleet.vehicle;

import java.util.Arrays;

/** The range, in vehicles, within which a dispatch keeps each row's sum. */
public final class Bounds {
  /** The rounding allowed on a limit, in shares: a third of 300 vehicles must be 100. */
  public static final double ROUNDING = 1e-9;

  private final double[] lower;
  private final double[] upper;

  private Bounds(RowSums rowSums) {
    int vehicles = rowSums.vehicles();
    lower = new double[rowSums.rows()];
    upper = new double[rowSums.rows()];
    // Half of the allowance, so that sums taken in another order stay within the whole.
    Arrays.setAll(lower, row -> (rowSums.cost(row).lower() - ROUNDING / 2) * vehicles);
    Arrays.setAll(upper, row -> (rowSums.cost(row).upper() + ROUNDING / 2) * vehicles);
    for (int row = 0; row < lower.length; row++) {
      if (rowSums.isSoft(row)) {
        lower[row] = Double.NEGATIVE_INFINITY;
        upper[row] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /** The case's hard limits. */
  public static Bounds limits(RowSums rowSums) {
    return new Bounds(rowSums);
  }

  /** Keeps a row within a gap of a centre, as far as its range allows. */
  public void narrow(int row, double centre, double gap) {
    double within = Math.max(lower[row], Math.min(upper[row], centre));
    lower[row] = Math.max(lower[row], within - gap);
    upper[row] = Math.min(upper[row], within + gap);
  }

  /** Keeps a row at or below a sum. */
  public void cap(int row, double most) {
    upper[row] = Math.min(upper[row], most);
  }

  /** How far a sum lies outside its range. */
  public double excess(int row, double sum) {
    if (sum > upper[row]) {
      return sum - upper[row];
    }
    return sum < lower[row] ? lower[row] - sum : 0;
  }

  public boolean hasUpper(int row) {
    return Double.isFinite(upper[row]);
  }

  /** Whether a sum lies above its range, not within or below it. */
  boolean isAbove(int row, double sum) {
    return sum > upper[row];
  }

  /** The excess of all the rows that a step decides. */
  public double excess(RowSums rowSums, int step) {
    double total = 0;
    for (int row : rowSums.decidedBy(step)) {
      total += excess(row, rowSums.sum(row));
    }
    return total;
  }
}
