package org.fleetproof.model.simulation;

import java.util.Arrays;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;

/** The range, in vehicles, within which a dispatch keeps each row's sum. */
final class Bounds {
  /** The rounding allowed on a limit, in shares: a third of 300 vehicles must be 100. */
  static final double ROUNDING = 1e-9;

  private final double[] lower;
  private final double[] upper;

  private Bounds(Ledger ledger) {
    int vehicles = ledger.vehicles();
    lower = new double[ledger.rows()];
    upper = new double[ledger.rows()];
    // Half of the allowance, so that sums taken in another order stay within the whole.
    Arrays.setAll(lower, row -> (ledger.row(row).cost().lower() - ROUNDING / 2) * vehicles);
    Arrays.setAll(upper, row -> (ledger.row(row).cost().upper() + ROUNDING / 2) * vehicles);
  }

  /** The case's limits. */
  static Bounds limits(Ledger ledger) {
    return new Bounds(ledger);
  }

  /**
   * The case's limits, narrowed around the continuum's value on each row that tracks a target.
   * Rounding is not the only error that builds up: a fleet's charges are only a sample, and do not
   * diffuse as the continuum's do. A gap stays if keeping it for the whole horizon costs less than
   * a switch.
   */
  static Bounds course(Control control, Ledger ledger) {
    FleetModel model = control.model();
    Bounds bounds = new Bounds(ledger);
    double switchCost = model.arcs().stream().mapToDouble(a -> a.cost() + a.rush()).max().orElse(0);
    for (int step = 0; step < model.steps(); step++) {
      for (int row : ledger.rowsAt(ledger.readingOf(step))) {
        double weight = ledger.row(row).cost() instanceof QuadraticCost cost ? cost.weight() : 0;
        boolean holdsCourse = row >= model.rows().size();
        if (weight > 0 || holdsCourse) {
          double harmless = holdsCourse ? 0 : switchCost / (2 * weight * model.steps());
          bounds.narrow(
              row,
              control.rowValue(ledger.row(row), row, step) * ledger.vehicles(),
              Math.max(0.5, harmless * ledger.vehicles()));
        }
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
