package org.fleetproof.compare.comparison;

import java.util.OptionalInt;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Simulation;

/**
 * The fleet on which every policy is simulated.
 *
 * @param vehicles absent for the case's own number
 */
public record TestFleet(OptionalInt vehicles, long seed, Dispatch dispatch) {
  public static final TestFleet DEFAULT = new TestFleet(OptionalInt.empty(), 1, Dispatch.BALANCED);

  /**
   * More would take longer than the solvers do, and add nothing: the grid's allowance dominates.
   */
  private static final int MOST_BY_DEFAULT = 20_000;

  /** With the same draws for each policy, a few fleets of this size leave little noise. */
  private static final int FOR_AGREEMENT = 1000;

  public TestFleet {
    if (vehicles.orElse(1) < 1) {
      throw new InputException(
          "vehicles is " + vehicles.getAsInt() + ". Give a whole number from 1.");
    }
  }

  /** The simulation of an answer's policy on this fleet. */
  public Simulation simulation(FleetModel model, Answer answer) {
    int count = vehicles.orElse(Math.min(MOST_BY_DEFAULT, model.scenario().vehicles()));
    return Simulation.of(model, answer).withVehicles(count).withSeed(seed).withDispatch(dispatch);
  }

  /** The same on the first of the fleets on which policies must agree. */
  Simulation forAgreement(FleetModel model, Answer answer) {
    int count = vehicles.orElse(FOR_AGREEMENT);
    return simulation(model, answer).withVehicles(Math.min(MOST_BY_DEFAULT, count));
  }
}
