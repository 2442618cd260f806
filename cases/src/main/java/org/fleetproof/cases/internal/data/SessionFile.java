package org.fleetproof.cases.internal.data;

import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.cases.SessionLog;
import org.fleetproof.cases.internal.data.RowTally.Reason;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.scenario.Sessions;

/** Charging sessions from a log with a row for each, in any order. */
public final class SessionFile {
  public static final List<String> KEYS =
      List.of(
          "file",
          "sheet",
          "id",
          "station",
          "arrival",
          "departure",
          "energy",
          "unit",
          "chargerKw",
          "minChargerKw",
          "resolutionSeconds",
          "unservedPerKwh",
          "switchCost",
          "where",
          "zone",
          "dateOrder",
          "decimal");
  public static final List<String> CHARGER_KEYS = List.of("column", "unit");

  /** The sessions that count, and what became of the other rows. */
  public record Read(Sessions sessions, SessionLog log) {}

  private final Horizon horizon;
  private final Stays stays;
  private final LogAmounts energies;
  private final LogAmounts chargers;
  private final RowTally tally;
  private final DataTable table;
  private final Optional<Column> ids;
  private final Optional<Column> stations;

  private SessionFile(Json keys, Horizon horizon, DataTable table, Map<String, String> facts) {
    this.horizon = horizon;
    this.table = table;
    ids = keys.find("id").map(key -> DataFile.keyedColumn(table, key));
    stations = keys.find("station").map(key -> DataFile.keyedColumn(table, key));
    energies = LogAmounts.energies(table, keys, facts);
    chargers = LogAmounts.chargers(table, keys.get("chargerKw"), facts);
    stays = new Stays(table, keys, horizon.start(), facts);
    tally = new RowTally(table, horizon);
  }

  /** Reads the log, and adds the account of the file to the sources. */
  public static Read read(
      Json keys, Path folder, Horizon horizon, Sessions.Builder sessions, List<Source> sources) {
    // A missing key is reported before a long file is read.
    List.of("file", "arrival", "departure", "energy", "chargerKw").forEach(keys::get);
    DataFile.Read<SessionLog> read =
        DataFile.read(
            keys,
            folder,
            (table, facts) -> {
              SessionFile file = new SessionFile(keys, horizon, table, facts);
              file.addAll(sessions);
              file.stays.explain(facts);
              return file.tally.close(facts);
            });
    sources.add(read.source());
    return new Read(sessions.build(), read.value());
  }

  /** Those that were already plugged in at the start come after the others. */
  private void addAll(Sessions.Builder sessions) {
    Map<Integer, ZonedDateTime> pluggedIn = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      ZonedDateTime arrival = stays.arrival(row).orElse(null);
      if (arrival == null) {
        leaveOut(row, stays.arrivals, Reason.NO_ARRIVAL, Reason.UNREADABLE_ARRIVAL);
        continue;
      }
      long second = arrival.toEpochSecond();
      boolean early = second < horizon.firstSecond();
      boolean overlaps =
          early
              ? stays.departure(row, arrival).filter(horizon.start()::isBefore).isPresent()
              : second < horizon.endSecond();
      tally.arrives(second, overlaps);
      if (overlaps && early) {
        pluggedIn.put(row, arrival);
      } else if (overlaps) {
        add(row, arrival, sessions);
      }
    }
    pluggedIn.forEach((row, arrival) -> add(row, arrival, sessions));
  }

  private void add(int row, ZonedDateTime arrival, Sessions.Builder sessions) {
    ZonedDateTime departure = stays.departure(row, arrival).orElse(null);
    double kwh = energies.value(row);
    double kw = chargers.value(row);
    if (departure == null) {
      leaveOut(row, stays.departures, Reason.NO_DEPARTURE, Reason.UNREADABLE_DEPARTURE);
    } else if (!(kwh > 0)) {
      leaveOut(row, energies, Reason.NO_ENERGY, Reason.UNREADABLE_ENERGY);
    } else if (!departure.isAfter(arrival)) {
      tally.leaveOut(row, Reason.NO_STAY);
    } else if (!(kw > 0)) {
      leaveOut(row, chargers, Reason.NO_CHARGER, Reason.UNREADABLE_CHARGER);
    } else {
      stays.count(row, arrival, departure);
      sessions.add(
          horizon.hourOf(arrival.toEpochSecond()),
          horizon.hourOf(departure.toEpochSecond()),
          kwh,
          kw,
          name(ids, row).orElseGet(() -> Integer.toString(table.number(row))),
          name(stations, row).orElse(""));
    }
  }

  private static Optional<String> name(Optional<Column> names, int row) {
    return names.map(column -> column.text(row).strip()).filter(name -> !name.isEmpty());
  }

  private void leaveOut(int row, LogTimes times, Reason absent, Reason unreadable) {
    if (times.isAbsent(row)) {
      tally.leaveOut(row, absent);
    } else {
      tally.leaveOut(row, unreadable, () -> times.unreadable(row, stays.monthFirst));
    }
  }

  private void leaveOut(int row, LogAmounts amounts, Reason absent, Reason unreadable) {
    if (Double.isNaN(amounts.value(row))) {
      tally.leaveOut(row, unreadable, () -> amounts.unreadable(row));
    } else {
      tally.leaveOut(row, absent);
    }
  }
}
