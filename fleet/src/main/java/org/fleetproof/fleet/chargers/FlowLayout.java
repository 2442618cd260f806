package org.fleetproof.fleet.chargers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * Turns a flow's energies into powers that the chargers can draw, and that change seldom. It never
 * exceeds maxKw. What whole chargers cannot deliver in an interval, they owe in the next.
 */
final class FlowLayout {
  /** Handovers take the square of the chargers' number, so more than this are run in batches. */
  private static final int BATCH = 100;

  private static final double[] GONE = {};

  private final SessionModel model;
  private final SessionStays stays;
  private final Intervals intervals;
  private final SiteSteps site;
  private final double[] energiesKwh;
  private final double peakKw;
  private final PowerSchedule.Builder schedule;
  private final ChargerState[] chargers;

  /** For each session that is present, its energy in each interval of its stay. */
  private final double[][] plannedKwh;

  /** For each session, the energy that later intervals have for it. */
  private final double[] laterKwh;

  private FlowLayout(SessionModel model, double[] energiesKwh) {
    this.model = model;
    this.energiesKwh = energiesKwh;
    stays = model.stays();
    intervals = model.intervals();
    site = model.site();
    peakKw =
        site.demandChargePerKw() > 0
            ? Metering.of(model, energiesKwh).peakKw()
            : Double.POSITIVE_INFINITY;
    schedule = PowerSchedule.builder(stays.count());
    chargers = new ChargerState[stays.count()];
    Arrays.setAll(
        chargers, s -> new ChargerState(s, model.log().minChargerKw(s), model.log().chargerKw(s)));
    plannedKwh = new double[stays.count()][];
    laterKwh = new double[stays.count()];
  }

  /** The energies must keep the model's limits. They are reordered in place. */
  static PowerSchedule of(SessionModel model, double[] energiesKwh) {
    Exchanges.reorder(model, energiesKwh);
    FlowLayout layout = new FlowLayout(model, energiesKwh);
    Presence presence =
        new Presence(model.stays().count(), model.stays()::first, model.stays()::end);
    for (int interval = 0; interval < model.intervals().count(); interval++) {
      int[] present = presence.in(interval);
      layout.assign(interval, present);
      layout.run(interval, present);
    }
    return layout.withoutDust(layout.schedule.build());
  }

  /**
   * Drops the draws that only rounding made, as far as the meter would not notice. Their energy
   * goes to a draw below the rating if there is one. Where minKw holds, even an instant matters.
   */
  private PowerSchedule withoutDust(PowerSchedule laid) {
    if (IntStream.range(0, site.count()).anyMatch(step -> site.leastKw(step) > 0)) {
      return laid;
    }
    double unnoticedKw = Metering.ROUNDING * model.unitKw() / 1e3;
    PowerSchedule.Builder kept = PowerSchedule.builder(laid.sessions());
    for (int session = 0; session < laid.sessions(); session++) {
      List<Draw> draws = new ArrayList<>(laid.of(session));
      Draw host = new Draw(0, 0, 0);
      for (Draw draw : draws) {
        boolean fits = draw.kw() + unnoticedKw < model.log().chargerKw(session);
        host = fits && draw.kwh() > host.kwh() ? draw : host;
      }
      double hours = host.toHour() - host.fromHour();
      double spareKwh =
          Math.max(unnoticedKw * hours, Metering.ROUNDING / 2 * stays.fitKwh(session));
      double dustKwh = 0;
      for (int at = draws.size() - 1; at >= 0; at--) {
        dustKwh += dustKwh + draws.get(at).kwh() < spareKwh ? draws.remove(at).kwh() : 0;
      }
      for (Draw draw : draws) {
        double more = draw.equals(host) ? Math.min(unnoticedKw, dustKwh / hours) : 0;
        kept.add(session, draw.fromHour(), draw.toHour(), draw.kw() + more);
      }
    }
    return kept.build();
  }

