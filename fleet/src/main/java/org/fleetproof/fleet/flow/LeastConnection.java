package org.fleetproof.fleet.flow;

import java.util.stream.IntStream;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * The smallest constant maxKw under which chargers of any power can deliver a given energy. What
 * they can deliver is concave and piecewise linear in maxKw, so Newton's method from below is
 * exact.
 */
public final class LeastConnection {
  private LeastConnection() {}

  /**
   * The connection in kW for a schedule that delivers so much. The site's own maxKw is set aside.
   */
  public static double kw(SessionModel model, double lackingKwh) {
    SiteSteps site = model.site();
    Intervals intervals = model.intervals();
    double slack = Metering.ROUNDING * model.stays().needKwh();
    double kw = site.leastPeakKw();
    while (true) {
      double limitKw = kw;
      SessionModel limited = model.serviceAt(site.withMostKw(step -> limitKw - site.baseKw(step)));
      Flow flow = Flow.solve(limited);
      double missingKwh = Metering.of(limited, flow.energiesKwh()).lackingKwh() - lackingKwh;
      double[] prices = flow.prices().limit;
      double bindingHours =
          IntStream.range(0, intervals.count())
              .mapToDouble(interval -> Math.max(0, prices[interval]) * intervals.hours(interval))
              .sum();
      if (missingKwh <= slack || bindingHours == 0 || flow.conflict().isPresent()) {
        return kw;
      }
      kw += missingKwh / bindingHours;
    }
  }
}
