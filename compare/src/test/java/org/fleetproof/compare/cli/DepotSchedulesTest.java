package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Schedules of groups and sessions, written by schedule and read by check. */
class DepotSchedulesTest {
  /** The third session stays for no whole minute, so its 1 kWh goes unserved. */
  private static final String LOG =
      """
      in,out,kWh
      2026-01-05T00:00Z,2026-01-05T03:00Z,10
      2026-01-05T00:30Z,2026-01-05T03:00Z,6.656
      2026-01-05T01:10:10Z,2026-01-05T01:10:50Z,1
      """;

  private static final String SESSIONS =
      """
      {"format": 1, "name": "posts", "start": "2026-01-05T00:00Z", "horizonHours": 3,
       "stepSeconds": 3600, "pricePerKwh": {"steps": [[0, 0.1], [1, 0.2], [2, 0.4]]},
       "sessions": {"file": "log.csv", "arrival": "in", "departure": "out", "energy": "kWh",
                    "chargerKw": 6.656, "unservedPerKwh": 2, "minChargerKw": 0},
       "site": {"maxKw": 7.995}}
      """;

  private static final String GROUP =
      """
      {"name": "%s", "arriveHour": %d, "leaveHour": %d,
       "fleet": {"vehicles": 1, "initial": [{"mode": "idle", "soc": [0.5, 0.55], "share": 1}]},
       "modes": [{"name": "idle", "powerKw": 0, "socPerHour": 0},
                 {"name": "charge", "powerKw": 10, "socPerHour": 0.2}],
       "switches": [{"from": "idle", "to": "charge"}, {"from": "charge", "to": "idle"}],
       "finalSoc": {"atLeast": 0.7, "shortfallCost": 90}}
      """;

  @TempDir Path folder;

  private Path sessions() throws IOException {
    Files.writeString(folder.resolve("log.csv"), LOG);
    return Files.writeString(folder.resolve("posts.json"), SESSIONS);
  }

  private Path groups() throws IOException {
    return Files.writeString(
        folder.resolve("groups.json"),
        """
        {"format": 1, "name": "two", "horizonHours": 3, "stepSeconds": 3600, "socCells": 10,
         "pricePerKwh": {"steps": [[0, 0.2], [1, 0.1], [2, 0.4]]},
         "site": {"demandChargePerKw": 1}, "groups": [%s, %s]}
        """
            .formatted(GROUP.formatted("early", 0, 2), GROUP.formatted("late", 1, 3)));
  }

