package org.fleetproof.compare.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Two made-up depots that are small enough to work out by hand. */
public final class DepotFiles {
  /** A name that is markup. */
  public static final String BUSES = "<b>buses</b>";

  private DepotFiles() {}

  /**
   * Six hours over the end of summer time, with room for one charger. Session 1 needs 15 kWh more
   * than fits its stay, 2 and 3 want the same hour, 4 can wait for the low price, and 5 needs 7.5
   * kWh within the horizon. The best bill is 7.75 for energy, 25 unserved and 6 for the peak.
   */
  public static Path sessions(Path folder) throws IOException {
    Files.writeString(
        folder.resolve("log.csv"),
        """
        in,out,kWh
        2024-10-27T00:00+02:00,2024-10-27T01:00+02:00,25
        2024-10-27T01:00+02:00,2024-10-27T02:00+02:00,10
        2024-10-27T01:00+02:00,2024-10-27T02:00+02:00,10
        2024-10-27T02:00+02:00,2024-10-27T03:00+01:00,10
        2024-10-27T04:00+01:00,2024-10-27T08:00+01:00,30
        2024-10-27T04:00+01:00,,5
        2024-10-28T04:00+01:00,2024-10-28T08:00+01:00,5
        """);
    return Files.writeString(
        folder.resolve("sessions.json"),
        """
        {"format": 1, "name": "sessions", "start": "2024-10-27T00:00+02:00[Europe/Oslo]",
         "horizonHours": 6, "stepSeconds": 3600,
         "sessions": {"file": "log.csv", "arrival": "in", "departure": "out", "energy": "kWh",
                      "chargerKw": 10, "unservedPerKwh": 1},
         "pricePerKwh": {"steps": [[0, 0.3], [3, 0.1]]},
         "site": {"maxKw": 10, "demandChargePerKw": 0.6}}
        """);
  }

  /** Vans that can all reach their floor, and buses of which none can, since half may charge. */
  public static Path groups(Path folder) throws IOException {
    return Files.writeString(
        folder.resolve("groups.json"),
        """
        {"format": 1, "name": "groups", "horizonHours": 4, "stepSeconds": 1800, "socCells": 10,
         "groups": [
          {"name": "vans", "leaveHour": 3,
           "fleet": {"vehicles": 30, "initial": [{"mode": "idle", "soc": [0.3, 0.4], "share": 1}]},
           "modes": [{"name": "idle", "powerKw": 0, "socPerHour": 0},
                     {"name": "charge", "powerKw": {"points": [[0.9, 10], [1, 0]]},
                      "socPerHour": {"points": [[0.9, 0.2], [1, 0]]}}],
           "switches": [{"from": "idle", "to": "charge", "cost": 0.01},
                        {"from": "charge", "to": "idle", "cost": 0.01}],
           "finalSoc": {"atLeast": 0.6, "exceptShare": 0, "shortfallCost": 50}},
          {"name": "%s", "arriveHour": 2,
           "fleet": {"vehicles": 10, "initial": [{"mode": "idle", "soc": [0.1, 0.2], "share": 1}]},
           "modes": [{"name": "idle", "powerKw": 0, "socPerHour": 0},
                     {"name": "charge", "powerKw": 40, "socPerHour": 0.2, "maxShare": 0.5}],
           "switches": [{"from": "idle", "to": "charge", "cost": 0.01},
                        {"from": "charge", "to": "idle", "cost": 0.01}],
           "finalSoc": {"atLeast": 0.9, "shortfallCost": 200}}],
         "pricePerKwh": {"steps": [[0, 0.3], [1, 0.1]]},
         "site": {"baseLoadKw": -50, "demandChargePerKw": 0.1, "exportPricePerKwh": 0.05}}
        """
            .formatted(BUSES));
  }

  /**
   * A day in steps of 15 minutes at 0.2 a kWh, with 11 kW chargers.
   *
   * @param keys further keys of its sessions
   * @param rows each an id, a station, two times of day and the kWh
   */
  public static Path log(Path folder, String keys, String site, String... rows) throws IOException {
    Files.writeString(
        folder.resolve("day.csv"),
        "id,at,in,out,kWh\n"
            + String.join("\n", rows).replaceAll("\\d\\d:\\d\\d", "2025-01-14T$0Z")
            + "\n");
    return Files.writeString(
        folder.resolve("day.json"),
        """
        {"format": 1, "name": "day", "start": "2025-01-14T00:00Z", "horizonHours": 24,
         "stepSeconds": 900, "pricePerKwh": 0.2, "site": {%s},
         "sessions": {"file": "day.csv", "arrival": "in", "departure": "out", "energy": "kWh",
                      "chargerKw": 11, %s}}
        """
            .formatted(site, keys));
  }
}
