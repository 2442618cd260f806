package org.fleetproof.solvers.internal.hosting.outside;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutsideSolverTest {
  private static final String RIGHT =
      "{\"status\": \"optimal\", \"objective\": 5, \"x\": [1], \"y\": [2], \"seconds\": 0.25,"
          + " \"iterations\": 7}";

  @TempDir Path folder;

  private Run run(String script) throws IOException {
    return Run.of(Scripts.solver(folder, script), Scripts.program(), Settings.defaults());
  }

  @Test
  void certifiesARightAnswerAndTakesItsOwnTime() throws IOException {
    Run run = run(Scripts.answering(RIGHT));
    assertThat(run.check().proves(Status.OPTIMAL)).isTrue();
    assertThat(run.solveSeconds()).isEqualTo(0.25);
    assertThat(run.answer().iterations()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({"4, 4", "4.0, 4", "null,", "0,", "1.5,", "1e99,", "'\"auto\"',", "[2],"})
  void takesTheNumberOfThreadsOnlyIfItIsACount(String given, Integer threads) throws IOException {
    Run run = run(Scripts.answering(RIGHT.replace("{", "{\"threads\": " + given + ", ")));
    assertThat(run.check().proves(Status.OPTIMAL)).isTrue();
    assertThat(run.answer().threads())
        .isEqualTo(threads == null ? OptionalInt.empty() : OptionalInt.of(threads));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"status\": \"optimal\", \"objective\": 4, \"x\": [1], \"y\": [2]}",
        "{\"status\": \"optimal\", \"x\": 0.5, \"y\": 2}",
        "{\"status\": \"optimal\", \"x\": [NaN]}",
        "{\"status\": \"optimal\", \"x\": [null]}",
        "{\"status\": \"optimal\"}"
      })
  void passesFalseClaimsToTheChecker(String solution) throws IOException {
    Run run = run(Scripts.answering(solution));
    assertThat(run.answer().status()).isEqualTo(Status.OPTIMAL);
    assertThat(run.check().verdict()).isEqualTo(Verdict.REFUTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | it is empty
          {"status": "optimal", "x": [1 | column 1: this is not valid JSON
          {"x": [1]} | status is missing
          {"status": "solved"} | Give one of "optimal", "infeasible"
          {"status": "optimal", "x": [1, 2]} | x has 2 entries, but the problem has 1 columns
          {"status": "optimal", "x": [[1]]} | x[0] is [1]. Give a number
          {"status": "optimal", "seconds": -1} | seconds is -1
          {"status": "limit", "ySign": -1} | ySign is -1
          {"status": "limit", "y_sign": "plus"} | Did you mean "ySign"
          {"format": 2, "status": "optimal"} | reads format 1
          {"status": "limit"} {"status": "optimal"} | there is more after
          {"status": "error", "message": "no licence"} | no licence
          """)
  void explainsAnUnusableSolution(String solution, String reason) throws IOException {
    Answer answer = run(Scripts.answering(solution)).answer();
    assertThat(answer.status()).isEqualTo(Status.ERROR);
    assertThat(answer.message()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({"plus, 2", "minus, -2"})
  void takesYWithTheSignThatTheFileStates(String sign, String y) throws IOException {
    String stated = RIGHT.replace("[2]", "[" + y + "], \"ySign\": \"" + sign + "\"");
    assertThat(run(Scripts.answering(stated)).answer().y().orElseThrow()).containsExactly(2);
  }

  @Test
  void writesTheProblemAndTheSettings() throws IOException {
    Solver solver =
        Scripts.solver(folder, "cp \"$1\" seen.json", "\"options\": {\"step\": \"A step.\"}");
    String awkward = "\"; $(touch x)\n";
    Run.of(
        solver,
        Scripts.program(),
        Settings.defaults().withTolerance(1e-4).withOption("step", awkward));
    JsonNode seen = new ObjectMapper().readTree(folder.resolve("seen.json").toFile());
    assertThat(seen.get("tolerance").asDouble()).isEqualTo(1e-4);
    assertThat(seen.get("timeLimitSeconds").asDouble()).isEqualTo(600);
    assertThat(seen.get("options").get("step").asText()).isEqualTo(awkward);
    assertThat(
            Stream.of(
                    "c",
                    "constant",
                    "aRow",
                    "aColumn",
                    "aValue",
                    "b",
                    "nonnegativeRows",
                    "maxIterations")
                .map(key -> seen.get(key).toString()))
        .containsExactly("[2.0]", "3.0", "[0]", "[0]", "[-1.0]", "[-1.0]", "1", "null");
    assertThat(Files.readAllLines(folder.resolve("seen.json")))
        .hasSize(seen.size() + 2)
        .contains("\"coneSizes\": [],", "\"c\": [2.0],")
        .anyMatch(line -> line.startsWith("\"options\": {\"step\": \""));
  }

  @Test
  void passesArgumentsWithoutAShell() throws IOException {
    Scripts.register(folder, "printf '%s\\n' \"$3\" \"$4\" > seen");
    Path file =
        Files.writeString(
            folder.resolve("own.json"),
            "{\"name\": \"own\", \"command\": [\"sh\", \"solve.sh\", \"{problem}\", \"{solution}\","
                + " \"a b; $HOME *\", \"--tol={tolerance}\"]}");
    Run.of(new OutsideSolver(RegistrationFile.read(file)), Scripts.program(), Settings.defaults());
    assertThat(Files.readAllLines(folder.resolve("seen")))
        .containsExactly("a b; $HOME *", "--tol=1e-6");
  }

  @Test
  void declinesWhatItsRegistrationRulesOut() throws IOException {
    FleetModel cones = FleetModel.of(Scenarios.peakPricing());
    assertThat(Scripts.solver(folder, "", "\"problemClass\": \"QP\"").whyUnsupported(cones))
        .get()
        .asString()
        .contains("up to QP");
    assertThat(Scripts.solver(folder, "", "\"maxUnknowns\": 10").whyUnsupported(cones))
        .get()
        .asString()
        .contains("up to 10 unknowns");
  }

  @Test
  void saysWhatToInstall() throws IOException {
    String install = "\"install\": \"Install it\"";
    assertThat(
            Scripts.solver(folder, "", "\"probe\": [\"absent-program\"]", install)
                .whyUnsupported(Scripts.program()))
        .contains("absent-program is not on the PATH. Install it");
    assertThat(
            Scripts.solver(
                    folder, "echo no module; exit 1", "\"probe\": [\"sh\", \"solve.sh\"]", install)
                .whyUnsupported(Scripts.program()))
        .get()
        .asString()
        .endsWith("no module. Install it");
  }

  @Test
  void changesItsVersionWithItsScript() throws IOException {
    String first = Scripts.solver(folder, "true").version();
    assertThat(Scripts.solver(folder, "true").version()).isEqualTo(first);
    assertThat(Scripts.solver(folder, "false").version()).isNotEqualTo(first);
  }
}
