package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fleetproof.cases.internal.suite.Suite;
import org.fleetproof.compare.study.Studies;
import org.fleetproof.compare.study.plan.Plan;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The suite's names on the command line and in a study. */
class SuiteCommandsTest {
  @TempDir Path folder;

  private Path study(String cases) {
    return Studies.write(folder, "'solvers': 'dual', 'cases': " + cases);
  }

  private List<String> planned(String cases) {
    return Plan.of(Study.read(study(cases), Solvers.all()), note -> {}).runs().stream()
        .map(run -> run.variant().label())
        .toList();
  }

  @Test
  void aStudyTakesTiersAndInstancesAndRunsEachOnce() {
    assertThat(planned("['suite/tiny', 'suite/tiny-3', 'suite@7/small-07']"))
        .hasSize(31)
        .startsWith("suite/tiny-01")
        .endsWith("suite/tiny-30", "suite@7/small-07");
  }

  @Test
  void aFolderOrFileBesideTheStudyWinsOverTheSuite() throws IOException {
    Path tiny = Files.createDirectories(folder.resolve("suite/tiny"));
    Files.writeString(tiny.resolve("mine.json"), Studies.TINY_CASE);
    Files.writeString(folder.resolve("suite/small-99"), Studies.TINY_CASE);

    assertThat(planned("['suite/tiny', 'suite/small-99']"))
        .containsExactly("suite/tiny/mine.json", "suite/small-99");
  }

  @Test
  void benchTakesATier() {
    JsonNode json =
        Cli.run("bench", "suite/tiny", "--solvers=dual", "--budget=1e-9", "--no-cold", "--json")
            .json();

    assertThat(json.get("timings").findValuesAsText("case"))
        .isEqualTo(Suite.instances("suite/tiny"));
  }

  @Test
  void aPrintedInstanceIsACaseWithItsOptimum() throws IOException {
    Path copy =
        Files.writeString(folder.resolve("copy.json"), Cli.run("cases", "suite/small-07").out());

    JsonNode compared = Cli.run("compare", copy, "--solvers", "dual", "--json").json();

    assertThat(compared.get("verdict").asText()).isEqualTo("pass");
    assertThat(compared.at("/storedOptimum/objective").asDouble())
        .isNotZero()
        .isEqualTo(
            Cli.run("inspect", "suite/small-07", "--json")
                .json()
                .at("/storedOptimum/value")
                .asDouble());
  }

  @Test
  void aWrongNameIsBadInput() {
    assertThat(
            List.of(
                Cli.run("bench", "suite/smal"),
                Cli.run("cases", "suite/smal-07"),
                Cli.run("solve", "suite/smal-07"),
                Cli.run("study", study("'suite/smal'"))))
        .allSatisfy(
            cli -> {
              assertThat(cli.exitCode()).isEqualTo(2);
              assertThat(cli.err()).contains("no tier \"smal\". Did you mean \"small\"?");
            });
  }
}