  /** Adds the interval's energies to what is owed. What is too much for it is put off. */
  private void assign(int interval, int[] present) {
    double hours = intervals.hours(interval);
    double plannedSum = 0;
    double sum = 0;
    for (int session : present) {
      if (interval == stays.first(session)) {
        plannedKwh[session] = model.demands().ofSession(session, energiesKwh);
        laterKwh[session] = Arrays.stream(plannedKwh[session]).sum();
      }
      ChargerState charger = chargers[session];
      double[] planned = plannedKwh[session];
      int at = interval - stays.first(session);
      charger.kwh =
          planned[at] + (charger.kwh > Metering.ROUNDING * charger.mostKw ? charger.kwh : 0);
      laterKwh[session] -= planned[at];
      plannedSum += planned[at];
      putOff(charger, at, charger.kwh - charger.mostKw * hours);
      sum += charger.kwh;
    }
    int step = intervals.step(interval);
    double overKwh =
        sum - Math.max(plannedSum, hours * Math.min(site.mostKw(step), peakKw - site.baseKw(step)));
    for (int at = present.length - 1; at >= 0 && overKwh > Metering.ROUNDING * sum; at--) {
      ChargerState charger = chargers[present[at]];
      double laterHours = stays.toHour(charger.session) - intervals.hour(interval + 1);
      double spareKwh = charger.mostKw * laterHours - laterKwh[charger.session];
      double kwh = Math.min(overKwh, Math.min(charger.kwh, spareKwh));
      overKwh -= putOff(charger, interval - stays.first(charger.session), kwh);
    }
  }

  private double putOff(ChargerState charger, int at, double kwh) {
    if (kwh <= Metering.ROUNDING * charger.mostKw) {
      return 0;
    }
    charger.kwh -= kwh;
    laterKwh[charger.session] += kwh;
    if (at + 1 < plannedKwh[charger.session].length) {
      plannedKwh[charger.session][at + 1] += kwh;
    }
    return kwh;
  }

  /** Those at full power throughout need no handovers. */
  private void run(int interval, int[] present) {
    double hours = intervals.hours(interval);
    double mostKw = site.mostKw(intervals.step(interval));
    double fullKw = 0;
    List<ChargerState> others = new ArrayList<>();
    for (int session : present) {
      ChargerState charger = chargers[session];
      boolean last = interval + 1 == stays.end(session);
      if (charger.isDone()) {
        charger.kw = 0;
      } else if (charger.isUrgent(hours) && fullKw + charger.mostKw <= mostKw * (1 + 1e-11)) {
        charger.kw = charger.mostKw;
        charger.kwh = 0;
        fullKw += charger.kw;
        schedule.add(session, intervals.hour(interval), intervals.hour(interval + 1), charger.kw);
      } else {
        int next = interval + 1 - stays.first(session);
        charger.aim(hours, last ? 0 : plannedKwh[session][next] / intervals.hours(interval + 1));
        others.add(charger);
      }
      plannedKwh[session] = last ? GONE : plannedKwh[session];
    }
    if (!others.isEmpty()) {
      handOver(interval, others, site.leastKw(intervals.step(interval)) - fullKw, mostKw - fullKw);
    }
  }

  /** The first half of many has its mean power and half the leeway, and the second the rest. */
  private Handovers.Range handOver(
      int interval, List<ChargerState> some, double leastKw, double mostKw) {
    double hours = intervals.hours(interval);
    if (some.size() <= BATCH) {
      return new Handovers(some, leastKw, mostKw)
          .run(intervals.hour(interval), intervals.hour(interval + 1), hours, schedule);
    }
    List<List<ChargerState>> halves = List.of(new ArrayList<>(), new ArrayList<>());
    double[] meanKw = new double[2];
    for (int at = 0; at < some.size(); at++) {
      halves.get(at % 2).add(some.get(at));
      meanKw[at % 2] += some.get(at).kwh / hours;
    }
    double lead = meanKw[0] - meanKw[1];
    Handovers.Range first =
        handOver(
            interval,
            halves.get(0),
            (leastKw + lead) / 2,
            Math.max(0, Math.min(mostKw, (mostKw + lead) / 2)));
    Handovers.Range second =
        handOver(interval, halves.get(1), leastKw - first.lowestKw(), mostKw - first.highestKw());
    return new Handovers.Range(
        first.lowestKw() + second.lowestKw(), first.highestKw() + second.highestKw());
  }
}
