package org.fleetproof.model.simulation;

import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Bounds;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.fleet.vehicle.RowSums;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fleetproof.model.check.LimitWording;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.scenario.Timing;

/**
 * Measures a finished schedule by driving every vehicle through it afresh. No dispatch reports on
 * itself: figures come from here alone.
 */
final class Replay {
  /** A power below this, in kW, is the rounding of a need that is met. */
  static final double NO_POWER = 1e-9;

  final Plans schedule;
  final double[][] modeShares;
  final double[] powerKw;
  final int[] present;
  final int[] charging;

  /** Each vehicle's charge as it leaves. */
  final double[] socs;

  /** The vehicles that were asked for more charge than they had. */
  final BitSet ranEmpty = new BitSet();

  private final boolean limitsInstants;
  private final Map<Integer, Double> atWorstInstant = new HashMap<>();
  private final FleetModel model;
  private final Chain chain;
  private final Arrivals fleet;
  private final int vehicles;
  private final RowSums rowSums;
  private double energyCost;
  private double shortfallCost;
  private double switchingCost;
  private double nonlinearCost;
  private long switches;

  Replay(Plans schedule) {
    this.schedule = schedule;
    model = schedule.model();
    chain = model.chain();
    fleet = schedule.arrivals();
    vehicles = schedule.vehicles();
    rowSums = new RowSums(model, vehicles);
    limitsInstants =
        model.timing() == Timing.APPLIED && chain.blocks().stream().anyMatch(Block::powerVaries);
    socs = fleet.socs();
    modeShares = new double[model.steps()][model.modes()];
    powerKw = new double[model.steps()];
    present = new int[model.steps()];
    charging = new int[model.steps()];
    shortfallCost = fleet.fixedCost() * vehicles;
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      rowSums.addArrival(fleet, vehicle);
      payBefore(
          chain.stage(fleet.block(vehicle), fleet.firstStep(vehicle)),
          fleet.mode(vehicle),
          socs[vehicle]);
    }
    for (int step = 0; step < model.steps(); step++) {
      int[] there = fleet.present(step);
      countSwitches(step, there);
      charge(step, there);
    }
  }

  private void payBefore(Stage stage, int mode, double soc) {
    double price = RowSums.price(stage.before(), mode, soc);
    shortfallCost += stage.isLast() ? price : 0;
    energyCost += stage.isLast() ? 0 : price;
  }

  private void countSwitches(int step, int[] there) {
    int[][] heads = new int[chain.blocks().size()][];
    int[][] flows = new int[heads.length][];
    for (Stage stage : chain.stagesDuring(step)) {
      heads[stage.block().index()] = new int[stage.block().states()];
      flows[stage.block().index()] = new int[stage.arcs() * stage.block().cells()];
    }
    for (int vehicle : there) {
      Block block = fleet.block(vehicle);
      int from = schedule.mode(vehicle, step - 1);
      int to = schedule.mode(vehicle, step);
      int cell = block.cellOf(socs[vehicle]);
      heads[block.index()][from * block.cells() + cell]++;
      if (to != from) {
        int arc = schedule.routes(block).arc(from, to);
        if (arc < 0) {
          throw new IllegalStateException("No switch leads from mode " + from + " to " + to);
        }
        flows[block.index()][arc * block.cells() + cell]++;
      }
    }
    for (Stage stage : chain.stagesDuring(step)) {
      paySwitches(stage, heads[stage.block().index()], flows[stage.block().index()]);
    }
  }

  private void paySwitches(Stage stage, int[] heads, int[] flows) {
    int cells = stage.block().cells();
    for (int index = 0; index < flows.length; index++) {
      ArcCost cost = stage.cost(index / cells);
      double there = heads[stage.block().from(index / cells) * cells + index % cells];
      double chance = flows[index] / Math.max(1, there);
      switches += flows[index];
      // A charger with adjustable power has no switch to pay for.
      switchingCost += schedule.isAdjustable() ? 0 : cost.linear() * flows[index];
      nonlinearCost += cost.nonlinear(index % cells, there / vehicles, chance);
    }
  }

  private void charge(int step, int[] there) {
    double[] starts = limitsInstants ? socs.clone() : socs;
    for (int vehicle : there) {
      Block block = fleet.block(vehicle);
      Stage stage = chain.stage(block, step);
      int mode = schedule.mode(vehicle, step);
      double soc = schedule.readAt(vehicle, step, socs[vehicle]);
      double after = schedule.afterStep(vehicle, step, socs[vehicle]);
      double kw = block.exactKw().weight(mode, soc);
      modeShares[step][block.shownMode(mode, block.cellOf(socs[vehicle]))]++;
      powerKw[step] += kw;
      charging[step] += kw > NO_POWER ? 1 : 0;
      rowSums.add(block, step, mode, soc, after, 1);
      energyCost += RowSums.price(stage.after(), mode, soc);
      payBefore(chain.next(stage), mode, after);
      if (after == 0 && !block.holdsSessions() && block.stepPowers().get(mode).runsEmpty(soc)) {
        ranEmpty.set(vehicle);
      }
      socs[vehicle] = after;
    }
    for (int row : rowSums.decidedBy(step)) {
      if (limitsInstants && rowSums.quantity(row).kind() == CouplingRow.Kind.POWER && isBreached(row)) {
        atWorstInstant.put(row, worstInstant(row, step, there, starts));
      }
    }
    present[step] = there.length;
    Arrays.setAll(modeShares[step], mode -> modeShares[step][mode] / vehicles);
    powerKw[step] /= vehicles;
  }

  /** Vehicles need not reach their extremes together, so a sum of those may overstate a breach. */
  private double worstInstant(int row, int step, int[] there, double[] starts) {
    RowCost limits = rowSums.cost(row);
    int sign = value(row) > limits.upper() ? 1 : -1;
    double limit = (sign > 0 ? limits.upper() : limits.lower()) + sign * Bounds.ROUNDING;
    double unitKw = chain.powerUnitKw() * vehicles;
    return WorstInstant.powerKw(schedule, step, there, starts, sign, limit * unitKw) / unitKw;
  }

  double switchesPerVehicle() {
    return (double) switches / vehicles;
  }

  Costs costs() {
    return new Costs(
            energyCost / vehicles,
            switchingCost / vehicles,
            nonlinearCost,
            0,
            shortfallCost / vehicles,
            0,
            0)
        .withRows(chain.couplings(), rowSums.values());
  }

  int limitBreaches() {
    return (int)
        IntStream.range(-1, model.steps())
            .filter(step -> IntStream.of(rowSums.decidedBy(step)).anyMatch(this::isBreached))
            .count();
  }

  double worstBreach() {
    return worstRow().map(this::violation).orElse(0.0);
  }

  Optional<String> describeWorstBreach() {
    return worstRow().map(row -> LimitWording.breach(model, row, value(row)));
  }

  private Optional<Integer> worstRow() {
    return IntStream.range(-1, model.steps())
        .flatMap(step -> IntStream.of(rowSums.decidedBy(step)))
        .filter(this::isBreached)
        .boxed()
        .max(Comparator.comparingDouble(this::violation));
  }

  private double violation(int row) {
    return rowSums.isSoft(row) ? 0 : rowSums.cost(row).violation(value(row));
  }

  private boolean isBreached(int row) {
    return violation(row) > Bounds.ROUNDING;
  }

  OptionalDouble trackingRms() {
    double squares = 0;
    int tracked = 0;
    for (int step = -1; step < model.steps(); step++) {
      for (int row : rowSums.decidedBy(step)) {
        if (rowSums.cost(row) instanceof QuadraticCost cost && cost.weight() > 0) {
          squares += (value(row) - cost.target()) * (value(row) - cost.target());
          tracked++;
        }
      }
    }
    return tracked == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(squares / tracked));
  }

  private double value(int row) {
    return atWorstInstant.getOrDefault(row, rowSums.sum(row) / vehicles);
  }
}
