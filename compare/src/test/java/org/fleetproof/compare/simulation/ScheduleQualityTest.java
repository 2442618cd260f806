package org.fleetproof.compare.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import org.fleetproof.cases.Cases;
import org.fleetproof.compare.cli.Main;
import org.fleetproof.compare.output.Machine;
import org.fleetproof.compare.scheduling.ScheduleMethod;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.model.testing.Surroundings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the planner achieves on cases of full size. */
@Tag("slow")
class ScheduleQualityTest {
  private static JudgedSchedule best(String name) {
    return fleet(name).run();
  }

  private static Scheduling fleet(String name) {
    String place = name.endsWith(".json") ? Surroundings.shared(name).toString() : name;
    return Scheduling.of((FleetModel) Cases.load(place).problem());
  }

  @ParameterizedTest
  @CsvSource({"peak-pricing-200, 1.8256, 0.002", "depot-v2g-200, 0.945034, 0.03"})
  void listedFleetsBillNoMoreThanTheirKnownSchedules(String name, double known, double gap) {
    JudgedSchedule best = fleet("cases/vehicles/" + name + ".json").excusing().run();

    assertThat(best.bill()).isLessThanOrEqualTo(known);
    assertThat(best.billGap().orElseThrow()).isBetween(0.0, gap);
  }

  @ParameterizedTest
  @CsvSource({"depot-v2g", "valley-filling", "signal-tracking", "cases/market-day.json"})
  void everyVehicleIsServedAndTheGapIsWithinTwoPercent(String name) {
    JudgedSchedule best = best(name);

    assertThat(best.outcome().missed()).isZero();
    assertThat(best.billGap().orElseThrow()).isBetween(0.0, 0.02);
  }

  @ParameterizedTest
  @CsvSource({
    "caltech-day, 1.69183088",
    "norway-night, 10.94905687",
    "dundee-day, 1.44484272",
    "caltech-may, 1.25926575"
  })
  void theLpHasTheKnownOptimumOfRealLogs(String name, double known) {
    JudgedSchedule best =
        ScheduleMethod.LP
            .find(fleet("cases/depots/" + name + ".json"), OptionalDouble.empty())
            .judged();

    assertThat(best.bill()).isCloseTo(known, within(1e-7));
    assertThat(best.billGap().orElseThrow()).isBetween(0.0, 1e-6);
  }

  /** Discharging here nears a charge of 0.1, below which lies a cell that has no price. */
  @Test
  void theBoundLetsNoVehiclePassAChargeThatItOnlyNears() {
    assertThat(fleet("suite@707/small-25").withVehicles(400).run().billGap().orElseThrow())
        .isBetween(0.0, 0.01);
  }

  /** At the planner's own prices, the limits at every instant leave a gap of 10%. */
  @Test
  void theBoundFindsItsOwnPricesWhereALimitIsDear() {
    assertThat(fleet("suite@909/small-18").withVehicles(400).run().billGap().orElseThrow())
        .isBetween(0.0, 0.02);
  }

  @Test
  void aMillionVehiclesFitInAGigabyte(@TempDir Path folder) throws Exception {
    Path out = folder.resolve("out.json");
    List<String> command =
        Machine.javaCommand(
            List.of(
                "-Xmx1g",
                Main.class.getName(),
                "schedule",
                "peak-pricing",
                "--vehicles=1000000",
                "--json"));
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }

    assertThat(process.exitValue()).as(Files.readString(out)).isZero();
    assertThat(new ObjectMapper().readTree(out.toFile()).get("billGap").asDouble())
        .isCloseTo(0, within(0.005));
  }
}
