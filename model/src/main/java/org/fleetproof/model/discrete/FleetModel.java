package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.scenario.CustomCost;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Timing;
import org.jspecify.annotations.Nullable;

/**
 * The discrete problem that every solver solves and the checker judges. Immutable and safe to share
 * between threads. It holds the blocks that sweeping solvers read, and assembles the matrix from
 * those same blocks when first asked.
 */
public final class FleetModel implements Problem {
  private final Scenario scenario;
  private final Grid grid;
  private final List<Transport> transports;
  private final List<Arc> arcs;
  private final double[] initial;
  private final Weights powerKw;
  private final double largestPowerKw;
  private final double[] pricePerKwh;
  private final List<CouplingRow> rows;
  private @Nullable MatrixLayout layout;
  private @Nullable ConicProgram program;

  private FleetModel(Scenario scenario, Grid grid) {
    this.scenario = scenario;
    this.grid = grid;
    transports = scenario.modes().stream().map(m -> new Transport(m.socPerHour(), grid)).toList();
    for (int mode = 0; mode < transports.size(); mode++) {
      ModelLimits.checkSubsteps(mode, transports.get(mode));
    }
    arcs =
        scenario.switches().stream()
            .map(
                s ->
                    new Arc(
                        scenario.modeIndex(s.from()),
                        scenario.modeIndex(s.to()),
                        s.cost(),
                        s.rushCost() / grid.stepSeconds()))
            .toList();
    initial = grid.spread(scenario.fleet().initial(), scenario);
    powerKw = CouplingRows.weights(scenario, grid, CustomCost.Weighting.powerKw());
    largestPowerKw = powerKw.largest() > 0 ? powerKw.largest() : 1;
    pricePerKwh = new double[grid.steps()];
    scenario.pricePerKwh().ifPresent(price -> Arrays.setAll(pricePerKwh, k -> grid.mean(price, k)));
    rows = CouplingRows.of(scenario, grid, largestPowerKw);
  }

  /** The dynamics of another model with these rows and no other cost. */
  private FleetModel(FleetModel base, List<CouplingRow> rows) {
    scenario = base.scenario;
    grid = base.grid;
    transports = base.transports;
    arcs = base.arcs.stream().map(arc -> new Arc(arc.from(), arc.to(), 0, 0)).toList();
    initial = base.initial;
    powerKw = base.powerKw;
    largestPowerKw = base.largestPowerKw;
    pricePerKwh = new double[grid.steps()];
    this.rows = rows;
  }

  /** The scenario on its own grid. */
  public static FleetModel of(Scenario scenario) {
    return of(scenario, 1);
  }

  /**
   * The scenario with both its steps and its cells multiplied by {@code refine}.
   *
   * @throws InputException if the grid is too large, or limits contradict each other outright
   */
  public static FleetModel of(Scenario scenario, int refine) {
    if (refine < 1) {
      throw new InputException("refine is " + refine + ". Give a whole number from 1.");
    }
    double steps = Math.rint(scenario.horizonHours() * 3600 / scenario.stepSeconds());
    ModelLimits.checkGrid(scenario, steps, refine);
    return new FleetModel(
        scenario,
        new Grid(scenario.horizonHours(), (int) (steps * refine), scenario.socCells() * refine));
  }

  /**
   * The question whether the limits can be met at all: this model with the same rows in the same
   * order, every cost 0, and each given limit loosened by so many shares (+∞ removes it).
   */
  public FleetModel feasibility(Map<Limit, Double> slack) {
    List<CouplingRow> loosened = new ArrayList<>();
    for (CouplingRow row : rows) {
      double lower = row.cost().lower() - slack.getOrDefault(row.limit(false), 0.0);
      double upper = row.cost().upper() + slack.getOrDefault(row.limit(true), 0.0);
      RowCost limits = new QuadraticCost(0, 0, lower, upper);
      loosened.add(new CouplingRow(row.kind(), row.index(), row.step(), row.weights(), limits));
    }
    return new FleetModel(this, List.copyOf(loosened));
  }

  @Override
  public String name() {
    return scenario.name();
  }

  @Override
  public ProblemClass problemClass() {
    if (rows.stream().anyMatch(row -> row.cost() instanceof CustomRowCost)) {
      return ProblemClass.CONVEX;
    }
    if (arcs.stream().anyMatch(arc -> arc.rush() > 0)) {
      return ProblemClass.SOCP;
    }
    return rows.stream().anyMatch(MatrixLayout::isTracked) ? ProblemClass.QP : ProblemClass.LP;
  }

  @Override
  public long unknowns() {
    return layout().columns();
  }

  @Override
  public synchronized ConicProgram program() {
    if (problemClass() == ProblemClass.CONVEX) {
      throw new InputException(name() + " has a cost of its own, which no matrix can express.");
    }
    if (program == null) {
      ModelLimits.checkMatrix(this, layout());
      program = MatrixAssembly.assemble(this, layout());
    }
    return program;
  }

  /** The map between the matrix's columns and rows and the model. Does not build the matrix. */
  public synchronized MatrixLayout layout() {
    if (layout == null) {
      layout = new MatrixLayout(this);
    }
    return layout;
  }

  public Scenario scenario() {
    return scenario;
  }

  public Grid grid() {
    return grid;
  }

  public int steps() {
    return grid.steps();
  }

  public int cells() {
    return grid.cells();
  }

  public int modes() {
    return transports.size();
  }

  /** The number of states in a step: modes × cells. */
  public int states() {
    return initial.length;
  }

  public Timing timing() {
    return scenario.timing();
  }

  public Transport transport(int mode) {
    return transports.get(mode);
  }

  /** The switches, in the scenario's order. */
  public List<Arc> arcs() {
    return arcs;
  }

  /** A copy of the share in each state at the start. */
  public double[] initialShares() {
    return initial.clone();
  }

  /** A vehicle's power in each state. */
  public Weights powerKw() {
    return powerKw;
  }

  /** The unit of power rows: the largest absolute power of any state, or 1 if all are 0. */
  public double largestPowerKw() {
    return largestPowerKw;
  }

  /** The mean price over a step; 0 if the scenario has none. */
  public double pricePerKwh(int step) {
    return pricePerKwh[step];
  }

  /** The coupling rows, in the order of their steps. Multipliers come in this order. */
  public List<CouplingRow> rows() {
    return rows;
  }
}
