package org.fleetproof.solvers.library.schedule;

import java.util.Optional;
import java.util.function.IntFunction;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdicts;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Schedule;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.model.simulation.Service;
import org.fleetproof.solvers.library.OrToolsMilp;

/** The schedule that a MILP solver finds for a fleet, and what it claims. Claims are not proofs. */
public final class MilpSchedule {
  /** A bill within this part of the solver's bound counts as optimal. */
  private static final double TOLERANCE = 1e-7;

  private static final int MOST_ROUNDS = 12;

  private Optional<Outcome> best = Optional.empty();
  private double claimedBound = Double.NEGATIVE_INFINITY;
  private boolean timeLimitReached;
  private double seconds;

  private MilpSchedule() {}

  /**
   * Solves until the optimum is found, or for about so many seconds. If not all vehicles within
   * reach can be served, a bisection finds how many can.
   */
  public static MilpSchedule of(Scheduling fleet, double limitSeconds) {
    OrToolsMilp solver = OrToolsMilp.load();
    long start = System.nanoTime();
    Arrivals arrivals = fleet.draw();
    Service service = fleet.service(arrivals);
    IntFunction<MilpSchedule> leaving =
        count ->
            solve(
                new MilpPlanner(fleet.model(), service.leaving(count), arrivals),
                solver,
                start,
                limitSeconds);
    MilpSchedule best = leaving.apply(service.fewest());
    if (best.status() != Status.INFEASIBLE || service.fewest() == service.most()) {
      return best;
    }
    best = leaving.apply(service.most());
    for (int tooFew = service.fewest(); best.status() == Status.OPTIMAL; ) {
      int enough = service.countOf(best.best.orElseThrow());
      if (enough <= tooFew + 1) {
        break;
      }
      MilpSchedule next = leaving.apply((tooFew + enough) / 2);
      if (next.best.filter(Outcome::isWithinLimits).isPresent()) {
        best = next;
      } else {
        tooFew = (tooFew + enough) / 2;
        best.seconds = next.seconds;
        best.timeLimitReached |= next.timeLimitReached;
      }
    }
    return best;
  }

  private static MilpSchedule solve(
      MilpPlanner planner, OrToolsMilp solver, long start, double limitSeconds) {
    MilpSchedule found = new MilpSchedule();
    for (int round = 0;
        round < MOST_ROUNDS && found.status() == Status.LIMIT && !found.timeLimitReached;
        round++) {
      MilpPlanner.Round next =
          planner.next(solver, limitSeconds - (System.nanoTime() - start) * 1e-9);
      next.plans().map(Outcome::of).ifPresent(found::offer);
      found.claimedBound = Math.max(found.claimedBound, next.bound());
      found.seconds = (System.nanoTime() - start) * 1e-9;
      found.timeLimitReached =
          found.status() == Status.LIMIT && (!next.finished() || found.seconds >= limitSeconds);
    }
    return found;
  }

  private void offer(Outcome other) {
    boolean worse =
        best.filter(Outcome::isWithinLimits)
            .filter(own -> !other.isWithinLimits() || own.bill() <= other.bill())
            .isPresent();
    best = worse ? best : Optional.of(other);
  }

  /** The best schedule, if it found any. */
  public Optional<Schedule> schedule() {
    return best.map(Outcome::schedule);
  }

  /** Optimal if the replay bills what the solver's bound says, infeasible, or else limit. */
  public Status status() {
    Optional<Outcome> allowed = best.filter(Outcome::isWithinLimits);
    if (allowed.isEmpty()) {
      return claimedBound == Double.POSITIVE_INFINITY ? Status.INFEASIBLE : Status.LIMIT;
    }
    double bill = allowed.get().bill();
    double size = Verdicts.size(allowed.get().schedule().model(), bill);
    return bill - claimedBound <= TOLERANCE * size ? Status.OPTIMAL : Status.LIMIT;
  }

  /** The solver's bound on the bill, which may be infinite. */
  public double claimedBound() {
    return claimedBound;
  }

  public boolean timeLimitReached() {
    return timeLimitReached;
  }

  public double seconds() {
    return seconds;
  }
}
