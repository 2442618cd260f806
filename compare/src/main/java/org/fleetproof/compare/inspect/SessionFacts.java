package org.fleetproof.compare.inspect;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Clock;
import org.fleetproof.compare.output.Text;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.SessionStays;
import org.jspecify.annotations.Nullable;

/**
 * What a log of sessions asks of the site, and what became of its rows.
 *
 * @param energyKwh what they need within the horizon
 * @param cutSessions those that an edge of the horizon cuts, with their {@code outsideKwh}
 * @param beyondStays the sessions whose need does not fit their stay
 */
record SessionFacts(
    int count,
    double energyKwh,
    int cutSessions,
    double outsideKwh,
    long beyondStays,
    double beyondStaysKwh,
    int mostPresent,
    double mostPresentHour,
    double leastChargerKw,
    double greatestChargerKw,
    double minChargerKw,
    boolean fullPower,
    double resolutionSeconds,
    OptionalDouble unservedPerKwh,
    double switchCost,
    @JsonUnwrapped @JsonIgnoreProperties("counted") @Nullable SessionLog log) {

  static SessionFacts of(SessionStays stays, Optional<SessionLog> log) {
    Sessions sessions = stays.log();
    DoubleSummaryStatistics chargersKw = each(sessions, sessions::chargerKw).summaryStatistics();
    DoubleSummaryStatistics beyondKwh =
        each(sessions, session -> stays.needKwh(session) - stays.fitKwh(session))
            .filter(kwh -> kwh > Metering.ROUNDING)
            .summaryStatistics();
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
        busiestHour = Math.max(0, arrivals[come - 1]);
      }
    }
    return new SessionFacts(
        sessions.count(),
        stays.needKwh(),
        stays.cutCount(),
        stays.outsideKwh(),
        beyondKwh.getCount(),
        beyondKwh.getSum(),
        mostPresent,
        busiestHour,
        chargersKw.getMin(),
        chargersKw.getMax(),
        sessions.minChargerKw(),
        Double.isInfinite(sessions.minChargerKw()),
        stays.resolutionSeconds(),
        sessions.unservedPerKwh(),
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
    String penalty =
        unservedPerKwh.isEmpty()
            ? "all that can be delivered, whatever it costs"
            : Numbers.plain(unservedPerKwh.getAsDouble()) + " for each kWh unserved";
    String least =
        minChargerKw > 0
            ? "off or at least " + Numbers.plain(minChargerKw) + " kW"
            : "at any power";
    Table.Facts facts =
        new Table.Facts()
            .add("sessions", Text.count(count) + ", which need " + Text.amount(energyKwh) + " kWh");
    if (count == 0) {
      return facts.build("");
    }
    if (cutSessions > 0) {
      facts.add(
          "cut by the horizon",
          "%s, with another %s kWh outside it"
              .formatted(Text.count(cutSessions, "session"), Text.amount(outsideKwh)));
    }
    return facts
        .add("stays", "shortened to multiples of " + Numbers.plain(resolutionSeconds) + " s")
        .add("beyond the stays", beyond)
        .add("most present", Text.count(mostPresent) + " at once, at " + clock.at(mostPresentHour))
        .add(
            "chargers",
            Text.range(leastChargerKw, greatestChargerKw)
                + " kW, "
                + (fullPower ? "on or off" : least))
        .add("service", penalty)
        .add("switches", switchCost > 0 ? Numbers.plain(switchCost) + " each" : "free")
        .build("");
  }
}
