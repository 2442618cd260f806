package org.fleetproof.solvers.library.schedule;

import java.util.TreeSet;
import org.fleetproof.fleet.bound.WholeRow;
import org.fleetproof.model.program.ProgramBuilder;

/**
 * A coupling row in a linear program. Its convex cost is the highest of some secants between
 * neighbouring values that whole vehicles can give it. That is exact at those values, and too low
 * at others.
 */
final class Secants {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /**
   * The first secants on each side of 0. A head count of no more vehicles has all that it needs.
   */
  private static final int FIRST = 32;

  /** The width of a secant on a row that can take any value, as a part of its range. */
  private static final double NARROW = 1e-7;

  private final WholeRow row;
  private final int vehicles;
  private final double width;

  /** Where each secant starts, in widths. */
  private final TreeSet<Long> starts = new TreeSet<>();

  /** The column of the row's value, in vehicles, in the last program. */
  private int value;

  Secants(WholeRow row, double range, int vehicles) {
    this.row = row;
    this.vehicles = vehicles;
    width = row.spacing() > 0 ? row.spacing() : NARROW * range;
    for (int secant = -FIRST; secant <= FIRST; secant++) {
      starts.add(Math.round(range * secant / FIRST / width));
    }
  }

  /** Makes the cost exact around a solution of the last program. */
  void visit(double[] x) {
    long nearest = Math.round(x[value] / vehicles / width);
    for (long start = nearest - 2; start <= nearest + 1; start++) {
      starts.add(start);
    }
  }

  /** Adds the value of a sum, within its limits, and the cost of that. */
  void addTo(ProgramBuilder milp, int sum, double lower, double upper, double moneyUnit) {
    value = milp.addColumn(lower, upper, 0);
    milp.addEntry(sum, value, -1);
    int cost = milp.addColumn(-NONE, NONE, 1);
    for (long start : starts) {
      double from = start * width;
      double atStart = row.cost().value(from);
      double slope = (row.cost().value(from + width) - atStart) / width;
      int secant = milp.addRow(vehicles * (atStart - slope * from) / moneyUnit, NONE);
      milp.addEntry(secant, cost, 1);
      milp.addEntry(secant, value, -slope / moneyUnit);
    }
  }
}
