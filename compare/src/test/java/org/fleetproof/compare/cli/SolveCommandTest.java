package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.fleetproof.cases.Cases;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.program.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
  /** Maximises 3x + 2y with x + y ≤ 4 and x ≤ 3: the optimum is 11, at (3, 1). */
  static final String MAXIMISATION =
      """
      NAME profit
      OBJSENSE
          MAX
      ROWS
       N gain
       L room
      COLUMNS
       x gain 3 room 1
       y gain 2 room 1
      RHS
       rhs room 4
      BOUNDS
       UP bnd x 3
      ENDATA
      """;

  @TempDir Path folder;

  @Test
  void aFleetCaseGoesToDualAndPrintsTheCheckersFigures() {
    Cli cli = Cli.run("solve", "peak-pricing", "--json");

    JsonNode json = cli.json();
    assertThat(cli.exitCode()).isZero();
    assertThat(json.get("solver").asText()).isEqualTo("dual");
    assertThat(json.get("status").asText()).isEqualTo("optimal");
    assertThat(json.get("objective").asDouble()).isCloseTo(1.98674262, within(2.2e-6));
    assertThat(json.get("lowerBound").asDouble()).isBetween(1.98673, 1.9867428);
    assertThat(json.get("violation").asDouble()).isBetween(0.0, 1e-6);
    assertThat(json.get("iterations").asLong()).isPositive();
    assertThat(json.get("solveSeconds").asDouble()).isPositive();
  }

  @Test
  void aProgramGoesToIpmAndKeepsItsOwnSign() throws IOException {
    Path file = Files.writeString(folder.resolve("profit.MPS"), MAXIMISATION);

    JsonNode json = Cli.run("solve", file, "--json").json();

    assertThat(json.get("solver").asText()).isEqualTo("ipm");
    assertThat(json.get("objective").asDouble()).isCloseTo(11, within(2e-5));
    assertThat(json.get("lowerBound").asDouble()).isCloseTo(11, within(2e-5));
  }

  @Test
  void anUnboundedProgramHasNoSolution() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mps"), MAXIMISATION.replace(" L ", " G "));

    Cli cli = Cli.run("solve", file, "--json");

    assertThat(cli.exitCode()).isEqualTo(3);
    assertThat(cli.json().get("status").asText()).isEqualTo("unbounded");
  }

  @Test
  void anInfeasibleCaseIsExplained() {
    Cli text = Cli.run("solve", "peak-pricing-as-printed");
    JsonNode json = Cli.run("solve", "peak-pricing-as-printed", "--json").json();

    assertThat(text.exitCode()).isEqualTo(3);
    assertThat(text.out()).contains("certified infeasible", "0.7");
    assertThat(json.get("status").asText()).isEqualTo("infeasible");
    assertThat(json.get("objective").isNull()).isTrue();
  }

  @Test
  void stoppingShortOfTheToleranceFails() {
    Cli cli = Cli.run("solve", "signal-tracking", "--max-iterations", 2, "--json");

    assertThat(cli.exitCode()).isEqualTo(1);
    assertThat(cli.json().get("status").asText()).isEqualTo("limit");
    assertThat(cli.json().get("verdict").asText()).isEqualTo("approximate");
  }

  @Test
  void anOptionReachesItsSolverWithOrWithoutItsName() {
    Function<String, Double> objective =
        option ->
            Cli.run(
                    "solve",
                    "peak-pricing",
                    "--solver=cp-paper",
                    "--max-iterations=50",
                    "--json",
                    "--set",
                    option)
                .json()
                .get("objective")
                .asDouble();

    assertThat(objective.apply("tau=0.3"))
        .isEqualTo(objective.apply("cp-paper.tau=0.3"))
        .isNotEqualTo(objective.apply("tau=0.6"));
  }

  @Test
  void theSolutionFileIsCertifiedWhenReadBack() {
    Path file = folder.resolve("solution.json");

    assertThat(Cli.run("solve", "peak-pricing", "--solution", file).exitCode()).isZero();

    Problem problem = Cases.load("peak-pricing").problem();
    assertThat(
            Checker.check(problem, SolutionFiles.read(problem, file, 1, note -> {}), 1e-6)
                .verdict())
        .isEqualTo(Verdict.CERTIFIED);
  }

  @Test
  void theSolutionNeverReplacesTheCase() throws IOException {
    Path file = Files.writeString(folder.resolve("profit.mps"), MAXIMISATION);

    assertThat(Cli.run("solve", file, "--solution", file).exitCode()).isEqualTo(2);
    assertThat(file).hasContent(MAXIMISATION);
  }
}
