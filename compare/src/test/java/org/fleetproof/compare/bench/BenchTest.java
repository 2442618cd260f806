package org.fleetproof.compare.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.fleetproof.compare.comparison.StubSolver;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;

class BenchTest {
  private static final FleetModel MODEL = FleetModel.of(Scenarios.peakPricing());
  private static final Answer OPTIMUM =
      Run.of(Solvers.named("dual"), MODEL, Settings.defaults()).answer();

  private final List<String> calls = new ArrayList<>();

  /** Its time comes from its own clock, so the test does not depend on the machine's. */
  private Contender entrant(String name, Answer answer, double seconds) {
    Solver solver =
        new StubSolver(
            name,
            (problem, context) -> {
              calls.add(name);
              return answer.withOwnSeconds(seconds);
            });
    return new Contender(solver, Settings.defaults());
  }

  private static List<Measurement> time(Contender... entrants) {
    return new Bench(3, 1000).time(MODEL, List.of(entrants), stage -> {});
  }

  @Test
  void solversTakeTurns() {
    time(entrant("a", OPTIMUM, 1), entrant("b", OPTIMUM, 1));

    assertThat(String.join("", calls)).matches("ab(b+a+|a+b+){2}");
  }

  @Test
  void aPeerThatIsNeverCertifiedIsCountedWhereItStoppedAndMarked() {
    Answer stopped = Answer.of(Status.LIMIT).withMessage("it gave up");
    List<Measurement> row =
        time(
            entrant("ours", OPTIMUM, 2),
            entrant("peer", stopped, 50),
            entrant("absent", Answer.of(Status.UNSUPPORTED), 0));

    assertThat(row.get(1).reason()).isEqualTo("it gave up");
    assertThat(Ratio.of(row.get(1), row.get(0)).map(Ratio::label)).hasValue("> 25");
    assertThat(Ratio.of(row.get(0), row.get(1)).map(Ratio::label)).hasValue("< 0.04");
    assertThat(Ratio.of(row.get(2), row.get(0))).isEmpty();
    assertThat(calls).containsOnlyOnce("absent");
  }

  @Test
  void aSolverThatExceedsItsBudgetRunsOnce() {
    Contender slow = new Contender(Solvers.named("dual"), Settings.defaults());

    Measurement measured = new Bench(9, 1e-9).time(MODEL, List.of(slow), stage -> {}).get(0);

    assertThat(measured.warmth()).isEqualTo(Warmth.LONG_RUN);
    assertThat(measured.runs()).isOne();
  }

  @Test
  void meansAreGeometricAndNeedEveryCase() {
    List<Measurement> first = List.of(taking(2.0), taking(1.0), taking(1.0));
    List<Measurement> second = List.of(taking(96.0), taking(3.0), taking());

    assertThat(Ratio.mean(List.of(first, second), 0, 1).orElseThrow().geometricMean())
        .isCloseTo(8, within(1e-12));
    assertThat(Ratio.mean(List.of(first, second), 0, 2)).isEmpty();
  }

  @Test
  void medianAndSpreadIgnoreAnOutlier() {
    Times times = new Times(List.of(3.0, 1000.0, 1.0, 4.0, 2.0));

    assertThat(times.median()).isEqualTo(3);
    assertThat(times.spread()).hasValue((4.0 - 2.0) / 3);
    assertThat(new Times(List.of(1.0, 2.0)).median()).isEqualTo(1.5);
    assertThat(new Times(List.of(1.0)).spread()).isEmpty();
  }

  private static Measurement taking(Double... seconds) {
    return new Measurement(
        "s",
        Verdict.CERTIFIED,
        "",
        OptionalDouble.empty(),
        1,
        OptionalInt.empty(),
        Warmth.SETTLED,
        new Times(List.of(seconds)));
  }
}
