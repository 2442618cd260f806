package org.fleetproof.compare.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyCommandsTest {
  @TempDir Path folder;

  private static Path made(String name) {
    return Surroundings.root().resolve("compare/src/test/resources/energy/" + name + ".json");
  }

  private static JsonNode check(String fleet) {
    return Cli.run(
            "check",
            Surroundings.shared("cases/vehicles/" + fleet + ".json"),
            Surroundings.shared("cases/vehicles/" + fleet + "-schedule.csv"),
            "--json")
        .json();
  }

  @ParameterizedTest
  @ValueSource(strings = {"free-energy", "empty-battery"})
  void aLossyBatteryEarnsNothingAtAFlatPrice(String name) {
    JsonNode schedule = Cli.run("schedule", made(name), "--json").json();

    assertThat(Cli.run("solve", made(name), "--json").json().get("objective").asDouble())
        .isCloseTo(0, within(1e-6));
    assertThat(schedule.get("bill").asDouble()).isZero();
    assertThat(schedule.get("billGap").asDouble()).isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "schedule, lets 1 vehicle run empty on the way",
    "simulate, lets 1 vehicle run empty on the way",
    "solve, Vehicles run empty on the way"
  })
  void aVehicleThatRunsEmptyIsInTheHeadline(String command, String words) {
    assertThat(Cli.run(command, made("trips")).out().lines().limit(2))
        .anyMatch(line -> line.contains(words));
  }

  @Test
  void aStoredScheduleBillsTheIntegralOfItsPower() {
    JsonNode json = check("depot-v2g-200");

    assertThat(json.get("bill").asDouble()).isCloseTo(0.945034, within(1e-6));
    assertThat(json.get("energyKwhPerVehicle").asDouble()).isCloseTo(25.98192, within(1e-5));
    assertThat(json.get("ranEmpty").asInt(-1)).isZero();
  }

  @Test
  void thePapersTimingKeepsItsBillAndShowsTheRealOne() {
    JsonNode json = check("peak-pricing-200");

    assertThat(json.get("bill").asDouble()).isCloseTo(1.8255, within(1e-9));
    assertThat(json.get("realBill").asDouble()).isCloseTo(1.967, within(1e-9));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"dual", "cp", "ipm"})
  void theCorrectedOptimaAreThoseOfASeparateImplementation(String solver) throws IOException {
    for (String row :
        Files.readAllLines(Surroundings.shared("cases/corrected.csv")).stream().skip(1).toList()) {
      String[] cells = row.split(",", -1);
      if (solver.equals("ipm") && !cells[1].equals("1")) {
        continue;
      }
      Path file = Surroundings.shared("cases/" + cells[0] + ".json");
      JsonNode json =
          Cli.run(
                  "solve",
                  file,
                  "--refine",
                  cells[1],
                  "--solver",
                  solver,
                  "--no-grid-check",
                  "--json")
              .json();
      double optimum = Double.parseDouble(cells[3]);

      assertThat(json.get("verdict").asText()).as(row).isEqualTo("certified");
      assertThat(json.get("objective").asDouble())
          .as(row)
          .isCloseTo(optimum, within(2e-6 * Math.abs(optimum)));
    }
  }

  @Test
  void everyVanIsServedUnlessSomeMayBeExcused() {
    JsonNode served = Cli.run("schedule", "small-depot", "--json").json();
    JsonNode excused = Cli.run("schedule", "small-depot", "--excuse", "--json").json();

    assertThat(served.get("missedShare").asDouble()).isZero();
    assertThat(excused.get("missedShare").asDouble()).isPositive();
    assertThat(served.get("billLowerBound").asDouble())
        .isGreaterThan(excused.get("bill").asDouble());
    assertThat(Cli.run("schedule", "small-depot").out())
        .contains("No schedule that serves as many bills less");
  }
}
