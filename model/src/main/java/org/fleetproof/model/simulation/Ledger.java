package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Timing;

/**
 * The model's coupling rows, summed over real vehicles: a share row counts them, and a power row
 * adds up their power at their exact charges, in units of the largest.
 */
final class Ledger {
  private final FleetModel model;
  private final int vehicles;
  private final CouplingRow[] rows;
  private final Curve[] powerKw;
  private final int[][] rowsAt;
  private final int firstDistributionRow;
  private final int lag;
  private final double[] sums;

  Ledger(FleetModel model, int vehicles) {
    this.model = model;
    this.vehicles = vehicles;
    rows = Stream.concat(model.rows().stream(), lastStepRows(model)).toArray(CouplingRow[]::new);
    powerKw = model.scenario().modes().stream().map(Mode::powerKw).toArray(Curve[]::new);
    lag = model.timing() == Timing.PAPER ? 1 : 0;
    sums = new double[rows.length];
    firstDistributionRow =
        IntStream.range(0, rows.length)
            .filter(row -> rows[row].kind() == CouplingRow.Kind.DISTRIBUTION)
            .findFirst()
            .orElse(-1);
    Map<Integer, List<Integer>> byStep =
        IntStream.range(0, rows.length)
            .filter(row -> rows[row].kind() != CouplingRow.Kind.DISTRIBUTION)
            .filter(row -> rows[row].kind() != CouplingRow.Kind.FLOOR)
            .boxed()
            .collect(Collectors.groupingBy(row -> rows[row].step()));
    rowsAt = new int[model.steps() + 1][];
    Arrays.setAll(
        rowsAt, step -> byStep.getOrDefault(step, List.of()).stream().mapToInt(r -> r).toArray());
  }

  /**
   * Under the paper's timing no tracking cost reads the last step's modes. Copies of the rows
   * before, free and unlimited, let a dispatch hold its course to the end.
   */
  private static Stream<CouplingRow> lastStepRows(FleetModel model) {
    RowCost free = new QuadraticCost(0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    return model.rows().stream()
        .filter(row -> model.timing() == Timing.PAPER && row.step() == model.steps() - 1)
        .filter(row -> row.cost() instanceof QuadraticCost cost && cost.weight() > 0)
        .map(row -> new CouplingRow(row.kind(), row.index(), model.steps(), row.weights(), free));
  }

  /** The number of rows: the model's own, and then those for the last step. */
  int rows() {
    return rows.length;
  }

  CouplingRow row(int row) {
    return rows[row];
  }

  int vehicles() {
    return vehicles;
  }

  /** The reading that a step's modes decide: its own, or under the paper's timing the next. */
  int readingOf(int step) {
    return step + lag;
  }

  /** Of the charges before and after a step, the one that its reading sees. */
  double socRead(double before, double after) {
    return lag == 0 ? before : after;
  }

  /**
   * One reading is decided by no step: the first under the paper's timing, which sees the arrivals,
   * and otherwise the last, which sees the end. Whether it is the first.
   */
  boolean readsArrivals() {
    return lag == 1;
  }

  /** The rows of a reading, but for the floor and the final distribution. */
  int[] rowsAt(int reading) {
    return rowsAt[reading];
  }

  /** Enters so many vehicles in a reading; −1 takes one out. */
  void add(int reading, int mode, double soc, int count) {
    for (int row : rowsAt[reading]) {
      sums[row] += count * weight(row, mode, soc);
    }
    if (reading == model.steps() && firstDistributionRow >= 0) {
      sums[firstDistributionRow + state(mode, soc)] += count;
    }
  }

  /** What one vehicle adds to a row. */
  double weight(int row, int mode, double soc) {
    return switch (rows[row].kind()) {
      case SHARE -> rows[row].index() == mode ? 1 : 0;
      case POWER -> powerKw(mode, soc) / model.largestPowerKw();
      default -> rows[row].weights().at(state(mode, soc));
    };
  }

  double powerKw(int mode, double soc) {
    return powerKw[mode].at(soc);
  }

  /** A row's sum, in vehicles. */
  double sum(int row) {
    return sums[row];
  }

  /** The price of a vehicle's energy in a reading. */
  double energyCost(int reading, int mode, double soc) {
    return reading == model.steps()
        ? 0
        : model.pricePerKwh(reading) * powerKw(mode, soc) * model.grid().stepHours();
  }

  /** What one more vehicle in a reading adds to the whole fleet's cost. */
  double marginalCost(int reading, int mode, double soc) {
    double cost = energyCost(reading, mode, soc);
    for (int row : rowsAt[reading]) {
      cost += marginalCost(row, weight(row, mode, soc));
    }
    if (reading == model.steps() && firstDistributionRow >= 0) {
      cost += marginalCost(firstDistributionRow + state(mode, soc), 1);
    }
    return cost;
  }

  private double marginalCost(int row, double weight) {
    RowCost cost = rows[row].cost();
    if (weight == 0) {
      return 0;
    }
    return vehicles
        * (cost.value((sums[row] + weight) / vehicles) - cost.value(sums[row] / vehicles));
  }

  private int state(int mode, double soc) {
    return mode * model.cells() + model.grid().cellOf(soc);
  }
}
