package org.fleetproof.fleet.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.model.discrete.Block;

/**
 * The size of a case's money and of its rows. Penalties and tolerances are multiples of it, so that
 * the search depends neither on the currency nor on the rows' units.
 */
final class ProblemScale {
  /** A switch serves about so many steps. */
  private static final int STEPS_PER_SWITCH = 5;

  /** A tracked row is taken to miss its target by about this share. */
  private static final double TYPICAL_MISS = 0.02;

  private final FleetRow[] rows;
  private final double stepCost;
  private final int vehicles;
  private long vehicleSteps;

  /** For each row, the sum of the largest weights of those who can add to it, and their squares. */
  private final double[] loads;

  private final double[] squares;
  private final double[] heaviest;

  /** What the fleet would pay at the dearest for its steps, and for how it leaves. */
  private double running;

  private double leaving;

  ProblemScale(
      List<PricingProblem> byBlock, Arrivals fleet, FleetRow[] rows, List<PeakLimit> peaks) {
    this.rows = rows;
    loads = new double[rows.length];
    squares = new double[rows.length];
    heaviest = new double[rows.length];
    vehicles = fleet.count();
    int[][] arriving = byBlock.stream().map(p -> new int[p.steps() + 1]).toArray(int[][]::new);
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      Block block = fleet.block(vehicle);
      arriving[block.index()][fleet.firstStep(vehicle) - block.firstStep()]++;
    }
    for (int block = 0; block < arriving.length; block++) {
      if (IntStream.of(arriving[block]).sum() > 0) {
        add(byBlock.get(block), arriving[block]);
      }
    }
    for (FleetRow row : rows) {
      double bend = row.cost(0) - 2 * row.cost(vehicles / 2.0) + row.cost(vehicles);
      running += Double.isFinite(bend) ? TYPICAL_MISS * Math.abs(bend) : 0;
    }
    for (PeakLimit peak : peaks) {
      running += peak.price * IntStream.of(peak.rows).mapToDouble(this::load).average().orElse(0);
    }
    // A shortfall is often priced to be out of the question, and then says nothing of the bill.
    double total = running > 0 ? running : leaving;
    stepCost = total > 0 && vehicleSteps > 0 ? total / vehicleSteps : 1;
  }

  private void add(PricingProblem problem, int[] arriving) {
    for (int step = 0, present = 0; step < problem.steps(); step++) {
      present += arriving[step];
      vehicleSteps += present;
      double dearest = 0;
      Map<Integer, Double> weights = new HashMap<>();
      for (int mode = 0; mode < problem.modes(); mode++) {
        for (PricingProblem.Term term : problem.terms(step, mode)) {
          double weight = term.weight().largest();
          if (term.row() >= 0) {
            weights.merge(term.row(), weight, Math::max);
          } else if (term.atEnd() && step == problem.steps() - 1) {
            leaving += present * Math.abs(term.price()) * weight / problem.modes();
          } else {
            dearest = Math.max(dearest, Math.abs(term.price()) * weight);
          }
        }
        for (double cost : problem.switchCosts(step, mode)) {
          dearest = Math.max(dearest, Math.abs(cost) / STEPS_PER_SWITCH);
        }
      }
      running += present * dearest;
      for (Map.Entry<Integer, Double> entry : weights.entrySet()) {
        heaviest[entry.getKey()] = Math.max(heaviest[entry.getKey()], entry.getValue());
        loads[entry.getKey()] += present * entry.getValue();
        squares[entry.getKey()] += present * entry.getValue() * entry.getValue();
      }
    }
  }

  /** About what one vehicle's choice in one step is worth. */
  double stepCost() {
    return stepCost;
  }

  int vehicles() {
    return vehicles;
  }

  /** The steps of all stays together, and 1 at the least. */
  long vehicleSteps() {
    return Math.max(1, vehicleSteps);
  }

  /** The most that the fleet could add to a row. */
  double load(int row) {
    return loads[row] > 0 ? loads[row] : vehicles;
  }

  /** About what one vehicle adds to it. */
  double weight(int row) {
    return loads[row] > 0 ? squares[row] / loads[row] : 1;
  }

  /** The most that one vehicle adds to it. */
  double heaviest(int row) {
    return heaviest[row];
  }

  /** The price at which a row charges a vehicle what a step costs. */
  double stepPrice(int row) {
    return stepCost / weight(row);
  }

  /** About the most that one vehicle's plan costs. */
  double planCost() {
    return Math.max(stepCost * vehicleSteps(), leaving) / vehicles;
  }

  /** The price at which a row charges a vehicle so many times what a plan costs. */
  double planPrice(double multiple, int row) {
    return multiple * planCost() / weight(row);
  }

  /**
   * The most that a limit charges: far beyond any plan's cost, and the floor the least. A soft
   * limit charges no more than its price.
   */
  double highestPrice(int row) {

    return rows[row].isSoft()
        ? rows[row].softPrice
        : planCost() / weight(row) * (rows[row].isFloor ? 1e3 : 1e6);
  }
}
