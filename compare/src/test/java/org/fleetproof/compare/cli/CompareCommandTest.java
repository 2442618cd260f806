package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fleetproof.cases.Cases;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The main job, end to end. */
class CompareCommandTest {
  static List<String> bundled() {
    return Cases.bundledNames();
  }

  private static JsonNode runOf(JsonNode comparison, String solver) {
    return comparison
        .get("runs")
        .valueStream()
        .filter(run -> run.get("solver").asText().equals(solver))
        .findFirst()
        .orElseThrow();
  }

  /** Our own three, with time limits that no machine is too slow for. */
  private static JsonNode compareOurs(Object name) {
    Cli cli = Cli.run("compare", name, "--solvers", "dual,cp,ipm", "--json");
    assertThat(cli.exitCode()).as(cli.toString()).isZero();
    assertThat(cli.json().get("runs"))
        .extracting(run -> run.get("verdict").asText())
        .containsExactly("certified", "certified", "certified");
    return cli.json();
  }

  @ParameterizedTest
  @MethodSource("bundled")
  void passesOnEveryBundledCase(String name) {
    JsonNode json = compareOurs(name);

    assertThat(json.get("verdict").asText()).isEqualTo("pass");
    assertThat(json.at("/storedOptimum/matched").asBoolean()).isTrue();
    boolean feasible = json.at("/storedOptimum/status").asText().equals("optimal");
    boolean hasPolicies = feasible && !name.equals("workplace-day");
    assertThat(json.get("agreement").isEmpty()).isNotEqualTo(hasPolicies);
    assertThat(json.get("explanation").isEmpty()).isEqualTo(feasible);
  }

  @Test
  void passesOnMeasuredVehiclesAndRealPrices() {
    JsonNode cp = runOf(compareOurs(Surroundings.shared("cases/market-day.json")), "cp");

    assertThat(cp.get("objective").asDouble()).isCloseTo(-2.564953, within(3e-6));
    assertThat(cp.at("/simulation/vehicles").asInt()).isEqualTo(553);
  }

  @Test
  void theDefaultLineupPrintsATableAndEndsWithTheVerdict() {
    Cli cli = Cli.run("compare", "peak-pricing");

    List<String> lines = cli.out().lines().toList();
    assertThat(cli.exitCode()).as(cli.toString()).isZero();
    assertThat(lines.get(lines.size() - 1)).startsWith("Pass: dual").contains("1.98674");
    assertThat(cli.out())
        .containsPattern("dual +certified +optimal +1\\.98674")
        .contains("\ncp-paper ", "Left out ", "same 500 vehicles")
        .doesNotContain("\u001b");
  }

  @Test
  void failsWhenNoRunIsCertified() {
    Cli cli = Cli.run("compare", "signal-tracking", "--solvers=cp", "--max-iterations=3", "--json");

    assertThat(cli.exitCode()).isEqualTo(1);
    assertThat(cli.json().get("verdict").asText()).isEqualTo("fail");
    assertThat(runOf(cli.json(), "cp").get("verdict").asText()).isEqualTo("approximate");
  }

  @Test
  void aProgramFileIsComparedWithoutSimulation(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("profit.mps"), SolveCommandTest.MAXIMISATION);

    JsonNode json = Cli.run("compare", file, "--solvers", "ipm,pdhg,dual", "--json").json();

    assertThat(json.get("verdict").asText()).isEqualTo("pass");
    assertThat(runOf(json, "pdhg").get("objective").asDouble()).isCloseTo(11, within(2e-5));
    assertThat(runOf(json, "ipm").get("simulation").isNull()).isTrue();
    assertThat(runOf(json, "dual").get("status").asText()).isEqualTo("unsupported");
    assertThat(runOf(json, "dual").get("verdict").asText()).isEqualTo("skipped");
  }
}
