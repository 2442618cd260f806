package org.fleetproof.model.simulation;

import java.util.function.IntBinaryOperator;
import org.fleetproof.fleet.dispatch.EagerRule;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;

/** Vehicles that are in a mode in each step. */
record ModeRoster(FleetModel source, Arrivals fleet) implements Roster {
  static ModeRoster draw(FleetModel sized, int vehicles, long seed) {
    return new ModeRoster(sized, Arrivals.draw(sized, vehicles, seed));
  }

  @Override
  public Schedule arrivals() {
    return byModes((vehicle, step) -> fleet.block(vehicle).chainMode(fleet.mode(vehicle)));
  }

  @Override
  public Schedule byModes(IntBinaryOperator modeOfVehicleInStep) {
    return new ModeSchedule(plans(modeOfVehicleInStep));
  }

  Plans plans(IntBinaryOperator modeOfVehicleInStep) {
    Plans plans = new Plans(source, fleet);
    for (int vehicle = 0; vehicle < fleet.count(); vehicle++) {
      Block block = fleet.block(vehicle);
      for (int step = block.firstStep(); step < block.endStep(); step++) {
        int mode = modeOfVehicleInStep.applyAsInt(vehicle, step) - block.chainMode(0);
        plans.routes(block).check(vehicle, step, plans.mode(vehicle, step - 1), mode);
        plans.set(vehicle, step, mode);
      }
    }
    return plans;
  }

  @Override
  public Outcome dispatch(Dispatch rule) {
    Plans plans = EagerRule.plans(source, fleet, rule == Dispatch.LEAST_LAXITY);
    return new ModeOutcome(new Replay(plans), Misses.given(plans), rule, null);
  }

  @Override
  public JudgedSchedule plan(TimeBudget budget, boolean excusing) {
    return new ScheduleSearch(new Plans(source, fleet), budget, excusing).run();
  }

  @Override
  public BillBound bound(TimeBudget budget) {
    return new ScheduleSearch(new Plans(source, fleet), budget, true).bound();
  }
}
