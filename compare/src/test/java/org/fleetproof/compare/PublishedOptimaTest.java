package org.fleetproof.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.ipm.IpmSolver;
import org.fleetproof.solvers.testing.SolverAssertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The reference solvers against optima that were found elsewhere. */
@Tag("slow")
class PublishedOptimaTest {
  /** The published figures are themselves no better than this. */
  private static final double PUBLISHED_ACCURACY = 2e-5;

  private final Solver ipm = new IpmSolver();

  @TestFactory
  Stream<DynamicTest> solvesEveryPublishedProgram() throws IOException {
    Path table = Surroundings.shared("data/programs/optima.csv");
    List<String> lines = Files.readAllLines(table);
    assertThat(lines.get(0)).startsWith("name,format,status,optimum");
    assertThat(lines).hasSizeGreaterThan(1);
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                DynamicTest.dynamicTest(
                    cells[0], () -> solves(table.resolveSibling(cells[0]), cells[2], cells[3])));
  }

  private void solves(Path file, String status, String optimum) {
    ConicProgram program = ProgramFiles.read(file, false).program().program();
    if (status.equals("infeasible")) {
      SolverAssertions.assertInfeasible(ipm, program);
      return;
    }
    double published = Double.parseDouble(optimum);
    Run run = SolverAssertions.assertCertified(ipm, program);
    assertThat(program.signed(run.check().objective().orElseThrow()))
        .isCloseTo(published, within(PUBLISHED_ACCURACY * Math.max(1, Math.abs(published))));
  }

  @TestFactory
  Stream<DynamicTest> solvesEveryBundledCase() {
    return Cases.bundledNames().stream()
        .map(name -> DynamicTest.dynamicTest(name, () -> solves(Cases.load(name, 1))));
  }

  private void solves(Case bundled) {
    StoredOptimum stored = bundled.storedOptimum().orElseThrow();
    if (stored.status() == Status.INFEASIBLE) {
      SolverAssertions.assertInfeasible(ipm, bundled.problem());
    } else {
      SolverAssertions.assertOptimum(stored.value(), ipm, bundled.problem());
    }
  }

  @Test
  void solvesTheCaseOnMarketData() {
    Path file = Surroundings.shared("cases/market-day.json");

    SolverAssertions.assertOptimum(-2.56495331, ipm, Cases.load(file.toString(), 1).problem());
  }

  /** The two slowest bundled cases are left to the study ortools.json. */
  @Test
  void ortoolsConfirmsATrackingCaseAndTheCaseOnMarketData() {
    Solver ortools = Solvers.named("ortools");
    Path file = Surroundings.shared("cases/market-day.json");

    SolverAssertions.assertOptimum(0.02280724, ortools, Cases.load("signal-tracking").problem());
    SolverAssertions.assertOptimum(-2.56495331, ortools, Cases.load(file.toString()).problem());
  }
}
