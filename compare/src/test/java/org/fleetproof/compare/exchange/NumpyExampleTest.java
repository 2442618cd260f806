package org.fleetproof.compare.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fleetproof.cases.Cases;
import org.fleetproof.compare.cli.Cli;
import org.fleetproof.compare.study.Child;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.testing.Depots;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.outside.OutsideSolver;
import org.fleetproof.solvers.internal.hosting.outside.RegistrationFile;
import org.fleetproof.solvers.testing.SolverAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class NumpyExampleTest {
  private static final Path REGISTRATION =
      Surroundings.root().resolve("examples/solvers/numpy-dual.json");
  private static final Solver SOLVER = new OutsideSolver(RegistrationFile.read(REGISTRATION));

  @BeforeEach
  void requireNumpy() {
    Optional<String> obstacle = SOLVER.whyUnsupported(FleetModel.of(Scenarios.peakPricing()));
    Surroundings.require(obstacle.isEmpty(), obstacle.orElse(""));
  }

  @Test
  void appearsInAStudyWithAConvergenceCurve(@TempDir Path folder) throws Exception {
    Json shipped = Json.read(Surroundings.root().resolve("examples/studies/own-method.json"));
    Json brief = shipped.with("cases", "[\"peak-pricing\"]").with("warmUpSeconds", "0");
    Files.writeString(folder.resolve("study.json"), brief.node().toString());

    Cli cli = Child.run(folder, "study", "study.json", "--register=" + REGISTRATION, "--out=out");

    assertThat(cli.exitCode()).as(cli.err()).isZero();
    assertThat(cli.out()).containsPattern("numpy-dual +certified");
    List<String> lines = Files.readAllLines(folder.resolve("out/traces.csv"));
    int column = List.of(lines.get(0).split(",")).indexOf("error");
    List<Double> errors =
        lines.stream()
            .filter(line -> line.contains("numpy-dual"))
            .map(line -> Double.valueOf(line.split(",", -1)[column]))
            .toList();
    assertThat(errors).hasSizeGreaterThan(15);
    assertThat(errors.get(0)).isGreaterThan(1e-2);
    assertThat(errors).anyMatch(error -> error < 1e-3 && error > 1e-5);
    assertThat(errors.get(errors.size() - 1)).isLessThanOrEqualTo(1e-6);
  }

  @Test
  void aStudyNamesAFaultInThePoints(@TempDir Path folder) throws Exception {
    String script = Files.readString(REGISTRATION.resolveSibling("numpy_dual.py"));
    Files.writeString(
        folder.resolve("numpy_dual.py"), script.replace("\"iteration\":", "\"step\":"));
    Files.copy(REGISTRATION, folder.resolve("faulty.json"));
    Files.writeString(
        folder.resolve("study.json"),
        """
        {"format": 1, "cases": ["peak-pricing"], "solvers": ["numpy-dual"], "tolerances": [1e-2],
         "warmUpSeconds": 0, "trace": true}
        """);

    Cli cli = Child.run(folder, "study", "study.json", "--register=faulty.json");

    assertThat(cli.out()).contains("point 1 of its points file needs");
  }

  @Test
  void solvesGroupsAndSessionsAndProvesInfeasibility() {
    for (Scenario.Builder depot :
        List.of(Depots.groupsApart(1), Depots.sessionsApart(1, 12, 0.02))) {
      Scenario limited = depot.site(Site.unlimited().withMaxKw(Series.constant(15))).build();
      Run run = Run.of(SOLVER, FleetModel.of(limited), Settings.defaults().withTolerance(1e-4));
      assertThat(run.check().verdict()).as(limited.name()).isEqualTo(Verdict.CERTIFIED);
    }
    SolverAssertions.assertInfeasible(SOLVER, FleetModel.of(Scenarios.peakPricingAsPrinted()));
  }

  @Test
  void declinesSoftLimits() {
    Answer answer =
        Run.of(SOLVER, Cases.load("mixed-depot").problem(), Settings.defaults()).answer();
    assertThat(answer.status()).isEqualTo(Status.UNSUPPORTED);
    assertThat(answer.message()).contains("demand charge");
  }
}
