package org.fleetproof.fleet.chargers;

import java.util.Arrays;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.model.sessions.SitePrices;

/**
 * What a switch cost adds to the bound that some prices prove. Give a session's kWh any worth up to
 * the penalty. It pays at least that for its need, less the most that it can gain by being on at
 * times of its choice, with 2n − 1 switches for n spells. Prices are constant within an interval,
 * so a switch inside one gains nothing. Or else it gets nothing, and pays the penalty.
 */
final class SwitchBound {
  /** The worths tried are the price of its last kWh, and that plus 2, 4, 8 … switches' cost. */
  private static final int WORTHS = 6;

  /** The part that is given up, so that rounding cannot make it false. */
  private static final double ROUNDING = 1e-10;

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
    Arrays.setAll(perKwh, interval -> prices.perKwh(model, interval));
    double sum = 0;
    for (int session = 0; session < stays.count() && cost > 0; session++) {
      double kwh = stays.fitKwh(session);
      double last = Math.min(model.penaltyPerKwh(), lastPrice(model, session, perKwh));
      double charging = Double.NEGATIVE_INFINITY;
      for (int tried = 0; tried < WORTHS && kwh > 0; tried++) {
        double worth =
            Math.min(model.penaltyPerKwh(), last + (tried == 0 ? 0 : cost * (1 << tried) / kwh));
        charging = Math.max(charging, least(model, session, perKwh, worth, cost));
      }
      double without = kwh <= mayLackKwh ? model.penaltyPerKwh() * kwh : Double.POSITIVE_INFINITY;
      double convex = least(model, session, perKwh, last, 0);
      sum += kwh > 0 ? Math.min(without, charging) - convex - ROUNDING * Math.abs(convex) : 0;
    }
    return Math.max(0, sum * (1 - ROUNDING));
  }

  /** What a session that is switched on at least once pays at least, at one worth. */
  private static double least(
      SessionModel model, int session, double[] perKwh, double worth, double switchCost) {
    double on = switchCost;
    double off = switchCost;
    for (int interval = model.stays().first(session);
        interval < model.stays().end(session);
        interval++) {
      double kwh = model.log().chargerKw(session) * model.intervals().hours(interval);
      double starting = Math.min(switchCost, off + 2 * switchCost);
      off = Math.min(off, on);
      on = Math.min(on, starting) + (perKwh[interval] - worth) * kwh;
    }
    return worth * model.stays().fitKwh(session) + Math.min(on, off);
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
