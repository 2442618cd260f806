package org.fleetproof.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.fleetproof.formats.program.ProgramFiles;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * No answer to a published problem is certified unless it is right. Every point that a solver
 * passes through is judged too, so loose and unfinished points get their chance to slip through.
 */
@Tag("slow")
class NoWrongCertificateTest {
  private static final double[] TOLERANCES = {1e-1, 1e-2, 1e-4, 1e-6};

  /** The published optima of the cone programs are no better than this. */
  private static final double PUBLISHED_ACCURACY = 2e-5;

  /** Larger problems would take minutes, and are left to -Dpublished.columns=20000. */
  private static final int MOST_COLUMNS = Integer.getInteger("published.columns", 600);

  /** Each run of these starts a process or a library, so CI gives them every so many problems. */
  private static final int LIBRARY_STRIDE = Integer.getInteger("published.stride", 12);

  private record Published(ConicProgram program, OptionalDouble optimum) {}

  private static List<Published> published() throws IOException {
    Path table = Surroundings.shared("data/programs/optima.csv");
    return Files.readAllLines(table).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                new Published(
                    ProgramFiles.read(table.resolveSibling(cells[0]), false).program(),
                    cells[3].isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(Double.parseDouble(cells[3]))))
        .filter(known -> known.program.columns() <= MOST_COLUMNS)
        .toList();
  }

  @TestFactory
  Stream<DynamicTest> noSolverIsCertifiedOnAWrongAnswer() throws IOException {
    List<Published> all = published();
    return Solvers.all().stream()
        .filter(
            solver ->
                all.stream().anyMatch(known -> solver.whyUnsupported(known.program).isEmpty()))
        .map(solver -> DynamicTest.dynamicTest(solver.name(), () -> judgeAll(solver, all)));
  }

  private static void judgeAll(Solver solver, List<Published> all) {
    boolean own = Set.of("ipm", "pdhg").contains(solver.name());
    int certified = 0;
    for (int index = 0; index < all.size(); index += own ? 1 : LIBRARY_STRIDE) {
      Published known = all.get(index);
      List<Answer> answers = new ArrayList<>();
      Monitor sampler =
          (iteration, seconds, current) -> {
            if (own && (iteration < 16 || Long.bitCount(iteration) == 1)) {
              answers.add(current.get().withStatus(Status.LIMIT));
            }
            return true;
          };
      for (double tolerance : own ? new double[] {1e-6} : new double[] {1e-2, 1e-6}) {
        Settings settings =
            Settings.defaults()
                .withTolerance(tolerance)
                .withMaxIterations(20_000)
                .withTimeLimitSeconds(20);
        answers.add(Run.of(solver, known.program, settings, sampler).answer());
      }
      for (Answer answer : answers) {
        certified += judge(known, answer);
      }
    }
    assertThat(certified).isPositive();
  }

  /** Returns at how many tolerances the answer is certified. */
  private static int judge(Published known, Answer answer) {
    int certified = 0;
    for (double tolerance : TOLERANCES) {
      Check check = Checker.check(known.program, answer, tolerance);
      if (check.verdict() != Verdict.CERTIFIED) {
        break;
      }
      certified++;
      String what = known.program.name() + " at " + tolerance + ": " + check;
      assertThat(check.proves(known.optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE))
          .as(what)
          .isTrue();
      if (known.optimum.isPresent()) {
        double optimum = known.optimum.getAsDouble();
        assertThat(known.program.signed(check.objective().orElseThrow()))
            .as(what)
            .isCloseTo(
                optimum,
                within(Math.max(tolerance, PUBLISHED_ACCURACY) * Math.max(1, Math.abs(optimum))));
      }
    }
    return certified;
  }

  @Test
  void pdhgSolvesEveryFeasibleLinearProgram() throws IOException {
    Settings settings = Settings.defaults().withTolerance(1e-4).withMaxIterations(1_000_000);
    assertThat(published())
        .filteredOn(
            known -> known.optimum.isPresent() && known.program.problemClass() == ProblemClass.LP)
        .hasSizeGreaterThan(16)
        .allSatisfy(
            known ->
                assertThat(
                        judge(
                            known, Run.of(Solvers.named("pdhg"), known.program, settings).answer()))
                    .as(known.program.name())
                    .isGreaterThanOrEqualTo(3));
  }
}
