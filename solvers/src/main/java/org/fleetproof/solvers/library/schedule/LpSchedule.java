package org.fleetproof.solvers.library.schedule;

import java.util.Optional;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.simulation.BillBound;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Schedule;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.library.OrToolsLp;

/**
 * The optimum of sessions whose chargers may run at any power, as an LP solver finds it. The
 * schedule is replayed and the bound derived from its prices, so nothing rests on the solver.
 *
 * @param judged if the solver found nothing, a schedule in which nobody charges
 * @param seconds the time to build and solve the program, without the replay and the proof
 */
public record LpSchedule(JudgedSchedule judged, boolean solved, double seconds) {
  /** Tracking is met by secants in rounds, until the proven gap is this small. */
  private static final double TOLERANCE = 1e-7;

  private static final int MOST_ROUNDS = 25;

  /**
   * Solves for at most about so many seconds.
   *
   * @throws InputException if the case has no sessions, or too many
   */
  public static LpSchedule of(Scheduling fleet, double limitSeconds) {
    Solver worker = OrToolsLp.load();
    FleetModel model = fleet.model();
    fleet.requireAdjustable();
    Arrivals arrivals = fleet.draw();
    long start = System.nanoTime();
    LpPlanner planner = new LpPlanner(model, arrivals);
    Optional<JudgedSchedule> best = Optional.empty();
    double seconds = 0;
    boolean done = false;
    for (int round = 0; round < MOST_ROUNDS && !done && seconds < limitSeconds; round++) {
      Optional<LpPlanner.Round> next = planner.next(worker, limitSeconds - seconds);
      seconds = (System.nanoTime() - start) * 1e-9;
      Optional<JudgedSchedule> judged = next.map(found -> judge(found.plans(), found.prices()));
      best = judged.isPresent() ? judged : best;
      done = judged.filter(j -> !planner.isExact() && j.billGap().orElse(1) > TOLERANCE).isEmpty();
    }
    JudgedSchedule judged = best.orElseGet(() -> fleet.judge(idle(model, arrivals)));
    boolean cutShort = seconds >= limitSeconds && !(best.isPresent() && planner.isExact());
    return new LpSchedule(
        new JudgedSchedule(judged.outcome(), judged.bound(), cutShort), best.isPresent(), seconds);
  }

  private static JudgedSchedule judge(Plans plans, double[] prices) {
    return new JudgedSchedule(Outcome.of(plans), BillBound.ofAdjustable(plans, prices), false);
  }

  private static Schedule idle(FleetModel model, Arrivals fleet) {
    Plans plans = new Plans(model, fleet);
    for (int vehicle = 0; vehicle < fleet.count(); vehicle++) {
      plans.throttle(vehicle, new double[fleet.endStep(vehicle) - fleet.firstStep(vehicle)]);
    }
    return Outcome.of(plans).schedule();
  }
}
