package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.compare.study.Studies;
import org.fleetproof.compare.study.plan.Plan;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.internal.hosting.outside.OutsideSolver;
import org.fleetproof.solvers.internal.hosting.outside.RegistrationFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyCommandTest {
  private static final String TINY = "'cases': ['tiny.json'], 'solvers': ['dual']";

  @TempDir Path folder;

  @Test
  void shardsInStoresOfTheirOwnMergeIntoTheWholeStudy() {
    Path file =
        Studies.write(
            folder, TINY + ", 'repeats': 2, 'vary': {'pricePerKwh': " + Studies.prices(7) + "}");
    List<Integer> sizes = new ArrayList<>();
    for (int shard = 1; shard <= 3; shard++) {
      sizes.add(
          Cli.run(
                  "study",
                  file,
                  "--shard",
                  shard + "/3",
                  "--store",
                  folder.resolve("s" + shard),
                  "--json")
              .json()
              .get("ran")
              .asInt());
    }
    assertThat(sizes).containsExactly(6, 4, 4);

    Cli partial =
        Cli.run("study", file, "--json", "--merge", folder.resolve("s1"), folder.resolve("s2"));
    assertThat(partial.exitCode()).isOne();
    assertThat(partial.json().get("missing").asInt()).isEqualTo(4);

    Cli merged = Cli.run("study", file, "--json", "--merge", folder.resolve("s3"));
    JsonNode whole = Cli.run("study", file, "--json", "--fresh").json();
    assertThat(merged.exitCode()).isZero();
    assertThat(whole.get("ran").asInt()).isEqualTo(14);
    assertThat(Studies.untimed(merged.json())).isEqualTo(Studies.untimed(whole));
  }

  @Test
  void casesMayBeNamesFilesAndFoldersAndTheFileMayComeFromWindows() throws IOException {
    Path file =
        Studies.write(
            folder,
            "/* all */ 'cases': ['.', 'more\\\\b.json', 'peak-pricing-as-printed',], 'solvers':"
                + " 'dual'");
    Files.writeString(file, Files.readString(file), java.nio.charset.StandardCharsets.UTF_16);
    Files.writeString(
        Files.createDirectory(folder.resolve("more")).resolve("b.json"), Studies.TINY_CASE);
    Files.writeString(folder.resolve("notes.txt"), "no case");
    Files.writeString(folder.resolve("case.schema.json"), "{}");

    JsonNode runs = Cli.run("study", file, "--json").json().get("runs");

    assertThat(runs.findValuesAsText("problem"))
        .containsExactly("tiny.json", "more/b.json", "peak-pricing-as-printed");
    assertThat(runs.findValuesAsText("status")).containsExactly("optimal", "optimal", "infeasible");
  }

  @Test
  void itPrintsTablesAndSaysWhatItWrote() {
    Cli cli = Cli.run("study", Studies.write(folder, TINY), "--out", folder.resolve("out"));

    assertThat(cli.exitCode()).isZero();
    assertThat(cli.out())
        .containsPattern("virtual best +100%")
        .contains("runs.csv", "study.tex", "1 run: 1 done now");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          'cases': ['tiny.json'], 'solvers': ['duel']                                 | Did you mean "dual"?
          'cases': ['peak-prising'], 'solvers': ['dual']                              | Did you mean "peak-pricing"?
          'cases': [], 'solvers': ['dual']                                            | cases is []. Give at least one entry.
          'cases': ['tiny.json'], 'solvers': [{'solver': 'dual', 'command': ['x']}]   | solvers[0].command is an unknown key
          'cases': ['tiny.json'], 'solvers': ['dual', {'solver': 'dual'}]             | both called "dual"
          'cases': ['tiny.json'], 'solvers': [{'solver': 'cp-paper', 'options': {'tua': 1}}] | Did you mean "tau"?
          TINY, 'tolerance': 1e-6                                                     | Did you mean "tolerances"?
          TINY, 'tolerances': [1e-6, 0.000001]                                        | The list has that already
          TINY, 'tolerances': [2]                                                     | tolerances[0]: the tolerance is 2
          TINY, 'simulate': {'draw': {'solver': 'duel'}}                              | The study has no such solver. Did you mean "dual"?
          TINY, 'repeats': 0                                                          | repeats is 0
          TINY, 'vary': {'refine': [1, 1.5]}                                          | vary.refine[1] is 1.5
          TINY, 'vary': {'pricePerKw': [1]}                                           | Did you mean "pricePerKwh"?
          TINY, 'vary': {'modes[1].maxShare': [0.5, 33]}                              | maxShare is 33
          TINY, 'simulate': {'dispatch': 'best'}                                      | simulate.dispatch:
          TINY, 'repeats': 2000000000, 'tolerances': [0.1, 0.2]                       | 4000000000 runs, and the limit is 200000
          TINY, 'simulate': {'seeds': 2000000000}                                     | simulations, and the limit is
          TINY, 'simulate': {'vehicles': [10, 2000000000]}                            | Simulate at most
          TINY, 'memoryLimit': 'plenty'                                               | memoryLimit
          """)
  void aFaultInTheFileIsNamedBeforeAnythingRuns(String keys, String message) {
    Cli cli = Cli.run("study", Studies.write(folder, keys.replace("TINY", TINY)));

    assertThat(cli.exitCode()).isEqualTo(2);
    assertThat(cli.err()).contains(message);
    assertThat(folder.resolve("study.runs")).doesNotExist();
  }

  @Test
  void aProductBeyondAnyIntegerIsRefusedWithoutBeingExpanded() {
    String vary =
        IntStream.range(0, 30)
            .mapToObj(i -> "'k" + i + "': " + Studies.prices(10))
            .collect(Collectors.joining(", "));

    assertThat(Cli.run("study", Studies.write(folder, TINY + ", 'vary': {" + vary + "}")).err())
        .contains("1e30 runs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--shard=0/2",
        "--shard=3/2",
        "--shard=1",
        "--jobs=0",
        "--tasks=2",
        "--merge=nowhere"
      })
  void aWrongOptionIsRefused(String option) {
    Cli cli = Cli.run("study", Studies.write(folder, TINY), option);

    assertThat(cli.exitCode()).isEqualTo(2);
    assertThat(cli.err()).contains(option.replaceFirst("=.*", ""));
  }

  @Test
  void aSolversOwnMemoryLimitOverridesTheStudys() {
    Path file =
        Studies.write(
            folder,
            "'cases': ['tiny.json'], 'memoryLimit': '2G', 'solvers': ['dual', {'solver': 'cp',"
                + " 'memoryLimit': '512M'}]");

    assertThat(Study.read(file, Solvers.all()).methods())
        .extracting(method -> method.settings().memoryLimitBytes().orElseThrow())
        .containsExactly(2L << 30, 512L << 20);
  }

  @ParameterizedTest
  @CsvSource({"study.json, would replace", "study.baseline.json, would replace", "., is a folder"})
  void regressRefusesAJunitFileThatWouldDoHarm(String name, String message) {
    Cli cli =
        Cli.run(
            "regress", Studies.write(folder, TINY), "--update", "--junit", folder.resolve(name));

    assertThat(cli.exitCode()).isEqualTo(2);
    assertThat(cli.err()).contains(message);
  }

  @Test
  void everyShippedStudyPlans() throws IOException {
    Path example = Surroundings.root().resolve("examples/solvers/numpy-dual.json");
    List<Solver> solvers = new ArrayList<>(Solvers.all());
    solvers.add(new OutsideSolver(RegistrationFile.read(example)));
    try (Stream<Path> files = Files.list(Surroundings.root().resolve("examples/studies"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".json")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Plan.of(Study.read(file, solvers), note -> {}).runs()).isNotEmpty());
    }
  }
}
