package org.fleetproof.fleet.plan;

import java.util.List;

/**
 * The restricted master problem: how many of each cohort follow each of its columns. Vehicles move
 * between two columns at a time, and the {@link RowPrices} follow them.
 */
final class Master {
  private final RowPrices rowPrices;
  private final double[] prices;

  /** The difference of two columns. */
  private final int[] changed;

  private final double[] changes;
  private int changeCount;

  Master(RowPrices rowPrices) {
    this.rowPrices = rowPrices;
    prices = rowPrices.prices;
    changed = new int[prices.length];
    changes = new double[prices.length];
  }

  /** Moves vehicles to each cohort's cheapest column. Returns what they paid beyond it. */
  double sweep(List<Cohort> cohorts) {
    double regret = 0;
    for (Cohort cohort : cohorts) {
      if (cohort.columns.size() > 1) {
        PlanColumn best = cohort.columns.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (PlanColumn column : cohort.columns) {
          double cost = column.costAt(prices);
          regret += column.amount * cost;
          if (cost < least) {
            least = cost;
            best = column;
          }
        }
        regret -= least * cohort.size();
        for (PlanColumn column : cohort.columns) {
          if (column.amount > 0 && column != best) {
            shift(column, best);
          }
        }
      }
    }
    return regret;
  }

  /** A line search from a step that cannot overshoot, by two secants. */
  private void shift(PlanColumn from, PlanColumn to) {
    subtract(from, to);
    double dearer = to.cost - from.cost;
    double slope = dearer;
    double curvature = 0;
    for (int i = 0; i < changeCount; i++) {
      slope += changes[i] * prices[changed[i]];
      curvature += changes[i] * changes[i] * rowPrices.penalty(changed[i]);
    }
    if (slope >= 0) {
      return;
    }
    double moved = Math.min(from.amount, -slope / curvature);
    double there = moved < from.amount ? dearer + slopeAfter(moved) : 0;
    if (there < slope / 4) {
      double far =
          there > slope ? Math.min(from.amount, moved * slope / (slope - there)) : from.amount;
      double beyond = dearer + slopeAfter(far);
      moved = beyond <= 0 ? far : moved + (far - moved) * there / (there - beyond);
    }
    from.amount -= moved;
    to.amount += moved;
    for (int i = 0; i < changeCount; i++) {
      rowPrices.add(changed[i], moved * changes[i]);
    }
  }

  private double slopeAfter(double moved) {
    double slope = 0;
    for (int i = 0; i < changeCount; i++) {
      slope += changes[i] * rowPrices.priceAfter(changed[i], moved * changes[i]);
    }
    return slope;
  }

  private void subtract(PlanColumn from, PlanColumn to) {
    changeCount = 0;
    for (int i = 0, j = 0; i < from.rows.length || j < to.rows.length; ) {
      int left = i < from.rows.length ? from.rows[i] : Integer.MAX_VALUE;
      int entered = j < to.rows.length ? to.rows[j] : Integer.MAX_VALUE;
      double change =
          (entered <= left ? to.weights[j++] : 0) - (left <= entered ? from.weights[i++] : 0);
      if (change != 0) {
        changed[changeCount] = Math.min(left, entered);
        changes[changeCount++] = change;
      }
    }
  }
}
