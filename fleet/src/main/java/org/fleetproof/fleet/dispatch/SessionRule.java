package org.fleetproof.fleet.dispatch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;

/**
 * The two rules for sessions, which know no prices and no later arrival. On arrival, each draws
 * full power until it is served. Least laxity ranks them by their time to spare whenever a step
 * begins or a vehicle comes or goes, and gives each in turn what the site's limit leaves. Room that
 * a served vehicle frees goes to the next in that rank.
 */
public final class SessionRule {
  /** So small a part of a need, or of the site's power, is rounding. */
  private static final double ROUNDING = 1e-12;

  /** A session that is there. */
  private final class Charger {
    final int session;
    final double ratedKw;
    double kw;
    double sinceHour;

    /** What it lacked at that hour. */
    double lackingKwh;

    Charger(int session) {
      this.session = session;
      ratedKw = stays.log().chargerKw(session);
      lackingKwh = stays.needKwh(session);
    }

    /** The hour by which it would have to begin at full power. */
    double latestStart() {
      return stays.toHour(session) - lackingKwh / ratedKw;
    }

    double servedAt() {
      return sinceHour + lackingKwh / kw;
    }

    boolean isServed() {
      return lackingKwh <= ROUNDING * stays.needKwh(session);
    }

    /** Ends its draw at an hour, and begins another. */
    void set(double hour, double newKw) {
      schedule.add(session, sinceHour, hour, kw);
      lackingKwh = kw > 0 && hour >= servedAt() ? 0 : lackingKwh - kw * (hour - sinceHour);
      roomKw += kw - newKw;
      sinceHour = hour;
      kw = newKw;
    }
  }

  private final SessionStays stays;
  private final PowerSchedule.Builder schedule;
  private final double noKw;
  private double roomKw;

  /** Those that will be served before the next decision at their present power, in that order. */
  private final NavigableSet<Charger> finishing =
      new TreeSet<>(
          Comparator.comparingDouble(Charger::servedAt).thenComparingInt(one -> one.session));

  private SessionRule(SessionModel model) {
    stays = model.stays();
    schedule = PowerSchedule.builder(stays.count());
    noKw = ROUNDING * model.unitKw();
  }

  /** A whole schedule by least laxity if it is to keep the limits, and else on arrival. */
  public static PowerSchedule run(SessionModel model, boolean withinLimits) {
    SessionRule rule = new SessionRule(model);
    SessionStays stays = model.stays();
    Intervals intervals = model.intervals();
    Map<Integer, List<Integer>> arriving =
        IntStream.range(0, stays.count()).boxed().collect(Collectors.groupingBy(stays::first));
    List<Charger> present = new ArrayList<>();
    for (int interval = 0; interval < intervals.count(); interval++) {
      int now = interval;
      arriving
          .getOrDefault(now, List.of())
          .forEach(session -> present.add(rule.new Charger(session)));
      present.removeIf(one -> stays.end(one.session) <= now || one.isServed());
      rule.roomKw =
          withinLimits ? model.site().mostKw(intervals.step(now)) : Double.POSITIVE_INFINITY;
      if (rule.roomKw < model.presentKw(now)) {
        present.sort(Comparator.comparingDouble(Charger::latestStart));
      }
      rule.charge(present, intervals.hour(now), intervals.hour(now + 1));
    }
    return rule.schedule.build();
  }

  /** Through a time in which nobody comes or goes. */
  @SuppressWarnings("JdkObsolete") // Those that get full power leave from anywhere in the queue.
  private void charge(List<Charger> ranked, double fromHour, double toHour) {
    List<Charger> waiting = new LinkedList<>(ranked);
    double leastKw =
        ranked.stream().mapToDouble(one -> stays.log().minChargerKw(one.session)).min().orElse(0);
    handOut(waiting, fromHour, toHour, leastKw);
    while (!finishing.isEmpty()) {
      Charger served = finishing.first();
      finishing.remove(served);
      double hour = served.servedAt();
      served.set(hour, 0);
      handOut(waiting, hour, toHour, leastKw);
    }
    ranked.forEach(one -> one.set(toHour, 0));
  }

  /**
   * Gives the room to those that wait for more power, as long as any charger could start with it.
   */
  private void handOut(List<Charger> waiting, double hour, double toHour, double leastKw) {
    for (Iterator<Charger> next = waiting.iterator(); next.hasNext() && roomKw > noKw; ) {
      Charger one = next.next();
      double kw = one.kw + roomKw >= one.ratedKw - noKw ? one.ratedKw : one.kw + roomKw;
      boolean served = one.isServed() || (one.kw > 0 && one.servedAt() <= hour);
      if (!served && kw >= stays.log().minChargerKw(one.session)) {
        if (one.kw > 0) {
          finishing.remove(one);
        }
        one.set(hour, kw);
        if (one.servedAt() < toHour - ROUNDING * toHour) {
          finishing.add(one);
        }
      } else if (!served && leastKw > roomKw + noKw) {
        return;
      }
      if (served || one.kw == one.ratedKw) {
        next.remove();
      }
    }
  }
}
