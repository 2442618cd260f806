package org.fleetproof.fleet.chargers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.model.sessions.SiteSteps;

/**
 * A convex problem that is tighter than the model, and still allows all that chargers with a least
 * power can do. Each limit moves in to the nearest power that those present can draw together, and
 * no session needs more than it can get while its charger fits under maxKw.
 */
final class WholeChargers {
  /** With more chargers than this, or more gaps between their powers, no gap matters. */
  private static final int MOST_RANGES = 500;

  /** Chargers can draw these two powers together, and all between. */
  private record Range(double fromKw, double toKw) {}

  private WholeChargers() {}

  static SessionModel relax(SessionModel model) {
    if (model.log().minChargerKw() == 0) {
      return model;
    }
    SiteSteps site = model.site();
    Intervals intervals = model.intervals();
    double slackKw = Metering.ROUNDING * model.unitKw();
    double[] mostKw = new double[site.count()];
    double[] leastKw = new double[site.count()];
    Arrays.fill(leastKw, Double.POSITIVE_INFINITY);
    double topKw =
        IntStream.range(0, site.count())
            .mapToDouble(k -> site.mostKw(k) < model.unitKw() ? site.mostKw(k) : site.leastKw(k))
            .max()
            .orElse(0);
    Presence presence =
        new Presence(model.stays().count(), model.stays()::first, model.stays()::end);
    int[] known = {};
    List<Range> ranges = List.of(new Range(0, 0));
    for (int interval = 0; interval < intervals.count(); interval++) {
      int step = intervals.step(interval);
      double most = model.presentKw(interval);
      double least = site.leastKw(step);
      if (site.mostKw(step) < most || least > 0) {
        int[] present = presence.in(interval);
        ranges =
            Arrays.equals(present, known) ? ranges : ranges(model.log(), present, topKw + slackKw);
        known = present;
        most = highestUpTo(ranges, site.mostKw(step) + slackKw);
        least = lowestFrom(ranges, least, slackKw);
      }
      mostKw[step] = Math.max(mostKw[step], Math.min(most, site.mostKw(step)));
      leastKw[step] = Math.min(leastKw[step], least);
    }
    return withinReach(model, slackKw)
        .at(
            site.withLeastKw(step -> leastKw[step])
                .withMostKw(step -> Math.min(site.mostKw(step), mostKw[step])));
  }

  private static double highestUpTo(List<Range> ranges, double kw) {
    double highest = 0;
    for (int at = 0; at < ranges.size() && ranges.get(at).fromKw <= kw; at++) {
      highest = ranges.get(at).toKw;
    }
    return highest;
  }

  /** The power itself if they cannot reach it. */
  private static double lowestFrom(List<Range> ranges, double kw, double slackKw) {
    for (Range range : ranges) {
      if (range.toKw >= kw - slackKw) {
        return range.fromKw > kw + slackKw ? range.fromKw : kw;
      }
    }
    return kw;
  }

  /** What they can draw together, ascending. Above the top, only the first range is kept. */
  private static List<Range> ranges(Sessions log, int[] present, double topKw) {
    List<Range> ranges = new ArrayList<>(List.of(new Range(0, 0)));
    for (int session : present) {
      if (Math.max(ranges.size(), present.length) > MOST_RANGES) {
        return List.of(new Range(0, Double.POSITIVE_INFINITY));
      }
      List<Range> all = new ArrayList<>(ranges);
      for (Range range : ranges) {
        all.add(
            new Range(
                range.fromKw + log.minChargerKw(session), range.toKw + log.chargerKw(session)));
      }
      all.sort(Comparator.comparingDouble(Range::fromKw));
      ranges = new ArrayList<>();
      Range open = all.get(0);
      for (Range next : all) {
        if (next.fromKw <= open.toKw * (1 + 1e-12) || open.fromKw > topKw) {
          open = next.toKw > open.toKw ? new Range(open.fromKw, next.toKw) : open;
        } else {
          ranges.add(open);
          open = next;
        }
      }
      ranges.add(open);
    }
    return ranges;
  }

  private static SessionModel withinReach(SessionModel model, double slackKw) {
    SessionStays stays = model.stays();
    Sessions log = model.log();
    Sessions.Builder reduced = log.emptied();
    boolean any = false;
    for (int session = 0; session < stays.count(); session++) {
      double blockedHours = 0;
      for (int interval = stays.first(session); interval < stays.end(session); interval++) {
        double roomKw = model.site().mostKw(model.intervals().step(interval)) + slackKw;
        blockedHours += roomKw < log.minChargerKw(session) ? model.intervals().hours(interval) : 0;
      }
      double hours = Math.max(0, stays.toHour(session) - stays.fromHour(session) - blockedHours);
      double reachKwh = hours < Handovers.INSTANT_HOURS ? 0 : hours * log.chargerKw(session);
      double part =
          reachKwh < stays.fitKwh(session) && blockedHours > 0
              ? reachKwh / stays.needKwh(session)
              : 1;
      any |= part < 1;
      reduced.add(
          log.arriveHour(session),
          log.leaveHour(session),
          part * log.energyKwh(session),
          log.chargerKw(session));
    }
    return any ? model.of(reduced.build()) : model;
  }
}
