package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;

/**
 * Measures a finished schedule by driving every vehicle through it afresh. No dispatch reports on
 * itself: figures come from here alone.
 */
final class Replay {
  final Schedule schedule;
  final double[][] modeShares;
  final double[] powerKw;
  private final FleetModel model;
  private final int vehicles;
  private final Ledger ledger;
  private final Routes routes;
  private final double[] socs;
  private double energyCost;
  private double switchingCost;
  private double rushCost;
  private long switches;

  Replay(Schedule schedule) {
    this.schedule = schedule;
    model = schedule.model();
    vehicles = schedule.vehicles();
    ledger = new Ledger(model, vehicles);
    routes = new Routes(model);
    socs = schedule.arrivals().socs();
    modeShares = new double[model.steps()][model.modes()];
    powerKw = new double[model.steps()];
    for (int step = 0; step < model.steps(); step++) {
      read(step, ledger.readsArrivals() ? step - 1 : step);
      countSwitches(step);
      charge(step);
    }
    read(model.steps(), model.steps() - 1);
  }

  private void read(int reading, int modeStep) {
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      int mode = schedule.mode(vehicle, modeStep);
      ledger.add(reading, mode, socs[vehicle], 1);
      energyCost += ledger.energyCost(reading, mode, socs[vehicle]);
    }
  }

  private void countSwitches(int step) {
    int cells = model.cells();
    int[] present = new int[model.states()];
    int[] flows = new int[model.arcs().size() * cells];
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      int from = schedule.mode(vehicle, step - 1);
      int to = schedule.mode(vehicle, step);
      int cell = model.grid().cellOf(socs[vehicle]);
      present[from * cells + cell]++;
      if (to != from) {
        int arc = routes.arc(from, to);
        if (arc < 0) {
          throw new IllegalStateException("No switch leads from mode " + from + " to " + to);
        }
        flows[arc * cells + cell]++;
      }
    }
    for (int index = 0; index < flows.length; index++) {
      Arc arc = model.arcs().get(index / cells);
      int flow = flows[index];
      switches += flow;
      switchingCost += arc.cost() * flow;
      rushCost +=
          arc.rush() * flow * flow / Math.max(1, present[arc.from() * cells + index % cells]);
    }
  }

  private void charge(int step) {
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      int mode = schedule.mode(vehicle, step);
      modeShares[step][mode]++;
      powerKw[step] += ledger.powerKw(mode, socs[vehicle]);
      socs[vehicle] = schedule.after(mode, socs[vehicle]);
    }
    Arrays.setAll(modeShares[step], mode -> modeShares[step][mode] / vehicles);
    powerKw[step] /= vehicles;
  }

  int missed() {
    return (int) Arrays.stream(socs).filter(schedule::isBelowFloor).count();
  }

  double switchesPerVehicle() {
    return (double) switches / vehicles;
  }

  Costs costs() {
    double tracking =
        IntStream.range(0, model.rows().size())
            .mapToDouble(row -> model.rows().get(row).cost().value(value(row)))
            .sum();
    return new Costs(
        energyCost / vehicles, switchingCost / vehicles, rushCost / vehicles, tracking);
  }

  int limitBreaches() {
    return (int)
        IntStream.rangeClosed(0, model.steps())
            .filter(reading -> IntStream.of(ledger.rowsAt(reading)).anyMatch(this::isBreached))
            .count();
  }

  double worstBreach() {
    return IntStream.rangeClosed(0, model.steps())
        .flatMap(reading -> IntStream.of(ledger.rowsAt(reading)))
        .filter(this::isBreached)
        .mapToDouble(row -> ledger.row(row).cost().violation(value(row)))
        .max()
        .orElse(0);
  }

  private boolean isBreached(int row) {
    return ledger.row(row).cost().violation(value(row)) > Bounds.ROUNDING;
  }

  OptionalDouble trackingRms() {
    double squares = 0;
    int tracked = 0;
    for (int step = 0; step < model.steps(); step++) {
      for (int row : ledger.rowsAt(step)) {
        if (model.rows().get(row).cost() instanceof QuadraticCost cost && cost.weight() > 0) {
          squares += (value(row) - cost.target()) * (value(row) - cost.target());
          tracked++;
        }
      }
    }
    return tracked == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(squares / tracked));
  }

  private double value(int row) {
    return ledger.sum(row) / vehicles;
  }
}
