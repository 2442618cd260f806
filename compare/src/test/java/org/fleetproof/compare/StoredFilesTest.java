package org.fleetproof.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.answers.PolicyFiles;
import org.fleetproof.compare.cli.Cli;
import org.fleetproof.compare.output.FleetFigure;
import org.fleetproof.compare.study.store.Bill;
import org.fleetproof.compare.study.store.RunRecord;
import org.fleetproof.compare.study.store.Store;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.outside.OutsideSolver;
import org.fleetproof.solvers.internal.hosting.outside.Registration;
import org.fleetproof.solvers.internal.hosting.outside.RegistrationFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files of each released format keep their meaning. Each figure here is one that the release
 * printed.
 */
class StoredFilesTest {
  @TempDir Path folder;
  @TempDir Path depots;

  @BeforeEach
  void copyTheFiles() throws Exception {
    copy("/stored/format-1", folder);
    copy("/stored/format-1-depots", depots);
  }

  private void copy(String resource, Path target) throws Exception {
    Path stored = Path.of(getClass().getResource(resource).toURI());
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, target.resolve(stored.relativize(file)));
      }
    }
  }

  private FleetModel model(String name) {
    return (FleetModel) Cases.load(folder.resolve(name + ".json").toString()).problem();
  }

  private static void edit(Path file, String from, String to) throws IOException {
    assertThat(file).content().contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  private void upgradeTracking() throws IOException {
    edit(folder.resolve("tracking.json"), "\"timing\": \"paper\",", "");
  }

  @Test
  void aCaseAndItsDataFilesGiveTheSameModel() {
    FleetModel depot = model("depot");

    assertThat(depot.timing()).isEqualTo(Timing.APPLIED);
    assertThat(depot.scenario().groups().get(0).fleet().vehicles()).isEqualTo(8);
    Block block = depot.chain().blocks().get(0);
    Stage first = depot.chain().stage(block, 0);
    assertThat(IntStream.range(0, block.states()).mapToDouble(first.inflow()::at).toArray())
        .containsExactly(0.25, 0.375, 0.25, 0.125, 0, 0, 0, 0, 0, 0);
    assertThat(IntStream.range(0, depot.steps()).mapToDouble(depot::pricePerKwh).toArray())
        .containsExactly(new double[] {0.3, 0.3, 0.12, 0.12, 0.2, 0.2}, within(1e-15));
    assertThat(List.of(block.from(0), block.to(0), block.from(1), block.to(1)))
        .containsExactly(0, 1, 1, 0);
    assertThat(
            IntStream.range(0, first.arcs()).mapToObj(arc -> (ArcCost.Quadratic) first.cost(arc)))
        .extracting(ArcCost.Quadratic::linear, ArcCost.Quadratic::square)
        .containsExactly(tuple(0.04, 0.05), tuple(0.02, 0.025));
  }

  @Test
  void aCaseThatMadeEnergyNamesItsUpgradeAndThenOpens() throws IOException {
    assertThatThrownBy(() -> model("tracking")).hasMessageContaining("Leave timing out");

    upgradeTracking();
    assertThat(model("tracking").scenario().groups().get(0).modes()).hasSize(3);
  }

  /** The case without its feed has the same rows and switches. */
  @Test
  void theSolutionOfThatCaseStillReads() throws IOException {
    edit(folder.resolve("tracking.json"), "\"powerKw\": -3", "\"powerKw\": 0");
    FleetModel tracking = model("tracking");
    Answer answer =
        SolutionFiles.read(tracking, folder.resolve("tracking.solution.json"), 1, note -> {});

    assertThat(answer.objective().orElseThrow()).isCloseTo(0.5191279906796313, within(1e-12));
    assertThat(Checker.policy(tracking, answer)).isPresent();
    assertThat(Checker.multipliers(tracking, answer)).isPresent();
  }

  /**
   * The correction of a step's power gives this case a lower optimum, but not these a lower cost.
   */
  @Test
  void aSolutionAndAPolicyTableCostTheSame() {
    FleetModel depot = model("depot");
    Answer solution =
        SolutionFiles.read(depot, folder.resolve("depot.matrix-solution.json"), 1, note -> {});
    Answer table =
        Answer.of(Status.LIMIT)
            .withPolicy(PolicyFiles.read(depot, folder.resolve("depot.policy.csv")));

    assertThat(Checker.check(depot, solution, 1e-6).objective().orElseThrow())
        .isCloseTo(1.1032952717025022, within(1e-12));
    Check check = Checker.check(depot, table, 1e-6);
    assertThat(check.objective().orElseThrow()).isCloseTo(1.1032952183455995, within(1e-12));
    assertThat(check.violation().orElseThrow()).isCloseTo(2.7702892341e-8, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "yard, yard.solution.json, certified, objective, 1.8514458281934407",
    "yard, yard.policy.csv, certified, objective, 1.8514458281934407",
    "yard, yard.schedule.csv, approximate, bill, 2.212",
    "log, log.solution.json, certified, objective, 2.1666672267406866",
    "log, log.policy.csv, certified, objective, 2.1666672267406866",
    "log, log.schedule.csv, approximate, bill, 2.25"
  })
  void theFilesOfADepotCheckAsTheyDid(
      String name, String file, String verdict, String field, double value) {
    JsonNode json =
        Cli.run("check", depots.resolve(name + ".json"), depots.resolve(file), "--json").json();

    assertThat(json.get("verdict").asText()).isEqualTo(verdict);
    assertThat(json.get(field).asDouble()).isCloseTo(value, within(1e-12));
  }

  @Test
  void storedRunsOpenWhole() {
    RunRecord first =
        new Store(folder.resolve("store")).find("957f7313e8e831717d1cf720d8df6ab9").orElseThrow();
    RunRecord later =
        new Store(depots.resolve("store")).find("7b8ccccaf95e394ec92d9350f616fa85").orElseThrow();

    assertThat(first.certified()).isTrue();
    assertThat(first.objective()).isEqualTo(1.1032952717025022);
    assertThat(first.solveSeconds()).isEqualTo(0.125003363);
    assertThat(first.simulations())
        .extracting(fleet -> fleet.figure(FleetFigure.MISSED))
        .containsExactly(0.125, 0.125);
    assertThat(first.simulations().get(0).figure(FleetFigure.COST)).isEqualTo(1.2932755521289268);
    assertThat(later.objective()).isEqualTo(2.1666672267406866);
    assertThat(later.simulations().get(0).figure(FleetFigure.UNSERVED)).isEqualTo(10);
    assertThat(later.bills()).extracting(Bill::method).contains("paper", "planner");
  }

  /** A changed model whose results stand would pass too, but with a remark in the message. */
  @Test
  void aBaselineOfConstantPowersHoldsAndNoModelHasChanged() {
    Cli cli = Cli.run("regress", depots.resolve("study.json"), "--json");

    assertThat(cli.exitCode()).as("%s", cli).isZero();
    assertThat(cli.json().get("runs").findValuesAsText("message"))
        .satisfiesExactly(
            yard -> assertThat(yard).isEqualTo("yard.json, dual, 1e-6"),
            log ->
                assertThat(log)
                    .contains("sessions have a model of their own", "the results stand"));
  }

  @Test
  void aBaselineStillNamesThePartThatChanges() throws IOException {
    edit(depots.resolve("yard.json"), "\"maxKw\": 30", "\"maxKw\": 32");

    assertThat(
            Cli.run("regress", depots.resolve("study.json"), "--json")
                .json()
                .at("/runs/0/message")
                .asText())
        .containsOnlyOnce("the model changed (coupling)")
        .doesNotContain("0.2.0");
  }

  /** The release rounded this arrival up to the step, and so had the same model with it. */
  @Test
  void resultsOfSessionsWhoseModelWasCorrectedNameTheKeyAndThenOpen() throws IOException {
    edit(depots.resolve("log.csv"), "09:00+01:00,2025-01-14T11", "08:20+01:00,2025-01-14T11");
    Path log = depots.resolve("log.json");
    List<Supplier<Cli>> commands =
        List.of(
            () -> Cli.run("check", log, depots.resolve("log.solution.json")),
            () -> Cli.run("check", log, depots.resolve("log.policy.csv")),
            () -> Cli.run("regress", depots.resolve("study.json")));
    for (Supplier<Cli> command : commands) {
      Cli cli = command.get();
      assertThat(cli.exitCode()).isNotZero();
      assertThat(cli.out() + cli.err()).contains("sessions.resolutionSeconds is 3600");
    }
    edit(log, "\"chargerKw\": 10", "\"chargerKw\": 10, \"resolutionSeconds\": 3600");
    commands.forEach(command -> assertThat(command.get().exitCode()).isZero());
  }

  private String depotFailure() {
    JsonNode run = Cli.run("regress", folder.resolve("study.json"), "--json").json().at("/runs/0");
    assertThat(run.at("/differences/0/cause").asText()).isEqualTo("model");
    return run.get("message").asText();
  }

  @Test
  void aBaselineNamesTheCorrectionAndTellsItFromAnEdit() throws IOException {
    upgradeTracking();
    assertThat(depotFailure())
        .contains("the model changed (the power of a step, which Fleetproof 0.2.0 corrected");

    edit(folder.resolve("depot.json"), "\"maxKw\": 55", "\"maxKw\": 60");
    assertThat(depotFailure()).contains("the model changed (coupling and the power of a step");

    Cli.run("regress", folder.resolve("study.json"), "--update");
    edit(folder.resolve("depot.json"), "\"maxKw\": 60", "\"maxKw\": 50");
    assertThat(depotFailure()).contains("the model changed (coupling)");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aRegistrationOfTheFleetInputStillSolves() {
    Solver solver = new OutsideSolver(RegistrationFile.read(depots.resolve("registration.json")));
    Run run =
        Run.of(
            solver,
            Cases.load(depots.resolve("yard.json").toString()).problem(),
            Settings.defaults());

    assertThat(run.check().proves(Status.OPTIMAL)).isTrue();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aRegistrationGivesTheSameSolver() {
    Registration registration = RegistrationFile.read(folder.resolve("registration.json"));
    Solver solver = new OutsideSolver(registration);

    assertThat(registration.command()).endsWith("0", "{solution}", "{problem}");
    assertThat(registration.problemClass()).isEqualTo(ProblemClass.SOCP);
    assertThat(registration.maxUnknowns()).isEqualTo(1000);
    assertThat(solver.name()).isEqualTo("replay");
    assertThat(solver.version()).isEqualTo("2+65b5f884");
    assertThat(solver.options()).isEqualTo(Map.of("step", "Not used."));
    assertThat(
            Run.of(solver, model("depot"), Settings.defaults()).check().objective().orElseThrow())
        .isCloseTo(1.1032952717025022, within(1e-12));
  }
}
