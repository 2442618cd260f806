package org.fleetproof.solvers.internal.hosting.outside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointsFileTest {
  /** Hands in the file "points" if it is asked to. */
  private static final String SCRIPT =
      """
      target=$(sed -n 's/^"pointsFile": "\\(.*\\)",$/\\1/p' "$1")
      if [ -n "$target" ]; then cp points "$target"; fi
      echo '{"status": "optimal", "x": [1], "y": [2], "seconds": 9}' > "$2"
      """;

  @TempDir Path folder;
  private final List<String> seen = new ArrayList<>();

  private final Monitor watcher =
      new Monitor() {
        @Override
        public boolean progress(long iteration, double seconds, Supplier<Answer> current) {
          Answer point = current.get();
          if (point.x().isPresent()) {
            String claim = point.status() + " " + point.objective().isPresent();
            seen.add(iteration + " " + seconds + " " + point.x().get()[0] + " " + claim);
          }
          return true;
        }

        @Override
        public boolean wantsPoints() {
          return true;
        }
      };

  private Answer answer(String points, Monitor monitor) throws IOException {
    Files.writeString(folder.resolve("points"), points.replace('\'', '"'));
    return Run.of(Scripts.solver(folder, SCRIPT), Scripts.program(), Settings.defaults(), monitor)
        .answer();
  }

  @Test
  void showsThePointsWithoutTheirClaims() throws IOException {
    Answer answer =
        answer(
            """
            {'iteration': 1, 'seconds': 0.5, 'x': [NaN], 'status': 'optimal', 'objective': 5}
            {'x': [2], 'y': [1], 'error': 0,
             'seconds': 1, 'iterations': 4}
            """,
            watcher);
    assertThat(seen).containsExactly("1 0.5 NaN LIMIT false", "4 1.0 2.0 LIMIT false");
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.iterations()).isEqualTo(4);
  }

  @Test
  void asksForNoneUnlessTheyAreWanted() throws IOException {
    assertThat(answer("broken", (iteration, seconds, current) -> true).status())
        .isEqualTo(Status.OPTIMAL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'iteration': 2, 'seconds': 1, 'x': [1    | point 2 of its points file: line 2
          [{'iteration': 2}]                        | point 2 of its points file is no JSON object
          {'iteration': 1, 'seconds': 1, 'x': [1]}  | "iteration" that is a whole number from 2
          {'iteration': 2, 'x': [1]}                | needs "seconds"
          {'iteration': 2, 'seconds': 0, 'x': [1]}  | at least 1
          {'iteration': 2, 'seconds': 10, 'x': [1]} | is later than the answer
          {'iteration': 2, 'seconds': 1, 'x': [1, 2]} | is unusable: x has 2 entries
          {'iteration': 2, 'seconds': 1, 'error': 0}  | holds nothing to judge
          """)
  void explainsAnUnusablePoint(String second, String reason) throws IOException {
    Answer answer = answer("{'iteration': 1, 'seconds': 1, 'x': [1]}\n" + second, watcher);
    assertThat(answer.status()).isEqualTo(Status.ERROR);
    assertThat(answer.message()).contains(reason);
  }

  @Test
  void limitsTheirNumberAndSize() throws IOException {
    String many =
        IntStream.rangeClosed(0, PointsFile.MOST_POINTS)
            .mapToObj(iteration -> "{'iteration': " + iteration + ", 'seconds': 1, 'x': [1]}\n")
            .collect(Collectors.joining());
    assertThat(answer(many, watcher).message()).contains("more than 1000 points");
    String large = "{'iteration': 1, 'seconds': 1, 'x': [" + "1,".repeat(600_000) + "1]}";
    assertThat(answer(large, watcher).message()).contains("takes more than 1 MB");
  }
}
