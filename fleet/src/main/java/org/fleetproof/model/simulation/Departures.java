package org.fleetproof.model.simulation;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Block;

/**
 * How the vehicles of a replayed schedule leave. A session's charge is the part of its need that
 * was delivered.
 *
 * @param missed those below the floor
 * @param tooMany whether some group has more of them than its exceptShare allows
 * @param drained those of them that are clearly emptier than they came
 */
record Departures(
    int missed,
    boolean tooMany,
    double lowestSoc,
    double meanShortfall,
    int drained,
    double unservedKwh) {

  static Departures of(Plans plans, double[] socs) {
    Arrivals fleet = plans.arrivals();
    List<Block> blocks = plans.model().chain().blocks();
    int[] missed = new int[blocks.size()];
    DoubleSummaryStatistics shortfalls = new DoubleSummaryStatistics();
    double lowest = 1;
    double unservedKwh = 0;
    int drained = 0;
    for (int vehicle = 0; vehicle < socs.length; vehicle++) {
      double soc = fleet.shownSoc(vehicle, socs[vehicle]);
      lowest = Math.min(lowest, soc);
      unservedKwh += fleet.neededKwh(vehicle, socs[vehicle]);
      if (plans.misses(vehicle, socs[vehicle])) {
        missed[fleet.block(vehicle).index()]++;
        shortfalls.accept((fleet.block(vehicle).holdsSessions() ? 1 : plans.floor(vehicle)) - soc);
        drained += socs[vehicle] < fleet.soc(vehicle) - Outcome.DRAINED ? 1 : 0;
      }
    }
    boolean tooMany = blocks.stream().anyMatch(b -> missed[b.index()] > plans.allowedMisses(b));
    return new Departures(
        (int) shortfalls.getCount(),
        tooMany,
        lowest,
        shortfalls.getAverage(),
        drained,
        unservedKwh);
  }
}
