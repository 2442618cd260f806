package org.fleetproof.model.simulation.internal.repair;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.fleetproof.model.simulation.internal.dispatch.Depot;
import org.fleetproof.model.simulation.internal.dispatch.EagerRule;
import org.fleetproof.model.simulation.internal.dispatch.Rule;
import org.fleetproof.model.simulation.internal.fleet.Plans;
import org.fleetproof.model.simulation.internal.fleet.RowSums;
import org.fleetproof.model.simulation.internal.fleet.WorkingSchedule;

/**
 * The repair's last resort, where nearly all the room within the limits is needed: from some step
 * on, the plans are dropped and the room is handed out by need. The emptiest come last, as many as
 * may miss. With one charging mode under a share limit, least laxity first fits whatever any
 * schedule fits. But it switches often and knows no prices, so it takes over as late as it can.
 */
final class LeastLaxityFallback {
  /** A search ends within this part of its range, which bounds the passes over a large fleet. */
  private static final int RESOLUTION = 256;

  private final WorkingSchedule planned;
  private final Plans plans;
  private final int steps;

  private LeastLaxityFallback(WorkingSchedule planned) {
    this.planned = planned;
    plans = planned.schedule();
    steps = plans.model().steps();
  }

  /** A schedule with fewer misses and no more breaches, down to those allowed, if there is one. */
  static Optional<Plans> improve(WorkingSchedule planned, int allowed) {
    LeastLaxityFallback fallback = new LeastLaxityFallback(planned);
    int most = planned.missed() - 1;
    if (fallback.fits(allowed, 0, 0)) {
      return Optional.of(fallback.latest(allowed));
    }
    if (most == allowed || !fallback.fits(most, 0, 0)) {
      return Optional.empty();
    }
    return Optional.of(fallback.latest(furthest(most, allowed, n -> fallback.fits(n, 0, 0))));
  }

  private Plans latest(int misses) {
    if (fits(misses, 0, steps)) {
      int steadyFrom = furthest(0, steps, step -> fits(misses, step, steps));
      return dispatch(misses, steadyFrom, steps).schedule();
    }
    return dispatch(misses, 0, furthest(0, steps, step -> fits(misses, 0, step))).schedule();
  }

  /** By bisection, a value that works and is next to one that does not. */
  private static int furthest(int works, int fails, IntPredicate test) {
    int near = Math.max(1, Math.abs(works - fails) / RESOLUTION);
    int good = works;
    int bad = fails;
    while (Math.abs(good - bad) > near) {
      int middle = (good + bad) >>> 1;
      if (test.test(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  private boolean fits(int misses, int steadyFrom, int strictFrom) {
    WorkingSchedule tried = dispatch(misses, steadyFrom, strictFrom);
    return tried.missed() <= misses && tried.excess() <= planned.excess();
  }

  /**
   * Keeps the plans until steadyFrom. Then a vehicle that has begun to charge goes on until it has
   * enough; and from strictFrom, the room is handed out anew in each step.
   */
  private WorkingSchedule dispatch(int misses, int steadyFrom, int strictFrom) {
    Plans schedule = new Plans(plans.model(), plans.arrivals());
    RowSums rowSums = new RowSums(plans.model(), plans.vehicles());
    EagerRule eager = new EagerRule(schedule, true);
    boolean[] last = new boolean[plans.vehicles()];
    Rule rule =
        depot -> {
          if (depot.step() < steadyFrom) {
            follow(depot);
            return;
          }
          for (int rank = 0; depot.step() == steadyFrom && rank < misses; rank++) {
            last[depot.bySoc()[rank]] = true;
          }
          eager.decide(depot, byNeed(depot, last, depot.step() < strictFrom));
        };
    return new WorkingSchedule(schedule, rowSums, Depot.run(schedule, rowSums, rule));
  }

  private void follow(Depot depot) {
    for (int vehicle = 0; vehicle < depot.vehicles(); vehicle++) {
      depot.move(vehicle, plans.mode(vehicle, depot.step()));
    }
  }

  /** If steady, those that charge; then the emptiest; and of those that come last, the fullest. */
  private static int[] byNeed(Depot depot, boolean[] last, boolean steady) {
    int[] order = new int[depot.vehicles()];
    int front = 0;
    int back = order.length;
    for (int vehicle : depot.bySoc()) {
      if (last[vehicle]) {
        order[--back] = vehicle;
      } else if (steady && isCharging(depot, vehicle)) {
        order[front++] = vehicle;
      }
    }
    for (int vehicle : depot.bySoc()) {
      if (!last[vehicle] && !(steady && isCharging(depot, vehicle))) {
        order[front++] = vehicle;
      }
    }
    return order;
  }

  private static boolean isCharging(Depot depot, int vehicle) {
    return depot.after(vehicle, depot.previous(vehicle)) > depot.soc(vehicle);
  }
}
