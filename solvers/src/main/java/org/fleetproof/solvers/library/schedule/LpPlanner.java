package org.fleetproof.solvers.library.schedule;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.library.OrToolsLp;

/**
 * The usual offline optimum of sessions whose chargers may run at any power up to their rating. It
 * has a column for each session in each step of its stay, and none of the chain's states.
 */
final class LpPlanner {
  /** The solver takes about a kilobyte outside the heap for each. */
  private static final long MOST_COLUMNS = 2_000_000;

  /** A part of the rating that is nearer than this to 0 is the solver's rounding. */
  private static final double NOISE = 1e-11;

  /** What a round found: a schedule, and the prices of the coupling rows. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Round(Plans plans, double[] prices) {}

  private final FleetModel model;
  private final Arrivals fleet;
  private final Sessions sessions;
  private final ProgramRows rows;

  /** The coupling rows of each step, which all hold the site's power. */
  private final Map<Integer, List<Integer>> rowsOfStep;

  private final int[] firstColumn;

  /** Takes a model of sessions, with no costs of a user's own. */
  LpPlanner(FleetModel model, Arrivals fleet) {
    long columns =
        IntStream.range(0, fleet.count())
            .mapToLong(v -> fleet.endStep(v) - fleet.firstStep(v))
            .sum();
    if (columns > MOST_COLUMNS) {
      throw new InputException(
          "The sessions stay for "
              + columns
              + " steps in all, but the LP takes at most "
              + MOST_COLUMNS
              + ". Use longer steps, or 'fleetproof solve', whose model does not grow with the"
              + " sessions.");
    }
    this.model = model;
    this.fleet = fleet;
    sessions = model.scenario().sessions().orElseThrow();
    rows = new ProgramRows(model, model.chain(), fleet.count());
    List<CouplingRow> couplings = model.rows();
    rowsOfStep =
        IntStream.range(0, couplings.size())
            .boxed()
            .collect(Collectors.groupingBy(row -> couplings.get(row).step()));
    firstColumn = new int[fleet.count()];
  }

  /** Whether one round finds the optimum, as it does unless the site tracks a target. */
  boolean isExact() {
    return rows.areLinear();
  }

  /** Empty if the solver finds no solution. */
  Optional<Round> next(Solver worker, double seconds) {
    ProgramBuilder lp = rows.begin();
    double[] prices = new double[model.steps()];
    Arrays.setAll(prices, model::pricePerKwh);
    for (int vehicle = 0; vehicle < fleet.count(); vehicle++) {
      addSession(lp, vehicle, prices);
    }
    Optional<OrToolsLp.Solution> solution = OrToolsLp.solveIn(worker, lp.build(), seconds);
    solution.ifPresent(found -> rows.visit(found.x()));
    return solution.map(found -> new Round(plans(found.x()), rows.prices(found.y())));
  }

  /** Its columns count steps at full power: those unserved, and then those of each step. */
  private void addSession(ProgramBuilder lp, int vehicle, double[] pricePerKwh) {
    double kw = sessions.chargerKw(fleet.origin(vehicle));
    double stepKwh = kw * model.grid().stepHours();
    double stay = fleet.endStep(vehicle) - fleet.firstStep(vehicle);
    double needed = Math.min(stay, sessions.energyKwh(fleet.origin(vehicle)) / stepKwh);
    int need = lp.addRow(needed, needed);
    int unserved =
        lp.addColumn(0, needed, sessions.unservedPerKwh().orElse(0) * stepKwh / rows.moneyUnit);
    lp.addEntry(need, unserved, 1);
    firstColumn[vehicle] = unserved + 1;
    for (int step = fleet.firstStep(vehicle); step < fleet.endStep(vehicle); step++) {
      int column = lp.addColumn(0, 1, pricePerKwh[step] * stepKwh / rows.moneyUnit);
      lp.addEntry(need, column, 1);
      for (int row : rowsOfStep.getOrDefault(step, List.of())) {
        lp.addEntry(row, column, kw / model.chain().powerUnitKw());
      }
    }
  }

  private Plans plans(double[] x) {
    Plans plans = new Plans(model, fleet);
    for (int vehicle = 0; vehicle < fleet.count(); vehicle++) {
      int first = firstColumn[vehicle];
      double[] parts = new double[fleet.endStep(vehicle) - fleet.firstStep(vehicle)];
      Arrays.setAll(parts, step -> x[first + step] < NOISE ? 0 : Math.min(1, x[first + step]));
      plans.throttle(vehicle, parts);
    }
    return plans;
  }
}
