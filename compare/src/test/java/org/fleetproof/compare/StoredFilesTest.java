package org.fleetproof.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.programs.PolicyFiles;
import org.fleetproof.cases.programs.SolutionFiles;
import org.fleetproof.compare.cli.Cli;
import org.fleetproof.compare.study.plan.Plan;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.outside.OutsideSolver;
import org.fleetproof.solvers.internal.hosting.outside.Registration;
import org.fleetproof.solvers.internal.hosting.outside.RegistrationFile;
import org.fleetproof.solvers.ipm.IpmSolver;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of release 0.1.0 keep their meaning. Each figure here is one that the release printed. */
class StoredFilesTest {
  @TempDir Path folder;

  @BeforeEach
  void copyTheFiles() throws Exception {
    Path stored = Path.of(getClass().getResource("/stored/format-1").toURI());
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(stored.relativize(file)));
      }
    }
  }

  private FleetModel model(String name) {
    return (FleetModel) Cases.load(folder.resolve(name + ".json").toString()).problem();
  }

  @Test
  void aCaseAndItsDataFilesGiveTheSameModel() {
    FleetModel depot = model("depot");

    assertThat(depot.timing()).isEqualTo(Timing.APPLIED);
    assertThat(depot.scenario().fleet().vehicles()).isEqualTo(8);
    assertThat(depot.initialShares()).containsExactly(0.25, 0.375, 0.25, 0.125, 0, 0, 0, 0, 0, 0);
    assertThat(IntStream.range(0, depot.steps()).mapToDouble(depot::pricePerKwh).toArray())
        .containsExactly(new double[] {0.3, 0.3, 0.12, 0.12, 0.2, 0.2}, within(1e-15));
    assertThat(depot.arcs()).containsExactly(new Arc(0, 1, 0.04, 0.05), new Arc(1, 0, 0.02, 0.025));
    assertThat(model("tracking").timing()).isEqualTo(Timing.PAPER);
  }

  @ParameterizedTest
  @CsvSource({
    "depot, depot.matrix-solution.json, 1.1032952717025022, 1.103295228965524",
    "tracking, tracking.solution.json, 0.5191279906796313, 0.5191279175509467"
  })
  void aSolutionProvesTheSameOptimum(String name, String file, double objective, double bound) {
    FleetModel model = model(name);

    Check check = Checker.check(model, SolutionFiles.read(model, folder.resolve(file)), 1e-6);

    assertThat(check.proves(Status.OPTIMAL)).as("%s", check).isTrue();
    assertThat(check.objective().orElseThrow()).isCloseTo(objective, within(1e-12));
    assertThat(check.lowerBound().orElseThrow()).isCloseTo(bound, within(1e-12));
  }

  @Test
  void aPolicyTableCostsTheSame() {
    FleetModel depot = model("depot");
    Answer answer =
        Answer.of(Status.LIMIT)
            .withPolicy(PolicyFiles.read(depot, folder.resolve("depot.policy.csv")));

    Check check = Checker.check(depot, answer, 1e-6);

    assertThat(check.objective().orElseThrow()).isCloseTo(1.1032952183455995, within(1e-12));
    assertThat(check.violation().orElseThrow()).isCloseTo(2.7702892341e-8, within(1e-12));
  }

  @Test
  void aStudyReusesTheStoredRuns() throws Exception {
    JsonNode study =
        runAsVersion(
            "0.1.0",
            "study",
            folder.resolve("study.json"),
            "--store",
            folder.resolve("store"),
            "--json");

    assertThat(study.get("reused").asInt()).isEqualTo(2);
    assertThat(study.get("ran").asInt()).isZero();
    assertThat(study.get("runs").findValuesAsText("verdict")).containsOnly("certified");
    assertThat(numbers(study.get("runs"), "objective"))
        .containsExactly(1.1032952717025022, 0.5191284800813045);
    assertThat(numbers(study.get("runs"), "solveSeconds")).containsExactly(0.125003363, 0.02248996);
    JsonNode fleets = study.get("simulations");
    assertThat(numbers(fleets, "missedShare")).containsExactly(0.125, 0.125, 0.0, 0.0);
    assertThat(numbers(fleets, "switchesPerVehicle")).containsExactly(1.5, 1.5, 1.025, 1.0);
    assertThat(numbers(fleets, "meanFieldRms")).startsWith(0.11740458942504876);
    assertThat(numbers(fleets, "limitBreaches")).containsOnly(0.0);
    assertThat(numbers(fleets, "costPerVehicle")).startsWith(1.2932755521289268);
  }

  /** A changed model whose results stand would pass too, but with a remark in the message. */
  @Test
  void theBaselineHoldsAndNoModelHasChanged() {
    Cli cli = Cli.run("regress", folder.resolve("study.json"), "--json");

    assertThat(cli.exitCode()).as("%s", cli).isZero();
    JsonNode runs = cli.json().get("runs");
    assertThat(runs.findValuesAsText("state")).containsExactly("passed", "passed");
    assertThat(runs.findValuesAsText("message"))
        .containsExactly("depot.json, ipm, 1e-6", "tracking.json, ipm, 1e-6");
  }

  @Test
  void theBaselineStillNamesThePartThatChanges() throws IOException {
    Path depot = folder.resolve("depot.json");
    Files.writeString(depot, Files.readString(depot).replace("\"maxKw\": 55", "\"maxKw\": 60"));

    assertThat(Cli.run("regress", folder.resolve("study.json")).out())
        .containsOnlyOnce("the model changed (coupling)");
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

  private static List<Double> numbers(JsonNode rows, String field) {
    return rows.valueStream().map(row -> row.required(field).doubleValue()).toList();
  }

  /**
   * A run's key holds the versions of Fleetproof and of the solver, which come from the jars'
   * manifests. Classes under test have none, so this loads them again with one.
   */
  private static JsonNode runAsVersion(String version, Object... args) throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (Versioned loader = new Versioned(version)) {
      thread.setContextClassLoader(loader);
      Class<?> cli = loader.loadClass(Cli.class.getName());
      Object done = cli.getMethod("run", Object[].class).invoke(null, (Object) args);
      assertThat(cli.getMethod("exitCode").invoke(done)).as("%s", done).isEqualTo(0);
      return new ObjectMapper().readTree((String) cli.getMethod("out").invoke(done));
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static final class Versioned extends URLClassLoader {
    Versioned(String version) throws IOException {
      super(new URL[0], ClassLoader.getPlatformClassLoader());
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        addURL(Path.of(entry).toUri().toURL());
      }
      for (Class<?> type : List.of(Plan.class, IpmSolver.class)) {
        definePackage(type.getPackageName(), null, null, null, null, version, null, null);
      }
    }
  }
}
