package org.fleetproof.formats.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolutionFilesTest {
  @TempDir Path folder;

  private Answer read(Problem problem, String members) throws IOException {
    return SolutionFiles.read(
        problem,
        Files.writeString(folder.resolve("s.json"), "{" + members.replace('\'', '"') + "}"),
        1,
        note -> {});
  }

  @Test
  void aFileHoldsTheUsersSignAndEveryDigit() throws IOException {
    ConicProgram maximum = Samples.read(folder, "a.qps", Samples.QPS);
    double[] x = {0.1 + 0.2, -1e-300, 3, Double.NaN, 1e22};
    Path file = folder.resolve("s.json");
    SolutionFiles.write(maximum, Answer.of(Status.LIMIT).withX(x).withObjective(-2.5), file);

    assertThat(Files.readString(file)).contains("\"objective\": 2.5", "null");
    Answer answer = SolutionFiles.read(maximum, file, 1, note -> {});
    assertThat(answer.status()).isEqualTo(Status.LIMIT);
    assertThat(answer.objective()).hasValue(-2.5);
    assertThat(Arrays.toString(answer.x().orElseThrow())).isEqualTo(Arrays.toString(x));
    assertThat(answer.y()).isEmpty();
  }

  @Test
  void aNamedValueMayBeNullAndAMissingOneIsZero() throws IOException {
    ConicProgram program = Samples.read(folder, "a.qps", Samples.QPS);
    Answer answer = read(program, "'format': 1, 'status': 'limit', 'x': {'c': 2, 'a': null}");
    assertThat(Arrays.toString(answer.x().orElseThrow())).isEqualTo("[NaN, 0.0, 2.0, 0.0, 0.0]");
  }

  @Test
  void conesOnVariablesGetTheirMultipliersFromTheReducedCosts() throws IOException {
    ConicProgram program = Samples.read(folder, "a.cbf", Samples.CBF);
    assertThat(
            read(program, "'format': 1, 'status': 'limit', 'y': [1, 2, 3, 4, 5], 'by': 'me'")
                .y()
                .orElseThrow())
        .containsExactly(1, 2, 3, 4, 5, -4, 4, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'format': 2, 'status': 'optimal'                    | needs a newer version
          'format': 1, 'status': 'solved'                     | Give one of
          'format': 1, 'status': 'optimal'                    | x is missing
          'format': 1, 'status': 'optimal', 'x': [1, 2]       | x has 2 entries, but a has 5 columns
          'format': 1, 'status': 'infeasible', 'y': [1]       | y has 1 entries, but a has 5 rows
          'format': 1, 'status': 'optimal', 'x': [1, 'two']   | x[1]
          'format': 1, 'status': 'limit', 'objectve': 1       | Did you mean "objective"?
          """)
  void refusesAMalformedSolution(String members, String reason) throws IOException {
    ConicProgram program = Samples.read(folder, "a.qps", Samples.QPS);
    assertThatThrownBy(() -> read(program, members))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("s.json", reason);
  }
}
