package org.fleetproof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.cases.internal.casefile.BundledCases;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CasesTest {
  private static final String PEAK = BundledCases.text("peak-pricing");

  @TempDir Path folder;

  private Case load(String text) throws IOException {
    return Cases.load(Files.writeString(folder.resolve("case.json"), text).toString());
  }

  @Test
  void everyIndependentOptimumIsBundledWithItsCase() throws IOException {
    Map<List<String>, String[]> rows = new LinkedHashMap<>();
    for (String table : List.of("cases/optima.csv", "cases/corrected.csv")) {
      Files.readAllLines(Surroundings.shared(table)).stream()
          .skip(1)
          .map(row -> row.split(",", -1))
          .forEach(cells -> rows.put(List.of(cells[0], cells[1]), cells));
    }
    for (String[] cells : rows.values()) {
      if (!cells[0].equals("market-day")) {
        Path original = Surroundings.shared("cases/" + cells[0] + ".json");
        StoredOptimum stored =
            Cases.load(original.toString(), Integer.parseInt(cells[1]))
                .storedOptimum()
                .orElseThrow();
        assertThat(stored.status().label()).isEqualTo(cells[2]);
        assertThat(stored.value())
            .isEqualTo(
                cells[3].isEmpty() ? Double.POSITIVE_INFINITY : Double.parseDouble(cells[3]));
      }
    }
  }

  @Test
  void anOptimumBelongsToTheContentAndTheGrid() throws IOException {
    assertThat(load(PEAK.replace("450", "4.5e2")).storedOptimum()).isPresent();
    assertThat(load(PEAK.replace("0.17", "0.18")).storedOptimum()).isEmpty();
    assertThat(Cases.load("peak-pricing", 3).storedOptimum()).isEmpty();
    assertThat(Cases.load("peak-pricing", 1, Map.of("timing", "null")).storedOptimum()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void marksCommentsAndTrailingCommasAreFine(String encoding) throws IOException {
    String typed = "\uFEFF// mine\r\n" + PEAK.replace("0.01", "0.01, /* one in a hundred */");
    Path file =
        Files.write(folder.resolve("my case.JSON"), typed.getBytes(Charset.forName(encoding)));
    assertThat(Cases.load(file.toString()).storedOptimum()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-32LE", "UTF-32BE"})
  void wideTextNeedsNoMark(String encoding) throws IOException {
    Path file = Files.write(folder.resolve("wide.json"), PEAK.getBytes(Charset.forName(encoding)));
    assertThat(Cases.load(file.toString()).storedOptimum()).isPresent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "maxShare"       | "maxShaer"             | modes[1].maxShaer is an unknown key. Did you mean "maxShare"?
          "socCells"       | "soc_cells"            | Did you mean "socCells"?
          "vehicles"       | "fiel"                 | Did you mean "file"?
          "socCells": 20,  | "socCells": 20, "socCells": 5, | "socCells" is a duplicate key
          "socCells": 20   | "socCells": 0          | leave it out to have it chosen
          "socCells": 20,  | "socCells": 20         | line 8, column 3: this is not valid JSON
          "socCells": 20   | "socCells": 20.5       | Give a whole number
          "socCells": 20   | "socCells": 1e12       | past the limit
          "socCells": 20   | "socCells": "20"       | without quotation marks
          "format": 1      | "format": 2, "new": 1  | needs a newer version
          "paper"          | "later"                | Give one of "applied", "paper"
          450              | 451                    | does not divide the horizon
          "share": 1       | "share": 0.9           | add up to 0.9
          0.3333333333333333 | 33                   | Did you mean 0.33?
          "maxShare"       | "targetShare"          | only one of targetShare and trackingWeight
          "powerKw": 20    | "powerKw": NaN         | Give a finite number
          "powerKw": 20    | "powerKw": 1e300       | past the limit
          [1, 0.12]        | [3, 0.12]              | pricePerKwh: steps[2] is at hour 2
          [1, 0.12]        | [1, 0,12]              | Give two numbers
          {"steps": [[0, 0.17], [1, 0.12], [2, 0.17], [3.5, 0.12]]} | {"file": "p.csv"} | needs a "start"
          "timing": "paper" | "start": "2024-05-12 07:00" | its offset from UTC
          """)
  void aMistakeIsNamedWithItsFile(String right, String wrong, String message) {
    assertThatThrownBy(() -> load(PEAK.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("case.json: ", message);
  }

  @Test
  void roundedNumbersAreAccepted() {
    Map<String, String> keys =
        Map.of(
            "horizonHours",
            "0.333333",
            "stepSeconds",
            "300",
            "modes[1].maxShare",
            "1.0000000000000002",
            "site.maxKw",
            "1e30");
    assertThat(((FleetModel) Cases.load("peak-pricing", 1, keys).problem()).steps()).isEqualTo(4);
  }

  @Test
  void anyKeyCanBeOverridden() {
    Map<String, String> keys =
        Map.of(
            "modes[charge].powerKw",
            "11",
            "switches[*].cost",
            "0.5",
            "site.maxKw",
            "900",
            "finalSoc",
            "null");
    Scenario scenario = ((FleetModel) Cases.load("peak-pricing", 1, keys).problem()).scenario();
    assertThat(scenario.modes().get(1).powerKw().at(0)).isEqualTo(11);
    assertThat(scenario.groups().get(0).switches())
        .extracting(Scenarios::cost)
        .containsExactly(0.5, 0.5);
    assertThat(scenario.site().maxKw().orElseThrow().mean(0, 1)).isEqualTo(900);
    assertThat(scenario.groups().get(0).finalSoc()).isEmpty();
    for (String path : List.of("modes[2].powerKw", "socCells.x", "modes.name", "a..b", "")) {
      assertThatThrownBy(() -> Cases.load("peak-pricing", 1, Map.of(path, "1")))
          .hasMessageContaining("not a key that can be set");
    }
  }

  @Test
  void anUnknownNameGetsASuggestion() {
    assertThatThrownBy(() -> Cases.load("peak-prcing"))
        .hasMessageContaining("Did you mean \"peak-pricing\"?");
  }

  @Test
  void aProgramFileLoadsButCannotBeRefined() {
    Path file = folder.resolve("LP.MPS.gz");
    Problem model = Cases.load("linear-pricing").problem();
    ProgramFiles.write(model, file);
    assertThat(Cases.load(file.toString()).problem().unknowns()).isEqualTo(model.unknowns());
    assertThatThrownBy(() -> Cases.load(file.toString(), 2)).hasMessageContaining("--refine");
  }
}
