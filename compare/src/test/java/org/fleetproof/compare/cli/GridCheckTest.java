package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.fleetproof.cases.Cases;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridCheckTest {
  private static List<String> grids(JsonNode json) {
    return json.get("gridCheck")
        .valueStream()
        .map(grid -> grid.get("steps") + "x" + grid.get("cells"))
        .toList();
  }

  private static FleetModel load(String name, Map<String, String> keys) {
    return (FleetModel) Cases.load(name, 1, keys).problem();
  }

  @Test
  void anOptimumThatTheGridDecidesSaysSoInItsHeadline() {
    JsonNode json = Cli.run("solve", "signal-tracking", "--json").json();
    FleetModel finer = load("signal-tracking", Map.of("socCells", "80"));
    double optimum =
        Run.of(Solvers.named("cp"), finer, Settings.defaults()).check().objective().orElseThrow();

    assertThat(grids(json)).containsExactly("40x80", "80x40");
    assertThat(json.at("/gridCheck/0/objective").asDouble())
        .isCloseTo(optimum, within(1e-3 * optimum));
    assertThat(Cli.run("solve", "signal-tracking").out().lines().findFirst().orElseThrow())
        .contains("The grid matters", "80 cells the optimum is 0.30");
    assertThat(
            Cli.run("compare", "signal-tracking", "--solvers=dual", "--json")
                .json()
                .get("summary")
                .asText())
        .contains("The grid matters");
  }

  @Test
  void oneThatItDoesNotIsNotFlagged() {
    assertThat(Cli.run("solve", "suite/tiny-03").out())
        .doesNotContain("The grid matters")
        .contains("On other grids");
  }

  @Test
  void sessionsHaveNoGridToCheck() {
    assertThat(Cli.run("solve", "workplace-day", "--json").json().get("gridCheck")).isEmpty();
  }

  @Test
  void aLargeCaseIsTriedOnCoarserGrids() {
    assertThat(grids(Cli.run("solve", "peak-pricing", "--refine=16", "--json").json()))
        .containsExactly("640x80", "320x160");
  }

  @Test
  void eachGroupsCellsAreRefined() {
    JsonNode json = Cli.run("solve", "mixed-depot", "--json").json();
    double refined =
        Cli.run("solve", "mixed-depot", "--refine=2", "--no-grid-check", "--json")
            .json()
            .get("objective")
            .asDouble();

    assertThat(json.at("/gridCheck/1/objective").asDouble())
        .isCloseTo(refined, within(1e-3 * refined));
  }

  @ParameterizedTest
  @CsvSource({"solve, --no-grid-check", "compare, --no-grid-check", "solve, --max-iterations=1"})
  void itIsSkippedOnRequestAndWithoutACertificate(String command, String option) {
    String solver = command.equals("solve") ? "--solver=dual" : "--solvers=dual";

    assertThat(grids(Cli.run(command, "peak-pricing", solver, option, "--json").json())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "small-depot  | finalSoc    | {\"atLeast\": 0.8, \"shortfallCost\": 100} | 100",
        "small-depot  | description | \"a limit on misses\"                       | 800",
        "depot-v2g    | horizonHours | 672                                        | 100"
      })
  void withoutSocCellsARulePicksThem(String name, String key, String value, int cells) {
    assertThat(load(name, Map.of("socCells", "null", key, value)).cells()).isEqualTo(cells);
  }

  @Test
  void theRulePicksForEachGroupThatHasNone() {
    FleetModel model = load("mixed-depot", Map.of("socCells", "null", "groups[2].socCells", "7"));

    assertThat(model.chain().blocks()).extracting(Block::cells).containsExactly(100, 800, 7);
  }
}
