package org.fleetproof.model.simulation;

import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The repair's last resort, where nearly all the room within the limits is needed: from some step
 * on, the plans are dropped and the room is handed out by need. The emptiest come last, as many as
 * may miss. With one charging mode under a share limit, least laxity first fits whatever any
 * schedule fits. But it switches often and knows no prices, so it takes over as late as it can.
 */
final class Triage {
  /** A search ends within this part of its range, which bounds the passes over a large fleet. */
  private static final int RESOLUTION = 256;

  private final Bookings planned;
  private final Schedule plans;
  private final int steps;

  private Triage(Bookings planned) {
    this.planned = planned;
    plans = planned.schedule();
    steps = plans.model().steps();
  }

  /** A schedule with fewer misses and no more breaches, down to those allowed, if there is one. */
  static Optional<Schedule> improve(Bookings planned, int allowed) {
    Triage triage = new Triage(planned);
    int most = planned.missed() - 1;
    if (triage.fits(allowed, 0, 0)) {
      return Optional.of(triage.latest(allowed));
    }
    if (most == allowed || !triage.fits(most, 0, 0)) {
      return Optional.empty();
    }
    return Optional.of(triage.latest(furthest(most, allowed, n -> triage.fits(n, 0, 0))));
  }

  private Schedule latest(int misses) {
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
    Bookings tried = dispatch(misses, steadyFrom, strictFrom);
    return tried.missed() <= misses && tried.excess() <= planned.excess();
  }

  /**
   * Keeps the plans until steadyFrom. Then a vehicle that has begun to charge goes on until it has
   * enough; and from strictFrom, the room is handed out anew in each step.
   */
  private Bookings dispatch(int misses, int steadyFrom, int strictFrom) {
    Schedule schedule = new Schedule(plans.model(), plans.arrivals());
    Ledger ledger = new Ledger(plans.model(), plans.vehicles());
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
    return new Bookings(schedule, ledger, Depot.run(schedule, ledger, rule));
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
