package org.fleetproof.fleet.chargers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.PowerSchedule.Draw;

/** Replays a schedule against the scenario itself, with no code of the model or the planner. */
public final class Inspection {
  private static final double SLACK = 1e-6;

  private Inspection() {}

  /** Asserts that the chargers can run it, and says whether it keeps the limits at all times. */
  public static boolean keepsLimits(Scenario scenario, PowerSchedule schedule) {
    Sessions log = scenario.sessions().orElseThrow();
    List<Draw> all = new ArrayList<>();
    TreeSet<Double> hours = new TreeSet<>();
    for (int session = 0; session < log.count(); session++) {
      double kwh = 0;
      double free = Math.max(0, log.arriveHour(session));
      for (Draw draw : schedule.of(session)) {
        assertThat(draw.fromHour()).as(scenario.name()).isBetween(free - 1e-9, draw.toHour());
        assertThat(draw.kw())
            .as(scenario.name())
            .isBetween(log.minChargerKw(session) - 1e-9, log.chargerKw(session) + 1e-9);
        free = draw.toHour();
        kwh += draw.kw() * (draw.toHour() - draw.fromHour());
        hours.addAll(List.of(draw.fromHour(), draw.toHour()));
        all.add(draw);
      }
      assertThat(free).as(scenario.name()).isLessThan(log.leaveHour(session) + 1e-9);
      assertThat(kwh).as(scenario.name()).isLessThan(log.energyKwh(session) + SLACK);
    }
    long steps = Math.round(3600 * scenario.horizonHours() / scenario.stepSeconds());
    for (long step = 0; step <= steps; step++) {
      hours.add(scenario.horizonHours() * step / steps);
    }
    for (double from : hours.headSet(hours.last())) {
      double hour = (from + hours.tailSet(from, false).first()) / 2;
      double kw = at(scenario.site().baseLoadKw(), from, 0);
      for (Draw draw : all) {
        kw += draw.fromHour() <= from && hour < draw.toHour() ? draw.kw() : 0;
      }
      if (hour > from
          && (kw > at(scenario.site().maxKw(), from, kw) + SLACK
              || kw < at(scenario.site().minKw(), from, kw) - SLACK)) {
        return false;
      }
    }
    return true;
  }

  /** The series must be constant from this hour to the next whole one. */
  private static double at(Optional<Series> series, double hour, double absent) {
    return series.map(given -> given.mean(Math.floor(hour), Math.floor(hour) + 1)).orElse(absent);
  }
}
