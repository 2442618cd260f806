package org.fleetproof.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.Chains;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Everything that reads a chain takes several blocks, with their own stays, cells and inflows. */
class BlocksTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static FleetModel fleet(int steps, int cells, Timing timing) {
    return FleetModel.of(
        Scenarios.peakPricing().toBuilder()
            .grid(steps * 0.5, 1800, cells)
            .timing(timing)
            .finalSoc(0.6, 0.3)
            .build());
  }

  private static final FleetModel EARLY = fleet(8, 5, Timing.PAPER);
  private static final FleetModel LATE = fleet(7, 9, Timing.APPLIED);

  private static double optimum(String solver, FleetModel model) {
    Run run = Run.of(Solvers.named(solver), model, Settings.defaults());
    assertThat(run.check().proves(Status.OPTIMAL)).as("%s", run.check()).isTrue();
    return run.check().objective().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dual", "cp", "cp-paper", "ipm"})
  void blocksThatShareNothingCostWhatTheyDoApart(String solver) {
    assertThat(optimum(solver, Chains.together(EARLY, LATE, 3, NONE, 0)))
        .isCloseTo(optimum("ipm", EARLY) + optimum("ipm", LATE), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dual", "cp", "cp-paper"})
  void aSharedLimitAndLateArrivalsCostWhatTheMatrixSays(String solver) {
    FleetModel limited = Chains.together(EARLY, LATE, 3, 7, 0.1);
    double expected = optimum("ipm", limited);
    double unlimited = optimum("ipm", Chains.together(EARLY, LATE, 3, NONE, 0.1));
    assertThat(expected).isGreaterThan(unlimited + 1e-3);
    assertThat(unlimited)
        .isGreaterThan(optimum("ipm", Chains.together(EARLY, LATE, 3, NONE, 0)) + 1e-3);
    assertThat(optimum(solver, limited)).isCloseTo(expected, within(1e-5));
  }

  @Test
  void aPolicyIsTheSamePointOnTheMatrix() {
    FleetModel model = Chains.together(EARLY, LATE, 3, 7, 0.1);
    Answer answer =
        Run.of(Solvers.named("dual"), model, Settings.defaults().withTolerance(1e-9)).answer();
    assertThat(Checker.check(model.program(), Checker.onMatrix(model, answer), 1e-6).verdict())
        .isEqualTo(Verdict.CERTIFIED);
  }
}
