package org.fleetproof.model.simulation;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;

/**
 * How the vehicles of a replayed schedule leave.
 *
 * @param missed those below the floor
 * @param tooMany whether some group has more of them than its exceptShare allows
 * @param drained those of them that are clearly emptier than they came
 */
record Departures(
    int missed, boolean tooMany, double lowestSoc, double meanShortfall, int drained) {

  static Departures of(Plans plans, double[] socs) {
    Arrivals fleet = plans.arrivals();

    DoubleSummaryStatistics shortfalls = new DoubleSummaryStatistics();
    double lowest = 1;

    int drained = 0;
    for (int vehicle = 0; vehicle < socs.length; vehicle++) {
      double soc = socs[vehicle];
      lowest = Math.min(lowest, soc);

      if (plans.misses(vehicle, socs[vehicle])) {

        shortfalls.accept(plans.floor(vehicle) - soc);
        drained += socs[vehicle] < fleet.soc(vehicle) - Outcome.DRAINED ? 1 : 0;
      }
    }
    boolean tooMany = IntStream.of(plans.beyondAllowance(v -> plans.misses(v, socs[v]))).sum() > 0;
    return new Departures(
        (int) shortfalls.getCount(), tooMany, lowest, shortfalls.getAverage(), drained);
  }

  /** A session's charge is the part of its need that is met, and its floor is 1. */
  static Departures of(SessionSchedule schedule) {
    DoubleSummaryStatistics lacking =
        IntStream.range(0, schedule.vehicles())
            .filter(schedule::misses)
            .mapToDouble(one -> schedule.unservedKwh(one) / schedule.stays.needKwh(one))
            .summaryStatistics();
    return new Departures(
        (int) lacking.getCount(),
        false,
        1 - Math.max(0, lacking.getMax()),
        lacking.getAverage(),
        0);
  }
}
