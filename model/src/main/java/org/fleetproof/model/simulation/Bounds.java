package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.List;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.scenario.Timing;

/** The range, in vehicles, within which a dispatch keeps each row's sum. */
final class Bounds {
  /** The rounding allowed on a limit, in shares: a third of 300 vehicles must be 100. */
  static final double ROUNDING = 1e-9;

  private final double[] lower;
  private final double[] upper;

  private Bounds(FleetModel model, int vehicles) {
    List<CouplingRow> rows = model.rows();
    lower = new double[rows.size()];
    upper = new double[rows.size()];
    // Half of the allowance, so that sums taken in another order stay within the whole.
    Arrays.setAll(lower, row -> (rows.get(row).cost().lower() - ROUNDING / 2) * vehicles);
    Arrays.setAll(upper, row -> (rows.get(row).cost().upper() + ROUNDING / 2) * vehicles);
  }

  /** The case's limits. */
  static Bounds limits(FleetModel model, int vehicles) {
    return new Bounds(model, vehicles);
  }

  /**
   * The case's limits, narrowed around the continuum's value on each row that tracks a target.
   * Rounding is not the only error that builds up: a fleet's charges are only a sample, and do not
   * diffuse as the continuum's do. A gap stays if keeping it for the whole horizon costs less than
   * a switch.
   */
  static Bounds course(Control control, int vehicles) {
    FleetModel model = control.model();
    Bounds bounds = new Bounds(model, vehicles);
    double switchCost = model.arcs().stream().mapToDouble(a -> a.cost() + a.rush()).max().orElse(0);
    int lag = model.timing() == Timing.PAPER ? 1 : 0;
    for (int index = 0; index < model.rows().size(); index++) {
      CouplingRow row = model.rows().get(index);
      if (row.step() >= lag
          && row.step() < model.steps()
          && row.cost() instanceof QuadraticCost cost
          && cost.weight() > 0) {
        double gap = Math.max(0.5, vehicles * switchCost / (2 * cost.weight() * model.steps()));
        bounds.narrow(index, control.rowValue(index, row.step() - lag) * vehicles, gap);
      }
    }
    return bounds;
  }

  private void narrow(int row, double centre, double gap) {
    double within = Math.max(lower[row], Math.min(upper[row], centre));
    lower[row] = Math.max(lower[row], within - gap);
    upper[row] = Math.min(upper[row], within + gap);
  }

  /** How far a sum lies outside its range. */
  double excess(int row, double sum) {
    if (sum > upper[row]) {
      return sum - upper[row];
    }
    return sum < lower[row] ? lower[row] - sum : 0;
  }

  boolean hasUpper(int row) {
    return Double.isFinite(upper[row]);
  }

  /** Whether a sum lies above its range, not within or below it. */
  boolean isAbove(int row, double sum) {
    return sum > upper[row];
  }

  /** The excess of all the rows of a reading. */
  double excess(Ledger ledger, int reading) {
    double total = 0;
    for (int row : ledger.rowsAt(reading)) {
      total += excess(row, ledger.sum(row));
    }
    return total;
  }
}
