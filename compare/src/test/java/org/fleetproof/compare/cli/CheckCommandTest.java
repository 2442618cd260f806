package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.answers.PolicyFiles;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  /** 3·a + 2·b with a + b ≤ 4 and a ≤ 3 is greatest, at 11, in (3, 1). */
  private static final String MAXIMUM =
      """
      OBJSENSE MAX
      ROWS
       N p
       L r
      COLUMNS
       a p 3 r 1
       b p 2 r 1
      RHS
       r 4
      BOUNDS
       UP a 3
      ENDATA
      """;

  @TempDir Path folder;

  private Cli checkProgram(String program, String members) throws IOException {
    Path solution =
        Files.writeString(
            folder.resolve("s.json"), "{\"format\": 1, " + members.replace('\'', '"') + "}");
    return Cli.run(
        "check", Files.writeString(folder.resolve("p.mps"), program), solution, "--json");
  }

  private static void assertOutcome(Cli cli, int exitCode, String verdict) {
    assertThat(cli.exitCode()).as(cli.toString()).isEqualTo(exitCode);
    assertThat(cli.json().get("verdict").asText()).as(cli.toString()).isEqualTo(verdict);
  }

  @Test
  void findsItsOwnBoundForAProgram() throws IOException {
    Cli best = checkProgram(MAXIMUM, "'status': 'optimal', 'objective': 11, 'x': [3, 1]");
    assertOutcome(best, 0, "certified");
    assertThat(best.json().get("objective").asDouble()).isEqualTo(11);
    assertThat(Cli.run("check", folder.resolve("p.mps"), folder.resolve("s.json")).out())
        .contains("proven in exact arithmetic");

    assertOutcome(
        checkProgram(MAXIMUM, "'status': 'optimal', 'x': [3, 1], 'y': [7]"), 0, "certified");
    assertOutcome(checkProgram(MAXIMUM, "'status': 'optimal', 'x': [2.99, 1.01]"), 1, "refuted");
    assertOutcome(checkProgram(MAXIMUM, "'status': 'limit', 'x': [2.99, 1.01]"), 1, "approximate");
    assertOutcome(checkProgram(MAXIMUM, "'status': 'optimal', 'x': [3, NaN]"), 1, "refuted");
    assertOutcome(checkProgram(MAXIMUM, "'status': 'infeasible'"), 1, "refuted");
    assertThat(checkProgram(MAXIMUM, "'status': 'optimal', 'x': [3, 1, 0]").exitCode())
        .isEqualTo(2);
  }

  @Test
  void aFailureWithoutAMessageStillGetsAReason() throws IOException {
    Cli cli = checkProgram(MAXIMUM, "'status': 'error'");
    assertOutcome(cli, 1, "skipped");
    assertThat(cli.json().get("reasons").get(0).asText()).isEqualTo("it reported the status error");
  }

  @Test
  void aRayIsNotEnoughWhereNoPointIsFeasible() throws IOException {
    String open = MAXIMUM.replace("b p 2 r 1", "b p 2");
    String claim = "'status': 'unbounded', 'x': [0, 1]";
    assertOutcome(checkProgram(open, claim), 0, "certified");
    assertOutcome(checkProgram(open.replace(" r 4", " r -4"), claim), 1, "refuted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"peak-pricing", "peak-pricing-as-printed"})
  void certifiesASweepingSolversFileWithAndWithoutMultipliers(String name) throws IOException {
    Path file = folder.resolve("s.json");
    Cli.run("solve", name, "--tolerance", 1e-7, "--solution", file);
    assertOutcome(Cli.run("check", name, file, "--json"), 0, "certified");

    Path exported = folder.resolve("a.cbf");
    assertThat(Cli.run("export", name, exported).exitCode()).isZero();
    assertOutcome(Cli.run("check", exported, file, "--json"), 0, "certified");

    ObjectNode json = (ObjectNode) new ObjectMapper().readTree(file.toFile());
    assertThat(json.remove("y")).isNotNull();
    Files.writeString(file, json.toString());
    assertOutcome(Cli.run("check", name, file, "--json"), 0, "certified");
  }

  @Test
  void judgesABarePolicy() {
    Case peak = Cases.load("peak-pricing");
    FleetModel model = (FleetModel) peak.problem();
    Answer best =
        Run.of(Solvers.named("dual"), model, Settings.defaults().withTolerance(1e-7)).answer();
    Path file = folder.resolve("policy.csv");
    PolicyFiles.write(model, Checker.policy(model, best).orElseThrow(), file);
    assertOutcome(Cli.run("check", "peak-pricing", file, "--json"), 0, "certified");
    assertThat(Cli.run("check", "peak-pricing", file, "--refine", 2).err())
        .contains("Is --refine right?");

    PolicyFiles.write(model, Policy.of(model, (step, arc, cell) -> 0), file);
    Cli idle = Cli.run("check", "peak-pricing", file, "--json");
    assertOutcome(idle, 1, "refuted");
    assertThat(idle.json().get("lowerBound").asDouble())
        .isCloseTo(peak.storedOptimum().orElseThrow().value(), within(1e-6));
  }

  @Test
  void exportNamesTheColumnsAndRefusesANarrowFormat() throws IOException {
    Path names = folder.resolve("columns.txt");
    Cli cli =
        Cli.run("export", "linear-pricing", folder.resolve("a.mps"), "--columns", names, "--json");
    assertThat(Files.readAllLines(names))
        .hasSize(cli.json().get("columns").asInt())
        .allMatch(n -> n.matches("(stay|flow)(_\\d+){3}"));

    Cli narrow = Cli.run("export", "peak-pricing", folder.resolve("b.mps"));
    assertThat(narrow.exitCode()).isEqualTo(2);
    assertThat(folder.resolve("b.mps")).doesNotExist();
  }
}
