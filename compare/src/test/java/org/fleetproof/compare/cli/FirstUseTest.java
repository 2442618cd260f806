package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.cases.Cases;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FirstUseTest {
  @TempDir Path folder;

  @Test
  void theStarterIsUnderstoodAndSolved() {
    Path file =
        Path.of(Cli.run("init", folder.resolve("my depot"), "--json").json().get("case").asText());
    JsonNode json = Cli.run("inspect", file, "--json", "--refine", 2).json();
    assertThat(
            List.of(
                json.get("steps").asInt(), json.get("cells").asInt(), json.get("vehicles").asInt()))
        .containsExactly(96, 200, 60);
    assertThat(json.get("pricePerKwh")).hasSize(96);
    assertThat(json.at("/pricePerKwh/0").asDouble()).isCloseTo(0.1716, within(1e-12));
    assertThat(json.get("class").asText()).isEqualTo("SOCP");
    assertThat(json.get("cflNumber").asDouble()).isCloseTo(0.2 * 0.25 * 100, within(1e-12));
    assertThat(json.get("substeps").asInt()).isEqualTo(5);
    assertThat(json.at("/meshCondition/sampling").asDouble()).isEqualTo(96 * 200 / 60.0);
    assertThat(Cli.run("inspect", file).out())
        .contains("per MWh", "CET with summer time, from the header", "strong duality");
    assertThat(Cli.run("solve", file, "--solver", "ipm", "--json").json().get("verdict").asText())
        .isEqualTo("certified");
  }

  @Test
  void theStartersOptimumAbandonsNoVan() {
    Cli.run("init", folder);
    FleetModel model = (FleetModel) Cases.load(folder.resolve("case.json").toString()).problem();
    Answer optimum = Run.of(Solvers.named("dual"), model, Settings.defaults()).answer();
    double[] last = new double[model.modes() * model.cells()];
    Rollout.ofStages(
        model,
        Checker.policy(model, optimum).orElseThrow(),
        (stage, shares) -> System.arraycopy(shares, 0, last, 0, last.length));

    double below =
        IntStream.range(0, last.length)
            .filter(state -> model.grid().centre(state % model.cells()) < 0.76)
            .mapToDouble(state -> last[state])
            .sum();
    assertThat(60 * below).as("vans more than a cell below the floor").isLessThan(0.1);
  }

  @Test
  void theSessionStarterSolvesAndAccountsForItsLog() {
    JsonNode written = Cli.run("init", folder, "--sessions", "--json").json();
    Cli solved = Cli.run("solve", written.get("case").asText(), "--json");

    assertThat(written.get("files")).hasSize(3);
    assertThat(solved.exitCode()).isZero();
    assertThat(solved.err()).contains("left out 1 with no positive energy (line 43)");
    assertThat(solved.json().at("/sessionLog/counted").asInt()).isEqualTo(40);
    assertThat(solved.json().at("/sessionLog/leftOut/0/reason").asText())
        .isEqualTo("no positive energy");
    assertThat(Cli.run("init", folder).exitCode()).isEqualTo(2);
    assertThat(folder.resolve("prices.csv")).doesNotExist();
  }

  @Test
  void aFloorThatExcusesNobodyIsExplainedByTheGridsTail() throws IOException {
    Path file = Path.of(Cli.run("init", folder, "--json").json().get("case").asText());
    Files.writeString(
        file,
        Files.readString(file)
            .replace("\"shortfallCost\": 100", "\"exceptShare\": 0")
            .replace("\"stepSeconds\"", "\"socCells\": 25, \"stepSeconds\""));

    assertThat(Cli.run("solve", file).out())
        .contains("upwind transport", "a small exceptShare, such as 0.001", "fleetproof schedule")
        .doesNotContain("rounding");
    Files.writeString(
        file, Files.readString(file).replace("\"exceptShare\": 0}", "\"exceptShare\": 0.001}"));
    assertThat(Cli.run("solve", file).exitCode()).isZero();
    assertThat(Cli.run("solve", "peak-pricing", "--max-iterations=1").out())
        .doesNotContain("upwind");
  }

  @Test
  void initReplacesNothingUnlessForced() throws IOException {
    Path prices = Files.writeString(folder.resolve("prices.csv"), "mine");
    Cli refused = Cli.run("init", folder);
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("prices.csv", "--force");
    assertThat(prices).hasContent("mine");
    assertThat(folder.resolve("case.json")).doesNotExist();
    assertThat(Cli.run("init", folder, "--force").exitCode()).isZero();
    assertThat(prices).content().contains("EUR/MWh");
  }

  @Test
  void anExportThatCannotBeFinishedWritesNothing() throws IOException {
    Path source =
        Files.writeString(folder.resolve("a.json"), Cli.run("cases", "peak-pricing").out());
    Path file = folder.resolve("a.cbf");
    assertThat(Cli.run("export", source, file, "--columns", source).err())
        .contains("is the case itself");
    assertThat(Cli.run("export", source, file, "--columns", source.resolve("below")).err())
        .contains("where a folder is needed");
    assertThat(file).doesNotExist();
    assertThat(source).content().contains("peak-pricing");
  }

  @Test
  void helpIsAlsoACommandAndCompletionKnowsSolversAndDispatches() {
    assertThat(Cli.run("help", "solve")).isEqualTo(Cli.run("solve", "--help"));
    assertThat(Cli.run("help").out()).contains("Commands:");
    assertThat(Cli.run("completion").out()).contains("cp-paper", "least-laxity");
  }

  @Test
  void aPrintedCaseIsTheBundledOne() throws IOException {
    assertThat(Cli.run("cases", "--json").json().get("cases").findValuesAsText("name"))
        .isEqualTo(Cases.bundledNames());
    assertThat(Cli.run("cases").out()).contains("1.98674262", "infeasible");
    Path copy = Files.writeString(folder.resolve("copy.json"), Cli.run("cases", "depot-v2g").out());
    assertThat(Cli.run("inspect", copy, "--json").json().at("/storedOptimum/value").asDouble())
        .isEqualTo(1.29585378);
    assertThat(Cli.run("cases", "depot").err()).contains("Did you mean \"depot-v2g\"?");
  }

  @Test
  void aProgramFileHasTheSizesOfItsCase() {
    Path file = folder.resolve("peak.cbf");
    ProgramFiles.write(Cases.load("peak-pricing").problem(), file);
    JsonNode program = Cli.run("inspect", file, "--json").json();
    assertThat(program.get("unknowns"))
        .isEqualTo(Cli.run("inspect", "peak-pricing", "--json").json().get("unknowns"));
    assertThat(program.get("class").asText()).isEqualTo("SOCP");
    assertThat(Cli.run("inspect", file).out()).contains("cones");
  }
}
