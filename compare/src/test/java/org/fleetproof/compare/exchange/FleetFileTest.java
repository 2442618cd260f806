package org.fleetproof.compare.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.check.BestResponse;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.Feature;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.QuadraticSwitchCost;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.testing.Depots;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.internal.hosting.outside.FleetExchange;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FleetFileTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static JsonNode file(FleetModel model) throws IOException {
    StringWriter text = new StringWriter();
    new FleetExchange(model).export(text);
    return JSON.readTree(text.toString());
  }

  static Stream<Named<FleetModel>> models() {
    Series rising = Series.points(new double[][] {{0, 0.01}, {Depots.HOURS, 0.2}});
    Scenario series =
        Scenario.builder("series")
            .grid(Depots.HOURS, 1800, 5)
            .fleet(Fleet.of(10, List.of(new Band("idle", 0, 0.5, 1))))
            .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
            .addMode(Mode.of("charge", Curve.constant(7), Curve.constant(0.9)))
            .addSwitch("idle", "charge", new QuadraticSwitchCost(rising, rising))
            .pricePerKwh(Series.constant(-0.1))
            .build();
    return Stream.concat(
            Stream.of(series),
            LongStream.range(0, 6)
                .boxed()
                .flatMap(
                    seed ->
                        Stream.of(
                            Scenarios.random(seed),
                            Depots.groups(seed),
                            Depots.sessions(seed, 12))))
        .map(scenario -> Named.of(scenario.name(), FleetModel.of(scenario)));
  }

  @Test
  void theSamplesHaveEveryKindOfModelThatHasOnlyNumbers() {
    List<FleetModel> models = models().map(Named::getPayload).toList();
    assertThat(models.stream().flatMap(model -> model.features().stream()))
        .containsAll(EnumSet.complementOf(EnumSet.of(Feature.CHANCE_COST, Feature.FLOW_COST)));
    assertThat(
            models.stream()
                .flatMap(model -> model.rows().stream())
                .map(row -> row.quantity().kind()))
        .containsAll(EnumSet.complementOf(EnumSet.of(CouplingRow.Kind.CUSTOM)));
    assertThat(models).extracting(FleetModel::timing).contains(Timing.values());
    assertThat(models.stream().flatMap(model -> model.chain().stages().stream()))
        .anyMatch(stage -> !stage.isFirst() && stage.inflow().total() > 0)
        .anyMatch(stage -> stage.isLast() && stage.inflow().total() > 0)
        .anyMatch(stage -> stage.block().transport(1).substeps() > 1);
  }

  @ParameterizedTest
  @MethodSource("models")
  void theFileAloneGivesTheCheckersFigures(FleetModel model) throws IOException {
    JsonNode file = file(model);
    SplittableRandom random = new SplittableRandom(1);
    double[][][][] policy = new double[file.get("blocks").size()][][][];
    Arrays.setAll(policy, block -> randomPolicy(file.get("blocks").get(block), random));
    double[] multipliers = random.doubles(file.get("couplings").size(), -2, 2).toArray();
    Path answer = folder.resolve("answer.json");
    JSON.writeValue(
        answer.toFile(),
        Map.of("format", 1, "status", "limit", "policy", policy, "multipliers", multipliers));

    Check check = Checker.check(model, SolutionFiles.read(model, answer, 1, note -> {}), 1e-6);

    FleetReading reading = new FleetReading(file);
    assertThat(reading.objectiveAndViolation(policy))
        .containsExactly(
            new double[] {check.objective().orElseThrow(), check.violation().orElseThrow()},
            within(1e-10));
    double bound = BestResponse.lowerBound(model, multipliers);
    assertThat(reading.bound(multipliers)).isCloseTo(bound, within(1e-9));
    // For sessions, the checker also drops the prices of limits that cannot bind.
    assertThat(check.lowerBound().orElseThrow())
        .isBetween(bound - 1e-9, model.sessions().isEmpty() ? bound + 1e-9 : Double.MAX_VALUE);
  }

  private static double[][][] randomPolicy(JsonNode block, SplittableRandom random) {
    double[][][] policy = new double[block.get("stages").size()][block.get("choices").size()][];
    double most = 1.0 / block.get("modes").size();
    for (double[][] stage : policy) {
      Arrays.setAll(stage, choice -> random.doubles(block.get("cells").asInt(), 0, most).toArray());
    }
    return policy;
  }

  @Test
  void aLongHorizonRepeatsNoVectorAndNoCost() throws IOException {
    JsonNode block = file(FleetModel.of(Scenarios.peakPricing(), 8)).get("blocks").get(0);
    assertThat(block.get("stages")).hasSize(320);
    assertThat(block.get("vectors")).hasSize(4);
    assertThat(block.get("costs")).hasSize(1);
  }
}
