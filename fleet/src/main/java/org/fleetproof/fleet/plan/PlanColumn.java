package org.fleetproof.fleet.plan;

/** A plan, with what it costs a vehicle and adds to the rows, and how many vehicles follow it. */
final class PlanColumn {
  final byte[] plan;
  final double cost;

  /** Ascending. */
  final int[] rows;

  final double[] weights;

  /** A number of vehicles, which need not be whole. */
  double amount;

  /** The rounds since a vehicle last followed it. */
  int idleRounds;

  PlanColumn(byte[] plan, double cost, int[] rows, double[] weights) {
    this.plan = plan;
    this.cost = cost;
    this.rows = rows;
    this.weights = weights;
  }

  /** Its cost with what it pays for the rows. */
  double costAt(double[] prices) {
    double total = cost;
    for (int i = 0; i < rows.length; i++) {
      total += prices[rows[i]] * weights[i];
    }
    return total;
  }

  /** Adds so many vehicles on this plan to the rows' sums. */
  void addTo(double[] sums, double vehicles) {
    for (int i = 0; i < rows.length; i++) {
      sums[rows[i]] += vehicles * weights[i];
    }
  }
}
