package org.fleetproof.compare.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fleetproof.cases.Cases;
import org.fleetproof.compare.cli.Cli;
import org.fleetproof.formats.json.Json;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.ConvexCost;
import org.fleetproof.model.scenario.CustomCost;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Admission;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.outside.OutsideSolver;
import org.fleetproof.solvers.internal.hosting.outside.RegistrationFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One answer file, through a registered solver and through {@code check}. */
class FleetAnswerTest {
  /** −u + 0.2·u + u² falls until u = 0.4, but the limit is 0.3, at the price 0.2. */
  private static final String CASE =
      """
      {"format": 1, "name": "hour", "horizonHours": 1, "stepSeconds": 3600, "socCells": 2,
       "timing": "applied", "pricePerKwh": -0.1,
       "fleet": {"vehicles": 10, "initial": [{"mode": "idle", "soc": [0, 0.5], "share": 1}]},
       "modes": [{"name": "idle", "powerKw": 0, "socPerHour": 0},
                 {"name": "charge", "powerKw": 10, "socPerHour": 0.5, "maxShare": 0.3}],
       "switches": [{"from": "idle", "to": "charge", "cost": 0.2, "rushCost": 3600}]}
      """;

  @TempDir Path folder;
  private Path source;
  private Path answer;
  private Solver solver;

  @BeforeEach
  void register() throws IOException {
    Surroundings.program("sh");
    source = Files.writeString(folder.resolve("hour.json"), CASE);
    answer = folder.resolve("answer.json");
    String registration =
        """
        {"name": "copy", "input": "fleet",
         "command": ["sh", "-c", "cp answer.json \\"$1\\""]}
        """;
    solver =
        new OutsideSolver(
            RegistrationFile.read(Files.writeString(folder.resolve("copy.json"), registration)));
  }

  private Run solve(String keys) throws IOException {
    Files.writeString(answer, ("{'format': 1, " + keys + "}").replace('\'', '"'));
    return Run.of(solver, Cases.load(source.toString()).problem(), Settings.defaults());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'status': 'optimal', 'policy': [[[[0.3, 0]]]], 'multipliers': [0.2] | CERTIFIED   | 0
          'status': 'optimal', 'policy': [0.3, 0], 'multipliers': 0.2         | CERTIFIED   | 0
          'status': 'optimal', 'multipliers': [0.2]                           | CERTIFIED   | 0
          'status': 'optimal', 'policy': [[[[0.3, 0]]]]                       | APPROXIMATE | 0
          'status': 'optimal', 'multipliers': [0.4]                           | APPROXIMATE | 1
          'status': 'optimal', 'policy': [[[[0.4, 0]]]], 'multipliers': [0.2] | REFUTED     | 1
          'status': 'optimal', 'policy': [[[[NaN, 0]]]], 'multipliers': [0.2] | REFUTED     | 1
          'status': 'optimal', 'multipliers': [null]                          | REFUTED     | 1
          'status': 'optimal', 'policy': [0.3, 0], 'objective': -1            | REFUTED     | 1
          'status': 'infeasible', 'multipliers': [1]                          | APPROXIMATE | 1
          """)
  void isJudgedAloneAndBesideOurOwnSolve(String keys, Verdict alone, int exitCode)
      throws IOException {
    assertThat(solve(keys).check().verdict()).isEqualTo(alone);
    assertThat(Cli.run("check", source, answer).exitCode()).isEqualTo(exitCode);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'policy': [[[[0, 0]]], []]  | policy has 2 entries, but hour has 1 block. Give policy[block]
          'policy': [[[0.3, 0]]]      | policy[0][0] has 2 entries, but its block has 1 choice
          'policy': [[[0.3]]]         | policy[0][0][0] is 0.3. A list with an entry for each cell
          'policy': [[[[0.3]]]]       | policy[0][0][0] has 1 entry, but its block has 2 cells
          'policy': [[[[0.3, 'a']]]]  | policy[0][0][0][1] is "a". Give a number
          'policy': [0, 0, 0]         | policy has 3 entries, but hour has 2 chances
          'multipliers': [1, 2]       | multipliers has 2 entries, but hour has 1 coupling
          'multiplier': [1]           | Did you mean "multipliers"?
          'objective': 1              | x is missing. Add it, or a policy
          """)
  void aWrongShapeIsNamedWithItsPlace(String keys, String message) throws IOException {
    Answer given = solve("'status': 'optimal', " + keys).answer();
    assertThat(given.status()).isEqualTo(Status.ERROR);
    assertThat(given.message()).startsWith("its solution file: ").contains(message);
    Cli check = Cli.run("check", source, answer);
    assertThat(check.exitCode()).isEqualTo(2);
    assertThat(check.err()).contains("answer.json: ", message);
  }

  @Test
  void declinesABareProgramAndACostWrittenInJava() {
    Scenario plain = Scenarios.linearPricing();
    assertThat(Admission.whyUnsupported(solver, FleetModel.of(plain).program()))
        .hasValueSatisfying(reason -> assertThat(reason).contains("fleet cases only"));
    Scenario own =
        plain.toBuilder().addCost(CustomCost.atEnd("own", (mode, soc) -> soc, new Free())).build();
    assertThat(Admission.whyUnsupported(solver, FleetModel.of(own)))
        .hasValueSatisfying(reason -> assertThat(reason).contains("written in Java"));
  }

  private record Free() implements ConvexCost {
    @Override
    public double value(double u) {
      return 0;
    }

    @Override
    public double prox(double u, double step) {
      return u;
    }

    @Override
    public double conjugate(double multiplier) {
      return multiplier == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
  }

  @ParameterizedTest
  @CsvSource({"a.json,", "a.FLEET,", "a.fleet.json.gz,", "a.txt, --format=fleet"})
  void exportChoosesTheFormatByTheNameOrTheOption(String name, String option) {
    Path file = folder.resolve(name);
    Cli export = Cli.run("export", source, file, option == null ? "--refine=1" : option, "--json");
    assertThat(export.json().get("couplings").asInt()).isEqualTo(1);
    assertThat(Json.read(file).checkFormat().keys()).contains("tolerance", "pointsFile", "blocks");
  }

  @Test
  void exportRefusesWhatTheFormatCannotHold() {
    Path matrix = folder.resolve("a.cbf");
    Path file = folder.resolve("a.json");
    Cli.run("export", source, matrix);
    assertThat(Cli.run("export", matrix, file).err()).contains("fleet cases only");
    assertThat(Cli.run("export", source, file, "--columns", matrix).err()).contains("no columns");
    assertThat(Cli.run("export", source, file, "--format", "flet").err()).contains("\"fleet\"?");
    assertThat(Cli.run("export", source, source).err()).contains("is the case itself");
    assertThat(file).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({", 2", "minus, 2", "plus, -2"})
  void aSolutionFileMayStateTheSignOfY(String sign, double y) throws IOException {
    Path program =
        Files.writeString(folder.resolve("a.lp"), "Minimize\n 2 x\nSubject To\n r: x >= 1\nEnd\n");
    String stated = sign == null ? "" : ", \"ySign\": \"" + sign + "\"";
    for (String vector : List.of("[" + y + "]", "{\"r\": " + y + "}")) {
      Files.writeString(
          answer,
          "{\"format\": 1, \"status\": \"optimal\", \"x\": [1], \"y\": " + vector + stated + "}");
      assertThat(
              SolutionFiles.read(ProgramFiles.read(program, false).program(), answer, 1, note -> {})
                  .y()
                  .orElseThrow())
          .containsExactly(2);
    }
  }
}
