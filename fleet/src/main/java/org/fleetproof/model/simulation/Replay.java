package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.check.LimitWording;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.CostPart;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.Reading;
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

  final Costs costs;

  /** The number of steps that are beyond a limit at some instant. */
  final int limitBreaches;

  private final boolean limitsInstants;
  private final Map<Integer, Double> atWorstInstant = new HashMap<>();
  private final FleetModel model;
  private final Chain chain;
  private final Arrivals fleet;
  private final int vehicles;
  private final Couplings couplings;

  /** Of each coupling row, in vehicles. */
  private final double[] sums;

  /** The rows whose limits are checked, by the step whose modes decide them. */
  private final Map<Integer, List<Integer>> decidedBy;

  private final Costs.Tally paid = new Costs.Tally();
  private double rushCost;
  private long switches;

  Replay(Plans schedule) {
    this.schedule = schedule;
    model = schedule.model();
    chain = model.chain();
    fleet = schedule.arrivals();
    vehicles = schedule.vehicles();
    couplings = chain.couplings();
    sums = new double[couplings.size()];
    decidedBy = rowsByStep();
    limitsInstants =
        model.timing() == Timing.APPLIED && chain.blocks().stream().anyMatch(Block::powerVaries);
    socs = fleet.socs();
    modeShares = new double[model.steps()][model.modes()];
    powerKw = new double[model.steps()];
    present = new int[model.steps()];
    charging = new int[model.steps()];

    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      Stage first = chain.stage(fleet.block(vehicle), fleet.firstStep(vehicle));
      read(first.before(), fleet.mode(vehicle), socs[vehicle]);
    }
    for (int step = 0; step < model.steps(); step++) {
      int[] there = fleet.present(step);
      countSwitches(step, there);
      charge(step, there);
    }
    paid.divide(vehicles);
    paid.add(CostPart.RUSH, rushCost);
    paid.addRows(couplings, DoubleStream.of(sums).map(sum -> sum / vehicles).toArray());
    costs = paid.costs();
    limitBreaches =
        (int)
            IntStream.range(-1, model.steps())
                .filter(step -> decidedBy(step).stream().anyMatch(this::isBreached))
                .count();
  }

  /**
   * What is read before a step's switches was decided by the step before, or by the arrivals, which
   * count as step −1. Misses are counted apart, and a final distribution has no limit.
   */
  private Map<Integer, List<Integer>> rowsByStep() {
    BitSet readBefore = new BitSet();
    for (Stage stage : chain.stages()) {
      stage.before().stream().filter(Reading::isCoupled).forEach(r -> readBefore.set(r.row()));
    }
    return IntStream.range(0, sums.length)
        .filter(
            row ->
                kind(row) != CouplingRow.Kind.FLOOR && kind(row) != CouplingRow.Kind.DISTRIBUTION)
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> model.rows().get(row).step() - (readBefore.get(row) ? 1 : 0)));
  }

  private CouplingRow.Kind kind(int row) {
    return couplings.quantity(row).kind();
  }

  private List<Integer> decidedBy(int step) {
    return decidedBy.getOrDefault(step, List.of());
  }

  private void read(List<Reading> readings, int mode, double soc) {
    for (int index = 0; index < readings.size(); index++) {
      Reading reading = readings.get(index);
      double weight = reading.exact().weight(mode, soc);
      if (reading.isCoupled()) {
        sums[reading.row()] += weight;
      } else {
        paid.add(reading.part(), reading.price() * weight);
      }
    }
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
      int cell = block.grid().cellOf(socs[vehicle]);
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

      paid.add(CostPart.SWITCHING, cost.linear() * flows[index]);
      rushCost += cost.nonlinear(index % cells, there / vehicles, chance);
    }
  }

  private void charge(int step, int[] there) {
    double[] starts = limitsInstants ? socs.clone() : socs;
    for (int vehicle : there) {
      Block block = fleet.block(vehicle);
      Stage stage = chain.stage(block, step);
      int mode = schedule.mode(vehicle, step);
      double soc = socs[vehicle];
      double after = schedule.after(block, mode, soc);
      double kw = block.exactKw().weight(mode, soc);
      modeShares[step][block.chainMode(mode)]++;
      powerKw[step] += kw;
      charging[step] += kw > NO_POWER ? 1 : 0;
      read(stage.after(), mode, soc);
      read(chain.next(stage).before(), mode, after);
      if (after == 0 && block.stepPowers().get(mode).runsEmpty(soc)) {
        ranEmpty.set(vehicle);
      }
      socs[vehicle] = after;
    }
    for (int row : decidedBy(step)) {
      if (limitsInstants && kind(row) == CouplingRow.Kind.POWER && isBreached(row)) {
        atWorstInstant.put(row, worstInstant(row, step, there, starts));
      }
    }
    present[step] = there.length;
    Arrays.setAll(modeShares[step], mode -> modeShares[step][mode] / vehicles);
    powerKw[step] /= vehicles;
  }

  /** Vehicles need not reach their extremes together, so a sum of those may overstate a breach. */
  private double worstInstant(int row, int step, int[] there, double[] starts) {
    RowCost limits = couplings.cost(row);
    int sign = value(row) > limits.upper() ? 1 : -1;
    double limit = (sign > 0 ? limits.upper() : limits.lower()) + sign * Plans.LIMIT_ROUNDING;
    double unitKw = chain.powerUnitKw() * vehicles;
    return WorstInstant.powerKw(schedule, step, there, starts, sign, limit * unitKw) / unitKw;
  }

  double switchesPerVehicle() {
    return (double) switches / vehicles;
  }

  double worstBreach() {
    return worstRow().map(this::violation).orElse(0.0);
  }

  Optional<String> describeWorstBreach() {
    return worstRow().map(row -> LimitWording.breach(model, row, value(row)));
  }

  private Optional<Integer> worstRow() {
    return IntStream.range(-1, model.steps())
        .boxed()
        .flatMap(step -> decidedBy(step).stream())
        .filter(this::isBreached)
        .max(Comparator.comparingDouble(this::violation));
  }

  private double violation(int row) {
    return couplings.violation(row, value(row));
  }

  private boolean isBreached(int row) {
    return violation(row) > Plans.LIMIT_ROUNDING;
  }

  OptionalDouble trackingRms() {
    double squares = 0;
    int tracked = 0;
    for (int step = -1; step < model.steps(); step++) {
      for (int row : decidedBy(step)) {
        if (couplings.cost(row) instanceof QuadraticCost cost && cost.weight() > 0) {
          squares += (value(row) - cost.target()) * (value(row) - cost.target());
          tracked++;
        }
      }
    }
    return tracked == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(squares / tracked));
  }

  private double value(int row) {
    return atWorstInstant.getOrDefault(row, sums[row] / vehicles);
  }
}
