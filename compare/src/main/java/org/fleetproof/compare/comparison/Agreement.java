package org.fleetproof.compare.comparison;

import org.fleetproof.internal.text.Numbers;

/**
 * How far the certified policies differ in one measure of the simulation, and how far they may.
 *
 * @param lowest the solver whose policy gave the least
 * @param highest the solver whose policy gave the most
 * @param fleetAllowance what the fleet's finite size accounts for
 * @param gridAllowance what the grid's finite cells and steps account for
 * @param toleranceAllowance how far certified policies may differ even on the grid
 */
public record Agreement(
    AgreementMeasure measure,
    String lowest,
    String highest,
    double difference,
    double fleetAllowance,
    double gridAllowance,
    double toleranceAllowance) {

  public double allowance() {
    return fleetAllowance + gridAllowance + toleranceAllowance;
  }

  public boolean holds() {
    return difference <= allowance();
  }

  String describe() {
    return "in simulation "
        + lowest
        + " and "
        + highest
        + " differ by "
        + Numbers.rough(difference)
        + " in "
        + measure.words()
        + ", where fleet size and grid allow "
        + Numbers.rough(allowance());
  }
}
