package org.fleetproof.fleet.plan;

/** What a vehicle pays for adding a weight to a coupling row. */
@FunctionalInterface
interface RowCharge {
  double charge(int row, double weight);

  /** What one more vehicle on this plan pays in all. */
  default double charge(PlanColumn column) {
    double total = column.cost;
    for (int i = 0; i < column.rows.length; i++) {
      total += charge(column.rows[i], column.weights[i]);
    }
    return total;
  }
}
