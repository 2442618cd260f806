package org.fleetproof.model.simulation;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;

/**
 * The search for the schedule with the least {@linkplain Outcome#bill() bill}, for whole vehicles
 * on their exact charges, with a proof of how near it is. It needs no solver and no policy.
 * Immutable; the same settings give the same result unless the time limit strikes, and the same
 * vehicles as a {@link Simulation}.
 *
 * <pre>{@code
 * JudgedSchedule best = Scheduling.of(model).withVehicles(200).withSeed(7).run();
 * }</pre>
 *
 * <p>The planner only hands in modes and prices. Every figure comes from a replay of the modes, and
 * the bound is derived from the prices by code that shares no loop with the planner.
 */
public final class Scheduling {
  private final FleetModel model;
  private final int vehicles;
  private final long seed;
  private final Duration timeLimit;
  private final boolean excusing;

  private Scheduling(
      FleetModel model, int vehicles, long seed, Duration timeLimit, boolean excusing) {
    this.model = model.forFleet(vehicles);
    this.vehicles = vehicles;
    this.seed = seed;
    this.timeLimit = timeLimit;
    this.excusing = excusing;
  }

  /** With the case's vehicles, seed 1 and no time limit. */
  public static Scheduling of(FleetModel model) {
    return new Scheduling(
        model, model.scenario().vehicles(), 1, ChronoUnit.FOREVER.getDuration(), false);
  }

  /** For the vehicles of a simulation, on its mesh. */
  public static Scheduling of(Simulation simulation) {
    return of(simulation.model()).withVehicles(simulation.vehicles()).withSeed(simulation.seed());
  }

  /** Another number of vehicles. The site's limits, base load and target scale in proportion. */
  public Scheduling withVehicles(int count) {
    return new Scheduling(model, Simulation.checkCount(count), seed, timeLimit, excusing);
  }

  /** Another draw of the vehicles' initial charges. */
  public Scheduling withSeed(long value) {
    return new Scheduling(model, vehicles, value, timeLimit, excusing);
  }

  /**
   * Ends the search after about so long, with the best that it has. The proof and the replay come
   * on top. Without a limit the search ends too, after a fixed amount of work.
   */
  public Scheduling withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new InputException("The time limit must be above 0.");
    }
    return new Scheduling(model, vehicles, seed, limit, excusing);
  }

  /**
   * Lets {@link #run()} use exceptShare wherever that lowers the bill. The vehicles that it excuses
   * may be left empty, or drained.
   */
  public Scheduling excusing() {
    return new Scheduling(model, vehicles, seed, timeLimit, true);
  }

  public FleetModel model() {
    return model;
  }

  public int vehicles() {
    return vehicles;
  }

  public long seed() {
    return seed;
  }

  /**
   * Plans, proves and replays. It brings as many vehicles to their floor as it can, unless their
   * shortfall has a price, and gives the others what room is left. The bound is then for schedules
   * that serve as many.
   *
   * <p>If no schedule within the limits is found, the result holds the nearest: one that breaks the
   * limits least, and then leaves fewest below the floor.
   *
   * @throws InputException if so many vehicles do not fit in the heap
   */
  public JudgedSchedule run() {
    return search(new Plans(model, draw()), excusing).run();
  }

  /** The bound for all schedules within the limits, however many they excuse. */
  public BillBound lowerBound() {
    return search(new Plans(model, draw()), true).bound();
  }

  /**
   * A schedule for these vehicles that was made elsewhere.
   *
   * @param modeOfVehicleInStep gives the position of a mode in the scenario, and is asked only
   *     within a stay; vehicles and steps count from 0
   * @throws InputException if there is no such mode, or the case has no such switch
   */
  public Schedule schedule(IntBinaryOperator modeOfVehicleInStep) {
    Plans plans = new Plans(model, draw());
    Arrivals fleet = plans.arrivals();
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      Block block = fleet.block(vehicle);
      for (int step = fleet.firstStep(vehicle); step < block.endStep(); step++) {
        int mode = modeOfVehicleInStep.applyAsInt(vehicle, step) - block.scenarioMode(0);
        plans.routes(block).check(vehicle, step, plans.mode(vehicle, step - 1), mode);
        plans.set(vehicle, step, mode);
      }
    }
    return new Schedule(plans);
  }

  /**
   * A schedule for these sessions that was made elsewhere. It is {@linkplain
   * Schedule#isAdjustable() adjustable} unless every power is what an on/off charger draws.
   *
   * @param powerKw gives a session's power in each step of the horizon, as {@link Schedule#powerKw}
   * @param roundingKw how far a power may have been rounded: 0.005 if it has two decimals
   * @throws InputException if the case has no sessions, or a power is beyond a session's rating,
   *     stay or need
   */
  public Schedule scheduleByPower(IntFunction<double[]> powerKw, double roundingKw) {
    if (!(roundingKw >= 0)) {
      throw new InputException("roundingKw is " + roundingKw + ". Give 0 or more.");
    }
    return new Schedule(SessionPowers.plans(model, draw(), powerKw, roundingKw));
  }

  /** The schedule in which nobody switches. It tells each vehicle's mode and charge on arrival. */
  public Schedule arrivals() {
    Arrivals fleet = draw();
    return schedule((vehicle, step) -> fleet.block(vehicle).scenarioMode(fleet.mode(vehicle)));
  }

  /**
   * Replays anybody's schedule, and holds it against the {@link #lowerBound()} for the vehicles
   * that it has. An adjustable schedule gets a bound that holds for all adjustable ones.
   *
   * @throws InputException if it was made for another model
   */
  public JudgedSchedule judge(Schedule schedule) {
    if (!schedule.model().scenario().equals(model.scenario())
        || !schedule.model().grid().equals(model.grid())) {
      throw new InputException("The schedule is for another model. Start from schedule.model().");
    }
    return search(schedule.plans(), true).judge(schedule.plans());
  }

  /** The same against the bound that {@link #run()} would give it. */
  public JudgedSchedule judgeAsOwn(Schedule schedule) {
    return search(schedule.plans(), excusing).judge(schedule.plans());
  }

  /**
   * Checks that the chargers of these vehicles could run at any power.
   *
   * @throws InputException if the case has no sessions, or a cost of a user's own
   */
  public void requireAdjustable() {
    SessionPowers.requireAdjustable(model);
  }

  /** The vehicles, for a planner. */
  public Arrivals draw() {
    Simulation.checkSize(model, vehicles);
    return Arrivals.draw(model, vehicles, seed);
  }

  /** How many of them a planner may leave behind. */
  public Service service(Arrivals fleet) {
    return Service.of(new Plans(model, fleet), excusing);
  }

  private ScheduleSearch search(Plans plans, boolean mayExcuse) {
    return new ScheduleSearch(plans, new TimeBudget(timeLimit), mayExcuse);
  }
}
