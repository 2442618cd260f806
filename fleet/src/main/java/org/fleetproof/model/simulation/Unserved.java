package org.fleetproof.model.simulation;

import java.util.ArrayList;
import java.util.List;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * The part of one session's need that goes unserved for one reason. Reasons are read off the
 * finished schedule, so they hold for anybody's.
 */
public record Unserved(int session, Reason reason, double kwh) {
  /** From the strongest obstacle to the weakest. */
  public enum Reason {
    STAY("the need does not fit the stay, even at full power"),
    LIMIT("no room under the site's limit"),
    LEAST_POWER("the room under the site's limit is less than the charger's least power"),
    PENALTY("it is cheaper to pay the penalty"),
    CHOICE("left unserved although there is room");

    private final String words;

    Reason(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /** All of a schedule's, session by session. */
  static List<Unserved> of(SessionSchedule schedule, Metering metering) {
    List<Unserved> all = new ArrayList<>();
    double peakKw = metering.peakKw();
    for (int session = 0; session < schedule.vehicles(); session++) {
      double kwh = schedule.unservedKwh(session);
      double beyond =
          Math.min(kwh, schedule.stays.needKwh(session) - schedule.stays.fitKwh(session));
      double rounding = SessionSchedule.SERVED * schedule.stays.needKwh(session) / 2;
      if (kwh > 0 && beyond > rounding) {
        all.add(new Unserved(session, Reason.STAY, beyond));
      }
      if (kwh - beyond > rounding) {
        all.add(new Unserved(session, obstacle(schedule, metering, peakKw, session), kwh - beyond));
      }
    }
    return List.copyOf(all);
  }

  /**
   * The weakest in any step in which its charger has power to spare. Room must last the whole step.
   */
  private static Reason obstacle(
      SessionSchedule schedule, Metering metering, double peakKw, int session) {
    SessionModel model = schedule.sessions;
    SiteSteps site = model.site();
    double noKw = SessionSchedule.SERVED * model.unitKw();
    double switching = 2 * model.log().switchCost() / schedule.unservedKwh(session);
    double[] kw = schedule.powerKw(session);
    Reason weakest = Reason.LIMIT;
    for (int step = schedule.firstStep(session); step < schedule.endStep(session); step++) {
      double mostKw = schedule.stay(session, step).kwh() / site.stepHours();
      double roomKw = site.mostKw(step) - metering.highestKw(step);
      if (kw[step] >= (1 - SessionSchedule.SERVED) * mostKw || roomKw <= noKw) {
        continue;
      }
      double siteKw = site.baseKw(step) + metering.meanKw(step);
      double perKwh =
          site.pricePerKwh(step)
              + switching
              + site.trackingSlope(step, metering.meanKw(step))
              - (siteKw < -noKw ? site.exportLossPerKwh(step) : 0)
              + (siteKw >= Math.max(0, peakKw) - noKw
                  ? site.demandChargePerKw() / site.stepHours()
                  : 0);
      boolean tooDear =
          !model.servesFirst() && perKwh >= (1 - SessionSchedule.SERVED) * model.penaltyPerKwh();
      Reason here =
          roomKw < model.log().minChargerKw(session) - noKw
              ? Reason.LEAST_POWER
              : tooDear ? Reason.PENALTY : Reason.CHOICE;
      weakest = here.compareTo(weakest) > 0 ? here : weakest;
    }
    return weakest;
  }
}
