package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.discrete.SessionLayout;
import org.fleetproof.model.scenario.Sessions;
import org.jspecify.annotations.Nullable;

/**
 * What a log of sessions asks of the site, and what became of its rows.
 *
 * @param beyondStays the sessions whose need does not fit their stay
 */
record SessionFacts(
    int count,
    double energyKwh,
    long beyondStays,
    double beyondStaysKwh,
    int mostPresent,
    double mostPresentHour,
    double leastChargerKw,
    double greatestChargerKw,
    double unservedPerKwh,
    double switchCost,
    @JsonUnwrapped @JsonIgnoreProperties("counted") @Nullable SessionLog log) {

  static SessionFacts of(SessionLayout layout, Optional<SessionLog> log) {
    Sessions sessions = layout.sessions();
    DoubleSummaryStatistics chargersKw = each(sessions, sessions::chargerKw).summaryStatistics();
    DoubleSummaryStatistics beyondKwh =
        each(sessions, layout::beyondKwh).filter(kwh -> kwh > 0).summaryStatistics();
    // By the log's own times. One who leaves just as another arrives has gone.
    double[] arrivals = each(sessions, sessions::arriveHour).sorted().toArray();
    double[] departures = each(sessions, sessions::leaveHour).sorted().toArray();
    int mostPresent = 0;
    double busiestHour = 0;
    for (int come = 1, gone = 0; come <= arrivals.length; come++) {
      while (gone < departures.length && departures[gone] <= arrivals[come - 1]) {
        gone++;
      }
      if (come - gone > mostPresent) {
        mostPresent = come - gone;
        busiestHour = arrivals[come - 1];
      }
    }
    return new SessionFacts(
        sessions.count(),
        sessions.totalEnergyKwh(),
        beyondKwh.getCount(),
        beyondKwh.getSum(),
        mostPresent,
        busiestHour,
        chargersKw.getMin(),
        chargersKw.getMax(),
        sessions.unservedPerKwh().orElse(Double.NaN),
        sessions.switchCost(),
        log.orElse(null));
  }

  private static DoubleStream each(Sessions sessions, IntToDoubleFunction value) {
    return IntStream.range(0, sessions.count()).mapToDouble(value);
  }

  Table table(Clock clock) {
    String beyond =
        beyondStays == 0
            ? "nothing: every need fits its stay"
            : "%s kWh of %s cannot be delivered, even at full power"
                .formatted(Text.amount(beyondStaysKwh), Text.count(beyondStays, "session"));
    String costs =
        "%s for each kWh unserved, and %s for each switch"
            .formatted(Numbers.plain(unservedPerKwh), Numbers.plain(switchCost));
    return new Table.Facts()
        .add("sessions", Text.count(count) + ", which need " + Text.amount(energyKwh) + " kWh")
        .add("beyond the stays", beyond)
        .add("most present", Text.count(mostPresent) + " at once, at " + clock.at(mostPresentHour))
        .add("chargers", Text.range(leastChargerKw, greatestChargerKw) + " kW")
        .add("costs", costs)
        .build("");
  }
}
