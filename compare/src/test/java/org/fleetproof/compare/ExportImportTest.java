package org.fleetproof.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fleetproof.cases.Case;
import org.fleetproof.cases.Cases;
import org.fleetproof.cases.StoredOptimum;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.ipm.IpmSolver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** An exported file is the same problem, to our own reader and to another. */
@Tag("slow")
class ExportImportTest {
  @TempDir Path folder;

  private Path export(Problem problem, String name) {
    ProgramFiles.write(problem, folder.resolve(name));
    return folder.resolve(name);
  }

  /** Solves the exported file, and hands that solution in for the original problem. */
  private Check roundTrip(Problem problem, String name, double optimum) {
    ConicProgram imported = ProgramFiles.read(export(problem, name), false).program();
    Run run = Run.of(new IpmSolver(), imported, Settings.defaults().withTolerance(1e-7));
    assertThat(run.check().verdict()).as(name + " " + run.check()).isEqualTo(Verdict.CERTIFIED);
    if (Double.isFinite(optimum)) {
      assertThat(run.check().objective().orElseThrow())
          .isCloseTo(optimum, within(1e-6 * Math.max(1, Math.abs(optimum))));
    }
    SolutionFiles.write(imported, run.answer(), folder.resolve("solution.json"));
    return Checker.check(
        problem, SolutionFiles.read(problem, folder.resolve("solution.json"), 1, note -> {}), 1e-5);
  }

  @ParameterizedTest
  @MethodSource("org.fleetproof.cases.Cases#bundledNames")
  void aBundledCaseKeepsItsOptimum(String name) {
    Case bundled = Cases.load(name);
    StoredOptimum stored = bundled.storedOptimum().orElseThrow();
    List<String> files =
        switch (bundled.problem().problemClass()) {
          case LP -> List.of("a.cbf", "a.qps", "a.mps.gz");
          case QP -> List.of("a.cbf.gz", "a.qps");
          default -> List.of("a.cbf");
        };
    // Groups and sessions add nothing to a format, and take long, so one format will do for them.
    boolean oneFleet = ((FleetModel) bundled.problem()).chain().blocks().size() == 1;
    for (String file : oneFleet ? files : files.subList(0, 1)) {
      Check check = roundTrip(bundled.problem(), file, stored.value());
      assertThat(check.proves(stored.status())).as(file + " " + check).isTrue();
    }
  }

  /** These have ranges, bounds, a constant, a full P or a maximum, which fleet matrices lack. */
  @ParameterizedTest
  @CsvSource({
    "lp/boeing2.mps, -315.01872802",
    "qp/HS118.QPS, 664.82045",
    "qp/HS21.QPS, -99.96",
    "qp/DUAL4.QPS, 0.74609084",
    "socp/cbf_manual_example4.cbf, -5.0984456"
  })
  void aPublishedProgramKeepsItsOptimum(String name, double minimum) {
    ConicProgram program =
        ProgramFiles.read(Surroundings.shared("data/programs/" + name), false).program();
    for (String file : List.of("a.cbf", "a.qps")) {
      Check check = roundTrip(program, file, minimum);
      assertThat(check.violation().orElseThrow()).isLessThan(1e-6);
      // A cone's multipliers fit P·x only to the root of the gap.
      assertThat(check.verdict())
          .as(file + " " + check)
          .isIn(
              file.equals("a.cbf") && name.startsWith("qp")
                  ? List.of(Verdict.CERTIFIED, Verdict.APPROXIMATE)
                  : List.of(Verdict.CERTIFIED));
    }
  }

  @Test
  void orToolsReadsACaseToTheSameOptimum() throws IOException {
    Case linear = Cases.load("linear-pricing");
    assertThat(solvedByOrTools(linear.problem()))
        .isCloseTo(linear.storedOptimum().orElseThrow().value(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "lp/boeing2.mps, -315.01872802",
    "lp/capri.mps, 2690.0129138",
    "socp/cbf_manual_example4.cbf, 5.0984456"
  })
  void orToolsReadsRangesBoundsAndMaxima(String name, double optimum) throws IOException {
    ConicProgram program =
        ProgramFiles.read(Surroundings.shared("data/programs/" + name), false).program();
    assertThat(solvedByOrTools(program)).isCloseTo(optimum, within(1e-6));
  }

  private double solvedByOrTools(Problem problem) throws IOException {
    Optional<String> absent = Solvers.named("ortools").whyUnsupported(problem);
    Surroundings.require(absent.isEmpty(), absent.orElse(""));
    Loader.loadNativeLibraries();
    ModelBuilder model = new ModelBuilder();
    // In 9.15, importFromMpsFile fails even on the files of Netlib.
    assertThat(model.importFromMpsString(Files.readString(export(problem, "a.mps")))).isTrue();
    assertThat(model.numVariables()).isEqualTo(problem.unknowns());
    ModelSolver solver = new ModelSolver("glop");
    assertThat(solver.solve(model)).isEqualTo(SolveStatus.OPTIMAL);
    return solver.getObjectiveValue();
  }
}
