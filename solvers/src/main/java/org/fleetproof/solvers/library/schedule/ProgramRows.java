package org.fleetproof.solvers.library.schedule;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fleetproof.fleet.bound.WholeRow;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.SoftLimit;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;

/**
 * A chain's coupling rows in a linear program, counted in vehicles. Each has a row for its sum, and
 * each soft limit a column for its overrun. Costs are met by {@link Secants}, which gather from one
 * round's program to the next.
 */
final class ProgramRows {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Money is counted in a unit of the case's own, so that the currency plays no part. */
  final double moneyUnit;

  private final Couplings couplings;
  private final int vehicles;
  private final List<WholeRow> rows;
  private final Map<Integer, Secants> secants = new TreeMap<>();

  ProgramRows(FleetModel model, Chain chain, int vehicles) {
    this.vehicles = vehicles;
    couplings = chain.couplings();
    moneyUnit = model.moneyScale() > 0 ? 1e3 * model.moneyScale() : 1;
    rows = WholeRow.all(chain, vehicles);
    for (int row = 0; row < rows.size(); row++) {
      if (!(couplings.cost(row) instanceof QuadraticCost cost && cost.weight() == 0)) {
        secants.put(row, new Secants(rows.get(row), couplings.quantity(row).range(), vehicles));
      }
    }
  }

  /** Begins a program, whose first rows are the sums, in their order. */
  ProgramBuilder begin() {
    ProgramBuilder program = ConicProgram.builder("schedule");
    for (int row = 0; row < rows.size(); row++) {
      boolean costs = secants.containsKey(row);
      program.addRow(costs ? 0 : lower(row), costs ? 0 : upper(row));
    }
    secants.forEach((row, cost) -> cost.addTo(program, row, lower(row), upper(row), moneyUnit));
    for (SoftLimit limit : couplings.softLimits()) {
      int overrun = program.addColumn(0, NONE, limit.price() / moneyUnit);
      IntStream.of(limit.rows()).forEach(row -> program.addEntry(row, overrun, -limit.sign()));
    }
    return program;
  }

  /** A sum that can take any value leaves the replay's allowance to the solver's rounding. */
  private double lower(int row) {
    WholeRow whole = rows.get(row);
    return vehicles
        * (whole.spacing() > 0 && !whole.isEmpty() ? whole.lower() : whole.cost().lower());
  }

  private double upper(int row) {
    WholeRow whole = rows.get(row);
    return vehicles
        * (whole.spacing() > 0 && !whole.isEmpty() ? whole.upper() : whole.cost().upper());
  }

  /** Makes the next program exact around a solution of the last. */
  void visit(double[] x) {
    secants.values().forEach(cost -> cost.visit(x));
  }
}
