package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Schedules for sessions as people edit them, and sites that once misled the planner. */
class HandedInSchedulesTest {
  @TempDir Path folder;

  /** A is plugged in from the day before, and needs 10 of its 30 kWh today. It is vehicle 2. */
  private Cli check(String site, String rows) throws IOException {
    Files.writeString(
        folder.resolve("log.csv"),
        """
        id,in,out,kWh
        A,2025-01-13 16:00,2025-01-14 04:00,30
        B,2025-01-14 08:20,2025-01-14 13:16,10
        """);
    Path file =
        Files.writeString(
            folder.resolve("case.json"),
            """
            {"format": 1, "name": "two", "start": "2025-01-14T00:00Z", "horizonHours": 24,
             "stepSeconds": 900, "pricePerKwh": 0.3, "site": {%s},
             "sessions": {"file": "log.csv", "id": "id", "arrival": "in", "departure": "out",
                          "energy": "kWh", "chargerKw": 10}}
            """
                .formatted(site));
    return Cli.run(
        "check",
        file,
        Files.writeString(
            folder.resolve("own.csv"), "vehicle,fromHour,toHour,powerKw,session\n" + rows));
  }

  @Test
  void oneSessionsSurplusMeetsNoOthersNeed() throws IOException {
    assertThat(check("", "2,0,2,10,A\n").out())
        .contains("get 10.00 of the 20.00 kWh needed", "50% more of the need");
  }

  @Test
  void aScheduleThatOnlyASurplusMakesFeasibleHasNoBound() throws IOException {
    Cli cli = check("\"minKw\": {\"steps\": [[0, 10], [2, 0]]}", "2,0,2,10,A\n1,9,10,10,B\n");

    assertThat(cli.exitCode()).as("%s", cli).isZero();
    assertThat(cli.out())
        .contains("The schedule is within the limits.")
        .doesNotContain("bills less");
  }

  @Test
  void hoursMayBeRoundedToTenDigits() throws IOException {
    Cli cli =
        check("", "2,0,1,10,A\n1,8.333333333,8.833333333,10,B\n1,12.76666667,13.26666667,10,B\n");

    assertThat(cli.exitCode()).as("%s", cli).isZero();
    assertThat(cli.out()).contains("get all 20.00 kWh");
  }

  @Test
  void aNumberAndANameThatDisagreeAreAQuestion() throws IOException {
    assertThat(check("", "1,9,10,10,A\n").err())
        .contains("line 2", "vehicle 1 is the session \"B\"");
    assertThat(check("", "1,9,10,10,the blue van\n").exitCode()).isZero();
  }

  @Test
  void aStrongChargerDoesNotSetThePeakWhereItCouldTakeTurns() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mixed.json"),
            """
            {"format": 1, "name": "mixed", "horizonHours": 24, "stepSeconds": 900,
             "sessions": {"madeUp": {"count": 12, "seed": 5, "arriveHour": [6, 12],
                                     "stayHours": [1, 10], "energyKwh": [4, 45]},
                          "chargerKw": [11, 50], "minChargerKw": "full"},
             "pricePerKwh": {"steps": [[0, 0.18], [7, 0.31], [11, 0.22], [15, 0.27], [17, 0.36]]},
             "site": {"maxKw": 65, "demandChargePerKw": 10}}
            """);

    assertThat(Cli.run("schedule", file, "--json").json().get("billGap").asDouble())
        .isLessThan(0.01);
  }
}
