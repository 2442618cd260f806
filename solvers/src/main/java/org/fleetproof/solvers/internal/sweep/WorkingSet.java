package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.RowCost;

/** The rows whose multipliers may move together: the others are 0 and their limits slack. */
public final class WorkingSet {
  /** Up to here, measuring every row costs less than being surprised by one. */
  private static final int FEW = 200;

  /** Rows this near a limit, in shares, may well reach it in the next few steps. */
  private static final double MARGIN = 0.05;

  private final RowCost[] costs;
  private final int[] rows;
  private int count;

  public WorkingSet(FleetModel model) {
    costs = model.rows().stream().map(CouplingRow::cost).toArray(RowCost[]::new);
    rows = new int[costs.length];
  }

  /** The most rows for which the curvature and its factor fit in a third of the heap. */
  public static int capacity() {
    double bytesPerEntry = 2 * 8 * 1.25 * 1.25;
    return (int)
        Math.min(12_000, Math.sqrt(Runtime.getRuntime().maxMemory() / 3.0 / bytesPerEntry));
  }

  /** Picks the rows that are priced or want to be, and those near a limit. */
  public void choose(Response response) {
    count = 0;
    for (int row = 0; row < costs.length; row++) {
      double value = response.rowValues[row];
      if (costs.length <= FEW
          || response.multipliers[row] != 0
          || wantsPrice(row, value + MARGIN)
          || wantsPrice(row, value - MARGIN)) {
        rows[count++] = row;
      }
    }
  }

  /** Whether every row that was left out is still content with no price. */
  public boolean covers(Response response) {
    int position = 0;
    for (int row = 0; row < costs.length && count < costs.length; row++) {
      if (position < count && rows[position] == row) {
        position++;
      } else if (response.multipliers[row] != 0 || wantsPrice(row, response.rowValues[row])) {
        return false;
      }
    }
    return true;
  }

  private boolean wantsPrice(int row, double value) {
    return costs[row].multiplierStep(0, value, 1) != 0;
  }

  /** The rows in ascending order. Only the first {@link #count()} mean anything. */
  int[] rows() {
    return rows;
  }

  int count() {
    return count;
  }
}
