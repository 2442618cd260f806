package org.fleetproof.fleet.chargers;

import java.util.Arrays;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.model.sessions.SitePrices;

/**
 * What a switch cost adds to the bound that some prices prove. That bound lets each session be on
 * in just the intervals that cost less than its last kWh. Being on elsewhere, or off there, costs
 * it the difference. So it pays the least sum of those regrets and of its switches, of which n
 * spells have at least 2n − 1. Prices are constant within an interval, so no switch inside one
 * makes the sum less.
 */
final class SwitchBound {
  private SwitchBound() {}

  /**
   * @param prices as the bound used them
   * @param mayLackKwh a session that needs more than this cannot go without
   */
  static double of(SessionModel model, SitePrices prices, double mayLackKwh) {
    Intervals intervals = model.intervals();
    SessionStays stays = model.stays();
    double cost = model.log().switchCost();
    double[] perKwh = new double[intervals.count()];
    Arrays.setAll(perKwh, interval -> ChargerBound.perKwh(model, prices, interval));
    double sum = 0;
    for (int session = 0; session < stays.count() && cost > 0; session++) {
      double kwh = stays.fitKwh(session);
      double last = Math.min(model.penaltyPerKwh(), lastPrice(model, session, perKwh));
      // The least regret so far if it has not yet been on, if it is on, and if it has been on.
      double waiting = 0;
      double on = cost;
      double off = cost;
      for (int interval = stays.first(session); interval < stays.end(session); interval++) {
        double gain =
            (last - perKwh[interval]) * model.log().chargerKw(session) * intervals.hours(interval);
        double starting = Math.min(waiting + cost, off + 2 * cost);
        off = Math.min(off, on) + Math.max(0, gain);
        on = Math.min(on, starting) + Math.max(0, -gain);
        waiting += Math.max(0, gain);
      }
      double without = waiting + (model.penaltyPerKwh() - last) * kwh;
      sum += kwh <= mayLackKwh ? Math.min(without, Math.min(on, off)) : Math.min(on, off);
    }
    return sum * (1 - Metering.ROUNDING);
  }

  /** The lowest price up to which the intervals of its stay hold its need. */
  private static double lastPrice(SessionModel model, int session, double[] perKwh) {
    SessionStays stays = model.stays();
    double[] sorted = Arrays.copyOfRange(perKwh, stays.first(session), stays.end(session));
    Arrays.sort(sorted);
    int low = 0;
    for (int high = sorted.length - 1; low < high; ) {
      int middle = (low + high) / 2;
      double hours = 0;
      for (int interval = stays.first(session); interval < stays.end(session); interval++) {
        hours += perKwh[interval] <= sorted[middle] ? model.intervals().hours(interval) : 0;
      }
      if (hours * model.log().chargerKw(session) >= stays.fitKwh(session)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return sorted.length == 0 ? 0 : sorted[low];
  }
}
