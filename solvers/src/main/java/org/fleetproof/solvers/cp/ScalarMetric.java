package org.fleetproof.solvers.cp;

import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.solvers.internal.sweep.Response;

/** One step size for all rows: many more iterations, but no storage that grows as their square. */
final class ScalarMetric implements RowMetric {
  private final RowCost[] costs;

  /**
   * The stiffness times the proximal term: the squared norm of the operator, as far as it has
   * shown.
   */
  private double squaredNorm = 1;

  private double rho = 1;

  ScalarMetric(FleetModel model) {
    costs = model.rows().stream().map(CouplingRow::cost).toArray(RowCost[]::new);
  }

  @Override
  public void restart(Response last, double rho) {
    this.rho = rho;
    squaredNorm = Math.max(1e-6, 0.7 * squaredNorm);
  }

  @Override
  public boolean covers(Response last) {
    return true;
  }

  @Override
  public double step(double[] start, double[] rowValues, double[] result) {
    double stiffness = squaredNorm / rho;
    double sum = 0;
    for (int row = 0; row < costs.length; row++) {
      result[row] = costs[row].multiplierStep(start[row], rowValues[row], stiffness);
      sum += (result[row] - start[row]) * (result[row] - start[row]);
    }
    return stiffness * sum;
  }

  @Override
  public void growFor(double[] change, double bregmanCost) {
    double sum = 0;
    for (double entry : change) {
      sum += entry * entry;
    }
    squaredNorm = Math.max(squaredNorm, 0.55 * rho * sum / bregmanCost);
  }
}
