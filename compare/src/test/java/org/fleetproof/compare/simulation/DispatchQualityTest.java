package org.fleetproof.compare.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.fleetproof.cases.Cases;
import org.fleetproof.compare.cli.Main;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.output.Machine;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the dispatches achieve with optimal policies. */
@Tag("slow")
class DispatchQualityTest {
  private static final Map<String, Run> SOLVED = new HashMap<>();

  private static Run solved(String name) {
    return SOLVED.computeIfAbsent(name, key -> solve("dual", Cases.load(key, 1).problem()));
  }

  private static Run solve(String solver, Problem problem) {
    return Run.of(Solvers.named(solver), problem, Settings.defaults());
  }

  private static Simulation simulation(Run run) {
    return Simulation.of((FleetModel) run.problem(), run.answer());
  }

  private static Estimates overSeeds(Simulation simulation, int seeds) {
    return Dispatched.run(simulation, seeds, List.of(), progress -> {}, first -> {}).figures();
  }

  @ParameterizedTest
  @CsvSource({"500, 0.03, 0.06", "100, 0.08, 0.15"})
  void thePapersDispatchMissesAsThePaperReports(int vehicles, double least, double most) {
    Simulation paper = simulation(solved("peak-pricing")).withDispatch(Dispatch.PAPER);
    Estimates result = overSeeds(paper.withVehicles(vehicles), 20);

    assertThat(result.mean(FleetFigure.MISSED)).isBetween(least, most);
    assertThat(result.mean(FleetFigure.BREACHES)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 500})
  void balancedKeepsPeakPricingsTermsAtLittleCost(int vehicles) {
    Run run = solved("peak-pricing");
    Estimates result = overSeeds(simulation(run).withVehicles(vehicles), 20);

    assertThat(result.mean(FleetFigure.MISSED)).isLessThanOrEqualTo(0.01);
    assertThat(result.mean(FleetFigure.BREACHES)).isZero();
    assertThat(result.mean(FleetFigure.SWITCHES)).isLessThanOrEqualTo(2.1);
    assertThat(result.mean(FleetFigure.COST))
        .isLessThanOrEqualTo(1.03 * run.check().objective().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"100, 0.012", "1000, 0.004"})
  void balancedFollowsTheContinuumOnSignalTracking(int vehicles, double most) {
    Estimates result = overSeeds(simulation(solved("signal-tracking")).withVehicles(vehicles), 20);

    assertThat(result.mean(FleetFigure.MEAN_FIELD)).isLessThanOrEqualTo(most);
  }

  @ParameterizedTest
  @ValueSource(strings = {"depot-v2g", "valley-filling", "linear-pricing"})
  void balancedKeepsTheTermsOfOtherCases(String name) {
    assertKeepsTerms(simulation(solved(name)));
  }

  @Test
  void balancedKeepsTheTermsOnMeasuredChargesAndPrices() {
    assertKeepsTerms(simulation(solved(Surroundings.shared("cases/market-day.json").toString())));
  }

  @Test
  void balancedKeepsTheTermsOfRandomFeasibleCases() {
    List<Run> feasible =
        IntStream.range(0, 50)
            .mapToObj(seed -> solve("ipm", FleetModel.of(Scenarios.random(seed))))
            .filter(run -> run.check().proves(Status.OPTIMAL))
            .toList();

    assertThat(feasible)
        .hasSizeGreaterThan(25)
        .allSatisfy(run -> assertKeepsTerms(simulation(run).withVehicles(400)));
  }

  private static void assertKeepsTerms(Simulation simulation) {
    Scenario scenario = simulation.model().scenario();
    Outcome outcome = simulation.run();

    assertThat(outcome.limitBreaches()).as(scenario.name()).isZero();
    assertThat(outcome.missedShare())
        .as(scenario.name())
        .isLessThanOrEqualTo(
            scenario.groups().get(0).finalSoc().map(FinalSoc::exceptShare).orElse(0.0));
  }

  @ParameterizedTest
  @EnumSource(names = {"BALANCED", "PAPER"})
  void resultsHardlyDependOnTheSolver(Dispatch dispatch) {
    Run sweeping = solved("peak-pricing");
    Estimates one = overSeeds(simulation(sweeping).withDispatch(dispatch), 5);
    Estimates other =
        overSeeds(simulation(solve("ipm", sweeping.problem())).withDispatch(dispatch), 5);

    assertThat(other.mean(FleetFigure.COST))
        .isCloseTo(one.mean(FleetFigure.COST), withinPercentage(0.2));
    assertThat(other.mean(FleetFigure.MISSED))
        .isCloseTo(one.mean(FleetFigure.MISSED), within(0.003));
  }

  @Test
  void intervalsAreStudents() {
    Estimate estimate = Estimate.of(new double[] {1, 2, 3, 4, 5});

    assertThat(estimate.mean()).isEqualTo(3);
    assertThat(estimate.margin()).isCloseTo(2.776445 * Math.sqrt(0.5), within(1e-5));
  }

  @Test
  void aMillionVehiclesFitInAGigabyte(@TempDir Path folder) throws Exception {
    Path out = folder.resolve("out.json");
    List<String> command =
        Machine.javaCommand(
            List.of(
                "-Xmx1g",
                Main.class.getName(),
                "simulate",
                "peak-pricing",
                "--vehicles=1000000",
                "--no-yardsticks",
                "--json",
                "--out=" + folder));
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
    assertThat(new ObjectMapper().readTree(out.toFile()).get("missedShare").asDouble())
        .isLessThanOrEqualTo(0.01);
    assertThat(Files.size(folder.resolve("report.html"))).isLessThan(2_000_000);
  }
}
