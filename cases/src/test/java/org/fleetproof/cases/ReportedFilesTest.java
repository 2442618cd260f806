package org.fleetproof.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Made-up files in the shapes of public downloads, each of which was once misread or refused. */
class ReportedFilesTest {
  /**
   * The key that the message must name, and its value, for each file that is ambiguous as it
   * stands.
   */
  private static final Map<String, Map.Entry<String, String>> ANSWERS =
      Map.of(
          "hour-number-part-day.case.json",
          Map.entry("stamps", "'end'"),
          "omie-wide.case.json",
          Map.entry("column", "'Precio marginal en el sistema español'"));

  @TestFactory
  Stream<DynamicTest> everyCaseGivesItsExpectedValues() throws IOException {
    Path expected = Surroundings.shared("reports/data-files/expected.json");
    return new ObjectMapper()
        .readTree(expected.toFile()).properties().stream()
            .map(
                entry ->
                    DynamicTest.dynamicTest(
                        entry.getKey(),
                        () -> check(expected.resolveSibling(entry.getKey()), entry.getValue())));
  }

  private static void check(Path file, JsonNode expected) {
    Map<String, String> keys = new HashMap<>();
    Map.Entry<String, String> answer = ANSWERS.get(file.getFileName().toString());
    if (answer != null) {
      assertThat(expected.path("mayAsk").asBoolean()).isTrue();
      assertThatThrownBy(() -> Cases.load(file.toString()))
          .hasMessageContaining('"' + answer.getKey() + '"');
      keys.put("pricePerKwh." + answer.getKey(), answer.getValue());
    }
    FleetModel model = (FleetModel) Cases.load(file.toString(), 1, keys).problem();
    if (expected.has("meanInitialSoc")) {
      assertThat(
              model.scenario().groups().get(0).fleet().initial().stream()
                  .mapToDouble(Band::lowSoc)
                  .average()
                  .orElseThrow())
          .isCloseTo(expected.get("meanInitialSoc").asDouble(), within(1e-12));
      return;
    }
    JsonNode prices = expected.get("pricePerKwh");
    assertThat(IntStream.range(0, model.steps()).mapToDouble(model::pricePerKwh).toArray())
        .as(file.getFileName().toString())
        .containsExactly(
            IntStream.range(0, prices.size()).mapToDouble(i -> prices.get(i).asDouble()).toArray(),
            within(1e-12));
  }
}
