package org.fleetproof.fleet.chargers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.fleetproof.model.sessions.PowerSchedule;

/**
 * Runs some chargers through one interval, from event to event. Each draws what it would like,
 * unless it has no time to spare or the limits need something else. That delivers all their energy
 * if the chargers draw any power, or if they have one rating and the limits are multiples of it.
 */
final class Handovers {
  /** Times that are nearer than this, a third of a microsecond, differ by rounding. */
  static final double INSTANT_HOURS = 1e-10;

  /** If more than this cannot have their wishes, even powers change less often than turns do. */
  private static final int FEW = 6;

  /** The extremes of what they draw together. */
  record Range(double lowestKw, double highestKw) {}

  private final List<ChargerState> chargers;
  private final double leastKw;
  private final double mostKw;
  private final double roundingKw;
  private double totalKw;

  Handovers(List<ChargerState> chargers, double leastKw, double mostKw) {
    this.chargers = new ArrayList<>(chargers);
    double allKw = 0;
    for (ChargerState charger : chargers) {
      allKw += charger.mostKw;
    }
    this.leastKw = leastKw;
    this.mostKw = Math.min(mostKw, allKw);
    roundingKw = INSTANT_HOURS * allKw;
  }

  /**
   * How long some energy can flow at one power until another delivers just the rest in the hours
   * that remain. All those hours if that is so already, or never will be.
   */
  static double hoursUntilEven(double kwh, double kw, double evenKw, double hours, double dustKwh) {
    double beyondKwh = kwh - evenKw * hours;
    double until = beyondKwh / (kw - evenKw);
    return Math.abs(beyondKwh) > dustKwh && until > 0 && until < hours ? until : hours;
  }

  Range run(double fromHour, double toHour, double hours, PowerSchedule.Builder schedule) {
    double lowestKw = Double.POSITIVE_INFINITY;
    double highestKw = 0;
    for (double left = hours, from = fromHour; left > 0; ) {
      double kwh = 0;
      for (ChargerState charger : chargers) {
        kwh += charger.kwh;
      }
      choosePowers(kwh, left);
      double steady =
          Math.min(
              hoursUntilEven(kwh, totalKw, mostKw, left, roundingKw),
              hoursUntilEven(kwh, totalKw, leastKw, left, roundingKw));
      for (ChargerState charger : chargers) {
        steady = Math.min(steady, charger.steadyHours(left));
      }
      // Rounding must not leave minKw unmet for the last instants.
      steady =
          left - steady <= (leastKw > 0 ? 10 : 1) * INSTANT_HOURS
              ? left
              : Math.max(steady, INSTANT_HOURS);
      left -= steady;
      double to = toHour - left;
      for (ChargerState charger : chargers) {
        schedule.add(charger.session, from, to, charger.kw);
        charger.kwh -= charger.kw * steady;
      }
      from = to;
      lowestKw = Math.min(lowestKw, totalKw);
      highestKw = Math.max(highestKw, totalKw);
    }
    return new Range(lowestKw, highestKw);
  }

  private void choosePowers(double kwh, double hours) {
    double floorKw = kwh >= mostKw * hours - roundingKw ? mostKw : leastKw;
    double ceilingKw = kwh <= leastKw * hours + roundingKw ? leastKw : mostKw;
    chargers.sort(Comparator.comparingInt(c -> c.isUrgent(hours) ? 0 : c.kw > 0 ? 1 : 2));
    double wishKw = 0;
    for (ChargerState charger : chargers) {
      wishKw +=
          charger.isDone() ? 0 : charger.isUrgent(hours) ? charger.mostKw : charger.wishKw(hours);
    }
    if (chargers.size() > FEW
        && (wishKw < floorKw - roundingKw || wishKw > ceilingKw + roundingKw)) {
      chargers.forEach(charger -> charger.level(hours));
    }
    totalKw = 0;
    for (ChargerState charger : chargers) {
      charger.kw = 0;
      if (charger.isUrgent(hours)) {
        raise(charger, charger.mostKw, mostKw);
      } else {
        raise(charger, charger.wishKw(hours), ceilingKw);
      }
    }
    for (ChargerState charger : chargers) {
      if (totalKw < floorKw - roundingKw) {
        double kw = Math.max(charger.leastKw, charger.kw + floorKw - totalKw);
        raise(charger, kw > charger.mostKw - roundingKw ? charger.mostKw : kw, mostKw);
      }
    }
    chargers.removeIf(ChargerState::isDone);
  }

  /** Turns a charger up to a power, or as near to it as there is room and the charger can. */
  private void raise(ChargerState charger, double wantedKw, double ceilingKw) {
    double roomKw = ceilingKw - totalKw + charger.kw;
    double kw = wantedKw <= roomKw + roundingKw ? wantedKw : roomKw;
    if (!charger.isDone() && kw >= charger.leastKw && kw > charger.kw + roundingKw) {
      totalKw += kw - charger.kw;
      charger.kw = kw;
    }
  }
}
