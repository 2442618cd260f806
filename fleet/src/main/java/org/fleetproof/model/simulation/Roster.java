package org.fleetproof.model.simulation;

import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.sessions.PowerSchedule.Draw;

/** The vehicles that are drawn from a case, and all the ways in which they get a schedule. */
sealed interface Roster permits ModeRoster, SessionRoster {
  static Roster draw(FleetModel model, int vehicles, long seed) {
    checkSize(model, vehicles);
    return model.sessions().isPresent()
        ? SessionRoster.draw(model, vehicles, seed)
        : ModeRoster.draw(model.forFleet(vehicles), vehicles, seed);
  }

  /** Refuses a number of vehicles that does not fit in the heap. */
  static void checkSize(FleetModel model, int vehicles) {
    if (model.sessions().isPresent()) {
      SessionRoster.check(model, vehicles);
    } else {
      Plans.checkSize(model.forFleet(vehicles), vehicles);
    }
  }

  /** The rules that a model's vehicles can follow, with the default first. */
  static List<Dispatch> dispatches(FleetModel model) {
    return model.sessions().isPresent()
        ? List.of(Dispatch.LEAST_LAXITY, Dispatch.ON_ARRIVAL)
        : List.of(Dispatch.values());
  }

  /** The model that they were drawn from. */
  FleetModel source();

  /** See {@link Scheduling#arrivals()}. */
  Schedule arrivals();

  /** See {@link Scheduling#schedule}. */
  Schedule byModes(IntBinaryOperator modeOfVehicleInStep);

  /** See {@link Scheduling#scheduleByPower}. */
  default Schedule byMeanPowers(IntFunction<double[]> powerKw, double roundingKw) {
    throw inModes();
  }

  /** See {@link Scheduling#scheduleByDraws}. */
  default Schedule byDraws(IntFunction<List<Draw>> draws, double roundingKw, double roundingHours) {
    throw inModes();
  }

  private InputException inModes() {
    return new InputException(
        source().name()
            + " has no sessions, and only their chargers can run at any power. Plan it in modes.");
  }

  /** Runs one of the rules that need no policy. */
  Outcome dispatch(Dispatch rule);

  /** See {@link Scheduling#run()}. */
  JudgedSchedule plan(TimeBudget budget, boolean excusing);

  /** See {@link Scheduling#lowerBound()}. */
  default BillBound bound(TimeBudget budget) {
    return plan(budget, true).bound();
  }
}
