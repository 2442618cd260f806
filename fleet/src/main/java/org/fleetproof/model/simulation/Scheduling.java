package org.fleetproof.model.simulation;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.sessions.PowerSchedule.Draw;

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
 * <p>The planner only hands in a schedule and prices. Every figure comes from a replay of the
 * schedule, and the bound is derived from the prices by code that shares no loop with the planner.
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
    return new Scheduling(model, Simulation.checkCount(model, count), seed, timeLimit, excusing);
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
    return roster().plan(budget(), excusing);
  }

  /**
   * The bound for all schedules within the limits, however many they excuse. For sessions without a
   * penalty, it is for those that deliver as much as {@link #run()}.
   */
  public BillBound lowerBound() {
    return roster().bound(budget());
  }

  /**
   * A schedule for these vehicles that was made elsewhere. A session in mode 1 draws full power
   * until it is served, and one in mode 0 draws none.
   *
   * @param modeOfVehicleInStep gives the position of a mode in the scenario, and is asked only
   *     within a stay; vehicles and steps count from 0
   * @throws InputException if there is no such mode, or the case has no such switch
   */
  public Schedule schedule(IntBinaryOperator modeOfVehicleInStep) {
    return roster().byModes(modeOfVehicleInStep);
  }

  /**
   * A schedule for these sessions that was made elsewhere. A step's energy is drawn evenly over the
   * part of it that lies within the stay.
   *
   * @param powerKw gives a session's mean power in each step of the horizon, as {@link
   *     Schedule#powerKw}
   * @param roundingKw how far a power may have been rounded: 0.005 if it has two decimals
   * @throws InputException if the case has no sessions, or a power is beyond a session's rating,
   *     stay or need
   */
  public Schedule scheduleByPower(IntFunction<double[]> powerKw, double roundingKw) {
    return roster().byMeanPowers(powerKw, roundingKw);
  }

  /**
   * The same from each session's draws, which may begin and end at any instant, and whose hours may
   * be rounded too.
   */
  public Schedule scheduleByDraws(
      IntFunction<List<Draw>> draws, double roundingKw, double roundingHours) {
    return roster().byDraws(draws, roundingKw, roundingHours);
  }

  /** The schedule in which nobody switches. It tells each vehicle's mode and charge on arrival. */
  public Schedule arrivals() {
    return roster().arrivals();
  }

  /**
   * Replays anybody's schedule, and holds it against the {@link #lowerBound()} for the vehicles
   * that it has.
   *
   * @throws InputException if it was made for another model
   */
  public JudgedSchedule judge(Schedule schedule) {
    boolean same =
        Stream.of(schedule.model(), schedule.roster().source())
            .anyMatch(
                own -> own.scenario().equals(model.scenario()) && own.grid().equals(model.grid()));
    if (!same) {
      throw new InputException("The schedule is for another model. Start from schedule.model().");
    }
    return schedule.judge(budget(), true);
  }

  /** The same against the bound that {@link #run()} would give it. */
  public JudgedSchedule judgeAsOwn(Schedule schedule) {
    return schedule.judge(budget(), excusing);
  }

  /** The vehicles in modes, for a planner. */
  public Arrivals draw() {
    Simulation.checkSize(model, vehicles);
    return Arrivals.draw(model, vehicles, seed);
  }

  /** How many of them a planner may leave behind. */
  public Service service(Arrivals fleet) {
    return Service.of(new Plans(model, fleet), excusing);
  }

  private Roster roster() {
    return Roster.draw(model, vehicles, seed);
  }

  private TimeBudget budget() {
    return new TimeBudget(timeLimit);
  }
}
