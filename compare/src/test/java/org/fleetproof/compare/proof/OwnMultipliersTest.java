package org.fleetproof.compare.proof;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fleetproof.cases.Cases;
import org.fleetproof.compare.cli.Cli;
import org.fleetproof.compare.comparison.StubSolver;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.output.Told;
import org.fleetproof.compare.study.plan.Plan;
import org.fleetproof.compare.study.plan.Study;
import org.fleetproof.compare.study.run.Measurer;
import org.fleetproof.formats.solution.SolutionFiles;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A right point with wrong multipliers is certified, but never in silence. */
class OwnMultipliersTest {
  @TempDir Path folder;

  private static String source(String kind) {
    return kind.equals("fleet")
        ? "linear-pricing"
        : Surroundings.root()
            .resolve("compare/src/test/resources/misleading/two-floors.qps")
            .toString();
  }

  private static Answer scaled(Problem problem, double factor) {
    Solver solver = Solvers.named(problem.unknowns() > 9 ? "dual" : "ipm");
    Answer best = Checker.onMatrix(problem, Run.of(solver, problem, Settings.defaults()).answer());
    return Answer.of(best.status())
        .withX(best.x().orElseThrow())
        .withY(Arrays.stream(best.y().orElseThrow()).map(y -> factor * y).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "fleet, -1, dual, wrong sign",
    "fleet, 0, dual, all 0",
    "fleet, 0.5, dual, do not certify it",
    "program, -1, proof, wrong sign",
    "program, 0, proof, all 0"
  })
  void checkSaysWhoseBoundItUsed(String kind, double factor, String lender, String reason) {
    Problem problem = Cases.load(source(kind)).problem();
    Path wrong = folder.resolve("wrong.json");
    Path right = folder.resolve("right.json");
    SolutionFiles.write(problem, scaled(problem, factor), wrong);
    SolutionFiles.write(problem, scaled(problem, 1), right);

    JsonNode json = Cli.run("check", source(kind), wrong, "--json").json();
    Cli strict = Cli.run("check", source(kind), wrong, "--strict");

    assertThat(json.get("verdict").asText()).isEqualTo("certified");
    assertThat(json.get("boundFrom").asText()).isEqualTo(lender);
    assertThat(json.get("ownGap").asDouble()).isGreaterThan(1e-4);
    assertThat(json.get("reasons").get(0).asText()).contains(reason);
    assertThat(strict.exitCode()).isEqualTo(1);
    assertThat(strict.out()).contains("not certified", reason);
    assertThat(Cli.run("check", source(kind), right, "--strict").exitCode()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 0"})
  void aStrictStudyCountsNoBorrowedBound(boolean strict, int certified) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.json"),
            """
            {"format": 1, "cases": ["linear-pricing"], "solvers": ["flipped"], "warmUpSeconds": 0, "strict": %s}
            """
                .formatted(strict));
    Study study =
        Study.read(
            file, List.of(new StubSolver("flipped", (problem, context) -> scaled(problem, -1))));
    Measurer measurer = new Measurer(study, 1);

    Analysis analysis =
        Analysis.of(
            study,
            Plan.of(study, note -> {}).runs().stream()
                .map(run -> new Observation(run, measurer.measure(run)))
                .toList());

    assertThat(analysis.rankings().get(0).standings().get(0).certifiedRate()).isEqualTo(certified);
    assertThat(Told.document(analysis).toString()).contains("wrong sign");
  }
}
