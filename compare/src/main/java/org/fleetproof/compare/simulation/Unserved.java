package org.fleetproof.compare.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.SessionLayout;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Schedule;

/**
 * The part of one session's need that goes unserved for one reason. Reasons are read off the
 * finished schedule, so they hold for anybody's.
 */
public record Unserved(int vehicle, Reason reason, double kwh) {
  /** Less than this part of a need is rounding. */
  private static final double ROUNDING = 1e-7;

  /** The part of its power by which an adjustable charger is tried higher. */
  private static final double A_LITTLE = 1e-3;

  /** From the strongest obstacle to the weakest. */
  public enum Reason {
    STAY("the need does not fit the stay"),
    HORIZON("the plan ends before the vehicle leaves"),
    LIMIT("no room under the site's limit"),
    PRICE("one more step of charging would cost more than the rest is worth"),
    PEAK("more would raise the peak, and so the demand charge"),
    CHOICE("left unserved although there is room");

    private final String words;

    Reason(String words) {
      this.words = words;
    }

    String words() {
      return words;
    }
  }

  /** All of an outcome's, session by session; none unless it has sessions. */
  static List<Unserved> of(Outcome outcome) {
    Schedule schedule = outcome.schedule();
    List<Unserved> all = new ArrayList<>();
    for (SessionLayout layout : schedule.model().sessionLayout().stream().toList()) {
      Sessions log = layout.sessions();
      Room room = new Room(outcome, log);
      for (int vehicle = 0; vehicle < schedule.vehicles(); vehicle++) {
        int session = schedule.origin(vehicle);
        double beyond = layout.beyondKwh(session);
        if (beyond > 0) {
          boolean cut = log.leaveHour(session) > schedule.model().grid().horizonHours();
          all.add(new Unserved(vehicle, cut ? Reason.HORIZON : Reason.STAY, beyond));
        }
        double rest = schedule.unservedKwh(vehicle) - beyond;
        if (rest > ROUNDING * log.energyKwh(session)) {
          all.add(new Unserved(vehicle, room.whyNot(vehicle, rest), rest));
        }
      }
    }
    return all;
  }

  /** What stands against more charging in each step. */
  private static final class Room {
    private final Outcome outcome;
    private final Sessions log;
    private final double[] limitKw;
    private final double[] prices;
    private final double paidKw;
    private final double hours;

    Room(Outcome outcome, Sessions log) {
      this.outcome = outcome;
      this.log = log;
      FleetModel model = outcome.schedule().model();
      hours = model.grid().stepHours();
      Site site = model.scenario().site();
      limitKw = new double[model.steps()];
      Arrays.setAll(
          limitKw,
          step ->
              site.maxKw()
                  .map(kw -> SitePeak.seriesKw(outcome, kw, step))
                  .orElse(Double.POSITIVE_INFINITY));
      prices = IntStream.range(0, model.steps()).mapToDouble(model::pricePerKwh).toArray();
      paidKw =
          site.demandChargePerKw() > 0
              ? Math.max(0, outcome.peakPowerKw())
              : Double.POSITIVE_INFINITY;
    }

    /** The weakest obstacle in any step in which its charger has power to spare. */
    Reason whyNot(int vehicle, double kwh) {
      Schedule schedule = outcome.schedule();
      double ratedKw = log.chargerKw(schedule.origin(vehicle));
      double restKw = Math.min(ratedKw, kwh / hours) * (schedule.isAdjustable() ? A_LITTLE : 1);
      double[] kw = schedule.powerKw(vehicle);
      int end = schedule.endStep(vehicle);
      int lastOn = -1;
      Reason weakest = Reason.LIMIT;
      for (int step = end - 1; step >= schedule.firstStep(vehicle); step--) {
        if (kw[step] >= ratedKw * (1 - ROUNDING)) {
          lastOn = Math.max(lastOn, step);
          continue;
        }
        // Only the last step of charging can take less than the charger's whole power.
        boolean whole = lastOn >= 0 && !schedule.isAdjustable();
        double moreKw = whole ? ratedKw : restKw;
        double cost =
            hours * (prices[step] * moreKw - (whole ? prices[lastOn] * (ratedKw - restKw) : 0));
        if (!schedule.isAdjustable()) {
          int before = step > 0 && kw[step - 1] > 0 ? -1 : 1;
          int after = step + 1 == end ? 0 : kw[step + 1] > 0 ? -1 : 1;
          cost += (before + after) * log.switchCost();
        }
        Reason here =
            obstacle(step, moreKw, cost >= hours * restKw * log.unservedPerKwh().orElse(0));
        weakest = here.compareTo(weakest) > 0 ? here : weakest;
      }
      return weakest;
    }

    private Reason obstacle(int step, double moreKw, boolean tooDear) {
      double siteKw = outcome.sitePowerKw(step) + moreKw * (1 - ROUNDING);
      if (siteKw > limitKw[step]) {
        return Reason.LIMIT;
      }
      if (tooDear) {
        return Reason.PRICE;
      }
      return siteKw > paidKw ? Reason.PEAK : Reason.CHOICE;
    }
  }
}
