package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.fleetproof.internal.text.Numbers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  @TempDir Path folder;

  @Test
  void jsonHasTheFiguresOfEachDispatch() {
    Cli cli = Cli.run("simulate", "peak-pricing", "--vehicles", 100, "--seeds", 3, "--json");
    JsonNode json = cli.json();

    assertThat(cli.exitCode()).isZero();
    assertThat(json.get("dispatch").asText()).isEqualTo("balanced");
    assertThat(json.get("yardsticks").findValuesAsText("dispatch"))
        .containsExactly("paper", "on-arrival", "least-laxity");
    for (String field :
        List.of(
            "missedShare",
            "switchesPerVehicle",
            "meanFieldRms",
            "limitBreaches",
            "costPerVehicle")) {
      JsonNode interval = json.get("intervals").get(field);
      assertThat(json.get(field).isNumber()).isTrue();
      assertThat(json.get(field).asDouble())
          .isBetween(interval.get(0).asDouble(), interval.get(1).asDouble());
    }
    assertThat(json.at("/yardsticks/1/peakPowerKw").asDouble()).isEqualTo(100 * 20);
  }

  @Test
  void theSameSeedPrintsTheSame() {
    Object[] args = {
      "simulate", "peak-pricing", "--dispatch=paper", "--mesh-seconds=900", "--mesh-cells=10"
    };

    assertThat(Cli.run(args).out())
        .isEqualTo(Cli.run(args).out())
        .contains("the paper dispatch", "Not repaired", "steps of 900 s and 10 cells");
  }

  @Test
  @Tag("slow")
  void theAdvisedSettingsMeetTheMeshCondition() {
    String command = "simulate peak-pricing --dispatch=paper --no-yardsticks --no-bound";
    String advice =
        Cli.run((Object[]) command.split(" ", -1))
            .out()
            .replaceFirst("(?s).*simulate with (.*?)\\.\\R.*", "$1");

    JsonNode json = Cli.run((Object[]) (command + " --json " + advice).split(" ", -1)).json();

    assertThat(json.get("meshCondition").asDouble()).isBetween(0.4, 0.5);
  }

  @Test
  void theReportHasOneTrackingErrorAndItsCostsInATable() throws IOException {
    Cli.run("simulate", "signal-tracking", "--no-yardsticks", "--no-bound", "--out", folder);

    assertThat(folder.resolve("report.html"))
        .content()
        .containsOnlyOnce("tracking error (RMS")
        .contains(">continuum</th>")
        .doesNotContain("RMS distance", "the continuum pays");
  }

  @Test
  void theScheduleFileBearsTheFiguresOut() throws IOException {
    Path file = folder.resolve("schedule.csv");
    JsonNode json =
        Cli.run("simulate", "peak-pricing", "--dispatch=paper", "--schedule", file, "--json")
            .json();
    List<String[]> spells =
        Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();

    long missed =
        spells.stream()
            .filter(row -> row[3].equals("5") && Double.parseDouble(row[5]) < 0.7)
            .count();
    double hoursCharging =
        spells.stream()
            .filter(row -> row[1].equals("charge"))
            .mapToDouble(row -> Double.parseDouble(row[3]) - Double.parseDouble(row[2]))
            .sum();
    assertThat(spells.stream().filter(row -> row[2].equals("0"))).hasSize(500);
    assertThat(spells.stream().filter(row -> !row[1].equals(row[6])).count() / 500.0)
        .isEqualTo(json.get("switchesPerVehicle").asDouble());
    assertThat(missed / 500.0).isPositive().isEqualTo(json.get("missedShare").asDouble());
    assertThat(20 * hoursCharging / 500)
        .isCloseTo(json.get("energyKwhPerVehicle").asDouble(), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"depot-v2g, 50, for energy", "signal-tracking, 500, for its targets"})
  void aFleetFarDearerThanTheContinuumIsExplained(String name, int vehicles, String term) {
    assertThat(Cli.run("simulate", name, "--vehicles=" + vehicles, "--no-yardsticks").out())
        .contains("The fleet pays more mainly " + term);
  }

  @Test
  void thoseLeftBehindAreReportedAsTheScheduleHasThem() throws IOException {
    Path file = folder.resolve("schedule.csv");
    JsonNode json =
        Cli.run(
                "simulate",
                "depot-v2g",
                "--vehicles=300",
                "--no-yardsticks",
                "--schedule",
                file,
                "--json")
            .json();
    DoubleSummaryStatistics below =
        Files.readAllLines(file).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(row -> row[3].equals("14"))
            .mapToDouble(row -> Double.parseDouble(row[5]))
            .filter(soc -> soc < 0.8)
            .summaryStatistics();

    assertThat(json.get("lowestFinalSoc").asDouble()).isCloseTo(below.getMin(), within(1e-6));
    assertThat(json.get("meanShortfall").asDouble())
        .isCloseTo(0.8 - below.getAverage(), within(1e-6));
    assertThat(Cli.run("simulate", "depot-v2g", "--vehicles=300", "--no-yardsticks").out())
        .contains(
            "(the optimum on the grid is 1.2959)",
            "the emptiest at " + Numbers.percent(below.getMin()));
  }

  @Test
  void theContinuumsCostsAddUpToTheObjective() {
    JsonNode json = Cli.run("simulate", "peak-pricing", "--no-yardsticks", "--json").json();
    JsonNode costs = json.get("continuumCosts");

    assertThat(costs.valueStream().mapToDouble(JsonNode::asDouble).sum())
        .isCloseTo(json.get("objective").asDouble(), within(1e-9));
    assertThat(costs.get("switching").asDouble()).isCloseTo(0.04 * 1.85, within(0.01));
    assertThat(costs.get("tracking").asDouble()).isZero();
  }

  @Test
  void thePolicyFileIsCertifiedByCheck() {
    Path file = folder.resolve("policy.csv");
    Cli.run("simulate", "peak-pricing", "--policy", file, "--no-yardsticks");

    assertThat(Cli.run("check", "peak-pricing", file, "--json").json().get("verdict").asText())
        .isEqualTo("certified");
  }

  @Test
  void anInfeasibleCaseExitsWith3AndItsReportSaysWhy() {
    Cli cli = Cli.run("simulate", "peak-pricing-as-printed", "--out", folder);

    assertThat(cli.exitCode()).isEqualTo(Exit.NO_SOLUTION);
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("certified infeasible", "Why there is no solution");
  }

  @Test
  void anUncertifiedPolicyIsSimulatedButExitsWith1() {
    Cli cli = Cli.run("simulate", "peak-pricing", "--max-iterations=2", "--vehicles=30");

    assertThat(cli.exitCode()).isEqualTo(Exit.FAILED);
    assertThat(cli.out()).contains("not certified", "cost per vehicle");
  }

  @ParameterizedTest
  @CsvSource({
    "--vehicles=0, vehicles is 0",
    "--vehicles=2000000000, Simulate at most",
    "--seeds=0, --seeds is 0",
    "--dispatch=fair, least-laxity",
    "--mesh-seconds=7, mesh",
    "--mesh-seconds=NaN, mesh",
    "--mesh-cells=0, mesh",
    "--schedule=., is a folder",
    "--out=pom.xml/report, is a file"
  })
  void badOptionsAreRefusedClearly(String option, String message) {
    Cli cli = Cli.run("simulate", "peak-pricing", option);

    assertThat(cli.exitCode()).isEqualTo(Exit.BAD_INPUT);
    assertThat(cli.err()).contains(message);
  }
}
