package org.fleetproof.compare.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.output.Told;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.compare.study.store.Store;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.model.check.Answer;
import org.fleetproof.solvers.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReuseTest {
  private static final String BASE = "'cases': ['tiny.json'], 'solvers': ['s']";

  @TempDir Path folder;
  private final AtomicInteger solves = new AtomicInteger();
  private final Solver counted = Studies.altered("s", (problem, answer) -> count(answer));

  private Answer count(Answer answer) {
    solves.incrementAndGet();
    return answer;
  }

  private int ran(String keys) {
    return Studies.run(Studies.write(folder, keys), counted).ran();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BASE + ", 'tolerances': 1e-5",
        BASE + ", 'timeLimitSeconds': 100",
        BASE + ", 'maxIterations': 5000",
        BASE + ", 'memoryLimit': '4G'",
        BASE + ", 'seed': 2",
        BASE + ", 'simulate': {}",
        BASE + ", 'trace': true",
        BASE + ", 'repeats': 2",
        BASE + ", 'vary': {'refine': [1, 2]}",
        BASE + ", 'vary': {'modes[charge].targetShare': [0.5, 0.500001]}",
        "'cases': ['tiny.json'], 'solvers': [{'solver': 's', 'options': {'a': 1}}]"
      })
  void whatDecidesAResultIsInItsKey(String changed) {
    assertThat(ran(BASE)).isOne();
    assertThat(ran(changed)).isOne();
    assertThat(ran(changed) + ran(BASE)).isZero();
  }

  @Test
  void aResultStoredWithoutItsThreadsIsReused() throws IOException {
    Solver threaded = Studies.altered("s", (problem, answer) -> count(answer).withThreads(3));
    Path study = Studies.write(folder, BASE);
    Studies.run(study, threaded);
    assertThat(Told.document(Studies.analyse(study, threaded)).footnotes())
        .contains("Most threads in a run: 3 for s.");

    Path stored = Studies.stored(folder.resolve("study.runs")).get(0);
    Files.writeString(stored, Files.readString(stored).replace("\"threads\":3,", ""));

    assertThat(Told.document(Studies.analyse(study, threaded)).footnotes())
        .contains("Most threads in a run: unknown for s.");
    assertThat(solves).hasValue(1);
  }

  @Test
  void namesPathsAndLayoutAreNot() throws IOException {
    ran(BASE);
    Files.writeString(
        folder.resolve("copy.json"),
        "// a copy\n" + Studies.TINY_CASE.replace("tiny", "other").replace("idle", "rest"));

    assertThat(
            ran(
                "'name': 'new', 'cases': ['copy.json'], 'solvers': [{'solver': 's', 'label':"
                    + " 'mine'}]"))
        .isZero();
  }

  @Test
  void aChangedCaseOrSolverVersionIsRunAgain() throws IOException {
    ran(BASE);
    Files.writeString(folder.resolve("tiny.json"), Studies.TINY_CASE.replace("0.1}", "0.2}"));

    assertThat(ran(BASE)).isOne();
    assertThat(
            Studies.run(folder.resolve("study.json"), new Studies.Altered("s", "2", (p, a) -> a))
                .ran())
        .isOne();
  }

  @Test
  void aCaseThatChangesUnderTheStudyIsNotStoredUnderItsOldKey() {
    Path file = Studies.write(folder, BASE + ", 'vary': {'refine': [1, 2]}");
    Solver editing =
        Studies.altered(
            "s",
            (problem, answer) -> {
              AtomicFile.write(
                  folder.resolve("tiny.json"), Studies.TINY_CASE.replace("0.1}", "0.2}"));
              return answer;
            });

    assertThatThrownBy(() -> Studies.run(file, editing))
        .hasMessageContaining("changed while the study ran");
    assertThat(Studies.stored(folder.resolve("study.runs"))).hasSize(1);
  }

  @Test
  void aCrashIsReportedAndTriedAgain() {
    Solver crashing =
        Studies.altered(
            "s",
            (problem, answer) -> {
              throw new IllegalStateException("broken");
            });
    RunRecord crash =
        Studies.run(Studies.write(folder, BASE), crashing).observations().get(0).result();

    assertThat(crash.crashed()).isTrue();
    assertThat(crash.reasons().get(0)).contains("broken");
    assertThat(ran(BASE)).isOne();
    assertThat(ran(BASE)).isZero();
  }

  @Test
  void aStoredResultReadsBackAsItWasAndADamagedOneCountsAsAbsent() throws IOException {
    Path file = Studies.write(folder, BASE + ", 'trace': true, 'simulate': {}");
    Observation first = Studies.run(file, counted).observations().get(0);
    Store store = new Store(folder.resolve("study.runs"));
    String key = first.run().key();
    Path stored = Studies.stored(store.folder()).get(0);
    String text = Files.readString(stored);
    assertThat(store.answer(key)).contains(first.result());

    List<String> damaged =
        new ArrayList<>(List.of("null", "[]", "{}", "\0\0\0\0", "[".repeat(100_000), text + "}"));
    damaged.add(text.replace(key, "0".repeat(key.length())));
    damaged.add(text.replace("\"format\":1", "\"format\":2"));
    damaged.add(text.replace("\"verdict\":\"certified\"", "\"verdict\":null"));
    IntStream.iterate(0, end -> end < text.length(), end -> end + 37)
        .forEach(end -> damaged.add(text.substring(0, end)));
    for (String content : damaged) {
      Files.writeString(stored, content);
      assertThat(store.find(key)).isEmpty();
    }
    Path foreign = Files.writeString(store.folder().resolve("notes.json"), "mine");

    assertThat(Studies.run(file, counted).ran()).isOne();
    assertThat(store.answer(key)).isPresent();
    assertThat(foreign).hasContent("mine");
  }

  @Test
  void theWarmUpAndTheTraceAreSolvesOfTheirOwn() {
    Solver clocked =
        Studies.altered("s", (problem, answer) -> count(answer).withIterations(solves.get()));
    Path file =
        Studies.write(folder, BASE + ", 'warmUpSeconds': 1e-9, 'trace': true, 'repeats': 2");

    List<Observation> repeats = Studies.run(file, clocked).observations();

    // The solves in order: warm-up, first repeat, trace, second repeat.
    assertThat(repeats).extracting(repeat -> repeat.result().iterations()).containsExactly(2L, 4L);
    assertThat(repeats)
        .extracting(repeat -> repeat.result().trace().isEmpty())
        .containsExactly(false, true);
  }
}