  private Cli check(String spells, String least) throws IOException {
    String rows = "vehicle,fromHour,toHour,powerKw/" + spells.replace(' ', ',') + "/";
    Path file = Files.writeString(folder.resolve("s.csv"), rows.replace('/', '\n'));
    Path posts = Files.writeString(sessions(), SESSIONS.replace("Kw\": 0", "Kw\": " + least));
    return Cli.run("check", posts, file, "--json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"planner", "milp", "lp"})
  void aSessionsFileIsJudgedAsItWasMade(String method) throws IOException {
    Path file = folder.resolve("s.csv");
    JsonNode made =
        Cli.run("schedule", sessions(), "--method", method, "--schedule", file, "--json").json();
    JsonNode judged = Cli.run("check", sessions(), file, "--json").json();

    assertThat(Files.readAllLines(file))
        .startsWith("vehicle,fromHour,toHour,powerKw,energyKwh,fromTime,toTime,session")
        .endsWith(
            "3,1.169444444444,1.169444444444,0,0,2026-01-05T01:10:10Z,2026-01-05T01:10:10Z,4");
    assertThat(judged.get("verdict").asText()).isEqualTo("certified");
    assertThat(judged.get("totalBill").asDouble())
        .isCloseTo(made.get("totalBill").asDouble(), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "1 0 1 6.656/1 2 3 3.344/2 1 2 6.656, full, true",
    "2 1 2 6.7/1 0 1 6.7/1 1 2 0/1 2 3 3.3, full, true",
    "1 0 1 6.656/1 1 2 3.344/2 1 2 6.656, 0, false",
    "1 0 3 3/2 1 3 3, 0, true",
    "1 0 3 3/2 1 3 3, 3, true",
    "1 0 3 3/2 1 3 3, 3.5, false",
    "1 0 3 3/2 1 3 3, full, false",
    "1 0 1 6.656/1 2 3 2, full, false",
    "1 0 1 6.66/1 1 2 1.34/1 2 3 2/2 1 2 6.66, 0, true",
    "1 0 1 6.66/1 1 2 1.36/2 1 2 6.66, 0, false",
    "1 1 2 4.00/2 1 2 4.00, 0, true",
    "1 1 2 4/2 1 2 4, 0, false",
    "1 0 0.75 6.656/2 0.75 1.75 6.656, 0, true",
    "1 0 0.7503 6.656/2 0.75 1.75 6.656, 0, false"
  })
  void limitsHoldAtEveryInstantButForRounding(String spells, String least, boolean feasible)
      throws IOException {
    Cli cli = check(spells, least.equals("full") ? "\"full\"" : least);

    assertThat(cli.exitCode()).as(cli.toString()).isEqualTo(feasible ? 0 : 1);
    assertThat(cli.json().get("adjustable").asBoolean()).isEqualTo(!least.equals("full"));
  }

  @Test
  void aSessionMayBeNamedInPlaceOfItsNumber() throws IOException {
    Path day =
        DepotFiles.log(
            folder,
            "\"id\": \"id\"",
            "",
            "=A,,08:00,10:00,11",
            "B,,08:00,10:00,11",
            "B,,12:00,14:00,11");
    Path file = folder.resolve("s.csv");

    Files.writeString(
        file, "session,fromHour,toHour,powerKw\nB,12,13,11\n'=A,8,10,5.5\nB,9,10,11\n");
    assertThat(Cli.run("check", day, file, "--json").json().get("verdict").asText())
        .isEqualTo("certified");
    Files.writeString(file, "session,fromHour,toHour,powerKw\nC,12,13,11\n");
    assertThat(Cli.run("check", day, file).err()).contains("line 2", "no such session");
  }

  @Test
  void aScheduleThatDeliversTooLittleIsNotCertifiedForItsLowBill() throws IOException {
    Path day = DepotFiles.log(folder, "\"id\": \"id\"", "", "A,,08:00,10:00,11");
    Path file =
        Files.writeString(folder.resolve("s.csv"), "session,fromHour,toHour,powerKw\nA,8,8.5,11\n");

    assertThat(Cli.run("check", day, file, "--json").json().get("verdict").asText())
        .isEqualTo("approximate");
    assertThat(Cli.run("check", day, file).out())
        .contains("No saving is shown", "50% more of the need");
  }

  @Test
  void aCutSessionMayGetUpToItsWholeNeed() throws IOException {
    Path day = DepotFiles.log(folder, "\"id\": \"id\"", "", "A,,08:00,16:00,20");
    Files.writeString(day, Files.readString(day).replace(": 24", ": 12"));
    Path file = folder.resolve("s.csv");

    Files.writeString(file, "vehicle,fromHour,toHour,powerKw\n1,8,10,10\n");
    assertThat(Cli.run("check", day, file).out()).contains("bill is 4.00", "gives them 10.00 kWh");
    Files.writeString(file, "vehicle,fromHour,toHour,powerKw\n1,8,11,10\n");
    assertThat(Cli.run("check", day, file).err())
        .contains("Session A", "beyond its need of 20 kWh");
  }

  @Test
  void aFleetsIdsAndAModeWithATabSurviveItsFile() throws IOException {
    Files.writeString(folder.resolve("vans.csv"), "van,soc\nAB 12,0.5\n=CD,0.6\n");
    Path vans =
        Files.writeString(
            folder.resolve("vans.json"),
            """
            {"format": 1, "name": "vans", "horizonHours": 2, "stepSeconds": 3600, "socCells": 10,
             "fleet": {"file": "vans.csv", "column": "soc", "id": "van", "mode": "at\\trest"},
             "modes": [{"name": "at\\trest", "powerKw": 0, "socPerHour": 0}], "switches": []}
            """);
    Path file = folder.resolve("s.csv");
    Cli made = Cli.run("schedule", vans, "--vehicles=4", "--schedule", file);

    assertThat(made.exitCode()).as(made.toString()).isZero();
    assertThat(Files.readAllLines(file))
        .map(row -> row.replaceAll(".*,", ""))
        .containsExactly("id", "AB 12", "'=CD", "AB 12 (2)", "'=CD (2)");
    assertThat(Cli.run("check", vans, file, "--vehicles=4").exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "1 0 1 7, its charger gives from 0 to 6.656 kW",
    "1 0 1 -1, its charger gives from 0",
    "2 0 1 6.656, only from hour 0.5 to 3",
    "3 1 2 1, Session 4 (vehicle 3) draws 1 kW",
    "1 0 2 6.656, beyond its need of 10 kWh",
    "1 0 2 1/1 1 3 1, another power until hour 2",
    "4 0 1 1, the fleet has 3 vehicles"
  })
  void aPowerThatCannotBeDrawnIsRefused(String spells, String message) throws IOException {
    assertThat(check(spells, "0").toString()).contains("s.csv", message);
  }

  @Test
  void aGroupsFileCoversEachStay() throws IOException {
    Path file = folder.resolve("s.csv");
    Cli.run("schedule", groups(), "--schedule", file);
    JsonNode judged = Cli.run("check", groups(), file, "--json").json();

    assertThat(Files.readString(file)).containsPattern("\n2,charge,1,2,.*,idle,late\n");
    assertThat(judged.get("totalBill").asDouble()).isCloseTo(2 + 1 + 10, within(1e-9));

    Files.writeString(file, Files.readString(file).replace("2,charge,1,2", "2,charge,0,2"));
    assertThat(Cli.run("check", groups(), file).toString()).contains("stays from hour 1 to 3");
  }

  @Test
  void theLpNeedsSessions() throws IOException {
    assertThat(Cli.run("schedule", groups(), "--method", "lp").toString())
        .contains("needs a case with sessions");
  }

  @Test
  void aStudyShowsTheMeanFieldBesideTheLp() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.json"),
            """
            {"format": 1, "name": "lp", "cases": ["%s"], "solvers": ["flow"], "repeats": 1,
             "warmUpSeconds": 0, "simulate": {"bound": false, "schedule": ["lp"]}}
            """
                .formatted(sessions().getFileName()));

    assertThat(Cli.run("study", study, "--out", folder.resolve("out")).toString())
        .contains("mean field", "The lp runs chargers at any power");
  }
}
