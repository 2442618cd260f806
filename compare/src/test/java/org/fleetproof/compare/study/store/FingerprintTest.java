package org.fleetproof.compare.study.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.fleetproof.cases.Cases;
import org.fleetproof.compare.cli.DepotFiles;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Sessions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FingerprintTest {
  private static List<String> changed(Problem one, Problem other) {
    Map<String, String> before = Fingerprint.of(one).parts();
    Map<String, String> after = Fingerprint.of(other).parts();
    return before.keySet().stream()
        .filter(part -> !part.equals(Fingerprint.CENTRED))
        .filter(part -> !before.get(part).equals(after.get(part)))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name                    | "other"                | []
          timing                  | "applied"              | [grid, coupling]
          fleet.initial[0].soc    | [0.2, 0.55]            | [start, vehicles]
          fleet.vehicles          | 400                    | [vehicles]
          modes[1].powerKw        | 21                     | [modes, vehicles]
          modes[0].socPerHour     | -0.0013897             | [modes, vehicles]
          switches[1].rushCost    | 20.000001              | [switches]
          switches[1].cost        | 0.04000000000000001    | []
          switches[1].cost        | {steps: [[0, 0.04]]}   | []
          switches[1].cost | {steps: [[0, 0.04], [4, 1]]} | [switches]
          pricePerKwh.steps[1][1] | 0.12000001             | [prices]
          modes[1].maxShare       | 0.34                   | [coupling]
          modes[1].minShare       | 0.01                   | [coupling]
          finalSoc.atLeast        | 0.71                   | [coupling, vehicles]
          finalSoc.exceptShare    | 0.02                   | [coupling]
          """)
  void eachKeyOfACaseMovesItsOwnParts(String key, String value, String parts) {
    assertThat(
            changed(
                Cases.load("peak-pricing").problem(),
                Cases.load("peak-pricing", 1, Map.of(key, value)).problem()))
        .hasToString(parts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          groups   | groups[1].name                   | "other" | []
          groups   | groups[1].arriveHour             | 2.5     | [grid, coupling]
          groups   | groups[1].fleet.initial[0].soc   | [0, 0.2] | [start, vehicles]
          groups   | groups[1].modes[1].socPerHour    | 0.19    | [modes, vehicles]
          groups   | groups[1].modes[1].maxShare      | 0.6     | [coupling]
          groups   | groups[1].switches[0].cost       | 0.02    | [switches]
          groups   | groups[1].finalSoc.shortfallCost | 201     | [prices]
          groups   | site.exportPricePerKwh           | 0.04    | [coupling]
          sessions | site.demandChargePerKw           | 0.7     | [prices]
          sessions | sessions.unservedPerKwh          | 2       | [sessions]
          sessions | sessions.switchCost              | 0.1     | [vehicles]
          sessions | site.maxKw                       | 99      | [site]
          """)
  void eachKeyOfADepotMovesItsOwnParts(
      String kind, String key, String value, String parts, @TempDir Path folder)
      throws IOException {
    String file =
        (kind.equals("groups") ? DepotFiles.groups(folder) : DepotFiles.sessions(folder))
            .toString();

    assertThat(
            changed(Cases.load(file).problem(), Cases.load(file, 1, Map.of(key, value)).problem()))
        .hasToString(parts);
  }

  @Test
  void aSessionsTimeCountsToTheMinute() {
    DoubleFunction<Problem> leaving =
        hour ->
            FleetModel.of(
                Scenario.builder("one")
                    .grid(4, 3600)
                    .sessions(Sessions.builder(1).add(0, hour, 12, 10).build())
                    .build());

    assertThat(changed(leaving.apply(2.1), leaving.apply(2.2)))
        .containsExactly(Fingerprint.SESSIONS);
    assertThat(changed(leaving.apply(2.1), leaving.apply(2.101))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "x, z, []",
    "cost 3, cost 4, [objective]",
    "row 2, row 7, [matrix]",
    "row 5, row 6, [bounds]"
  })
  void aProgramIsKnownByItsNumbers(String from, String to, String parts, @TempDir Path folder)
      throws IOException {
    String mps =
        "NAME t\nROWS\n N cost\n G row\nCOLUMNS\n x cost 3 row 2\nRHS\n rhs row 5\nENDATA\n";
    Problem one =
        ProgramFiles.read(Files.writeString(folder.resolve("one.mps"), mps), false).program();
    Problem other =
        ProgramFiles.read(
                Files.writeString(folder.resolve("other.mps"), mps.replace(from, to)), false)
            .program();

    assertThat(changed(one, other)).hasToString(parts);
  }

  @Test
  void aDigestIsTheStartOfSha256OverBigEndianWords() {
    // head -c 8 /dev/zero | sha256sum
    assertThat(new Digest().exact(-0.0).hex()).isEqualTo("af5570f5a1810b7af78caf4bc70a660f");
  }
}
