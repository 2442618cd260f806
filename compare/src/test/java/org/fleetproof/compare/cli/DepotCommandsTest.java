package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.fleetproof.cases.Cases;
import org.fleetproof.compare.comparison.AgreementMeasure;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Scheduling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DepotCommandsTest {
  @TempDir Path folder;

  @Test
  void simulateGivesTheCostsAndTheUnservedEnergyOfSessions() throws IOException {
    JsonNode json = Cli.run("simulate", DepotFiles.sessions(folder), "--json").json();

    assertThat(5 * json.at("/costs/energy").asDouble()).isCloseTo(9.75, within(1e-9));
    assertThat(5 * json.at("/costs/shortfall").asDouble()).isCloseTo(25, within(1e-9));
    assertThat(5 * json.at("/costs/demand").asDouble()).isCloseTo(6, within(1e-9));
    assertThat(json.get("unservedKwh").asDouble()).isCloseTo(25, within(1e-9));
    assertThat(json.at("/misses/explanation/0").asText()).startsWith("2 of 5 sessions");
    assertThat(json.get("meshCondition").isNull()).isTrue();
  }

  @Test
  void simulateCountsMissesByGroupAndItsCostsAddUp() throws IOException {
    JsonNode json = Cli.run("simulate", DepotFiles.groups(folder), "--json", "--no-bound").json();

    assertThat(json.at("/misses/groups").findValuesAsText("missed")).containsExactly("0", "10");
    assertThat(10 * 200 * json.at("/misses/groups/1/meanShortfall").asDouble())
        .isCloseTo(40 * json.at("/costs/shortfall").asDouble(), within(1e-6));
    double[] sum = {0};
    json.get("costs").forEach(part -> sum[0] += part.asDouble());
    assertThat(sum[0]).isCloseTo(json.get("costPerVehicle").asDouble(), within(1e-9));
    assertThat(json.get("unservedKwh").isNull()).isTrue();
  }

  @Test
  void compareJudgesSessionsByTheirEnergiesAndSaysWhatSolversLeaveAside() throws IOException {
    Path file = DepotFiles.sessions(folder);
    Files.writeString(
        file,
        Files.readString(file).replace("\"chargerKw\"", "\"minChargerKw\": 2, \"chargerKw\""));
    Path page = folder.resolve("page");
    JsonNode json =
        Cli.run("compare", file, "--solvers=flow,dual,cp-paper", "--json", "--out", page).json();

    assertThat(json.get("summary").asText())
        .startsWith("Pass: flow and dual")
        .doesNotContain("simulation");
    assertThat(json.get("agreement")).isEmpty();
    assertThat(json.get("relaxation").asText()).contains("sessions.minChargerKw");
    assertThat(page.resolve("report.html"))
        .content()
        .contains("Site power", "sessions.minChargerKw");
    assertThat(json.at("/runs/2/reasons/0").asText()).contains("does not take");
  }

  @Test
  void aPricedMissIsNoMeasureOfAgreement() throws IOException {
    JsonNode json =
        Cli.run(
                "compare",
                DepotFiles.groups(folder),
                "--solvers=dual,cp",
                "--vehicles=40",
                "--json")
            .json();

    assertThat(json.get("verdict").asText()).isEqualTo("pass");
    assertThat(json.at("/runs/0/simulation/missedShare").asDouble()).isEqualTo(0.25);
    Outcome idle = idle((FleetModel) Cases.load(DepotFiles.groups(folder).toString()).problem());
    assertThat(idle.missed()).isEqualTo(40);
    assertThat(AgreementMeasure.MISSES.in(idle)).isEqualTo(0.75);
  }

  private static Outcome idle(FleetModel model) {
    return Scheduling.of(model).judge(Scheduling.of(model).arrivals()).outcome();
  }

  @Test
  void inspectDescribesALog() throws IOException {
    JsonNode log = Cli.run("inspect", DepotFiles.sessions(folder), "--json").json().get("sessions");

    assertThat(
            Stream.of(
                "count", "energyKwh", "beyondStaysKwh", "mostPresent", "rows", "outsideHorizon"))
        .map(field -> log.get(field).asDouble())
        .containsExactly(5.0, 62.5, 15.0, 2.0, 7.0, 1.0);
    assertThat(log.at("/leftOut/0/reason").asText()).isEqualTo("no departure");
    assertThat(Cli.run("inspect", DepotFiles.sessions(folder)).out())
        .contains("2 at once, at 01:00", "demand charge");
  }

  @Test
  void inspectShowsEachGroupsBatteryAndWarnsOfAFullOneThatDraws() throws IOException {
    JsonNode json = Cli.run("inspect", DepotFiles.groups(folder), "--json").json();

    assertThat(json.get("modes").findValuesAsText("batteryKwh"))
        .containsExactly("null", "50.0", "null", "200.0");
    assertThat(json.get("groups").findValuesAsText("arriveHour")).containsExactly("0.0", "2.0");
    assertThat(json.get("warnings")).as("power stops at a full battery").isEmpty();
    assertThat(Cli.run("inspect", "peak-pricing", "--json").json().get("warnings"))
        .singleElement()
        .asString()
        .contains("charge a full battery still draws 20 kW");
  }

  @Test
  void regressBlamesTheModelForAnEditedLog() throws IOException {
    DepotFiles.sessions(folder);
    Path study =
        Files.writeString(
            folder.resolve("study.json"),
            "{\"format\": 1, \"cases\": \"sessions.json\", \"solvers\": \"dual\", \"simulate\":"
                + " {}}");
    assertThat(Cli.run("regress", study, "--update").exitCode()).isZero();
    assertThat(Cli.run("regress", study).exitCode()).isZero();

    Path log = folder.resolve("log.csv");
    Files.writeString(log, Files.readString(log).replace(",25", ",26"));

    assertThat(Cli.run("regress", study).out()).contains("the model changed (sessions)");
  }
}
