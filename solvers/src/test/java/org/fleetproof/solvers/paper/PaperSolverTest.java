package org.fleetproof.solvers.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.testing.SolverAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperSolverTest {
  private final Solver solver = new PaperSolver();

  private static Settings printed(String tau, long iterations) {
    return Settings.defaults()
        .withOption("theta", "0.5")
        .withOption("gamma", "0.5")
        .withOption("tau", tau)
        .withMaxIterations(iterations)
        .withTolerance(1e-4);
  }

  @Test
  void thePapersSettingsCertifyBothItsStudies() {
    SolverAssertions.assertOptimum(
        1.98674262, solver, FleetModel.of(Scenarios.peakPricing()), printed("1.8", 12_000));
    // To 1e-4 in money: a relative 1e-4 would take many times the paper's iterations.
    SolverAssertions.assertOptimum(
        0.02280724,
        solver,
        FleetModel.of(Scenarios.signalTracking()),
        printed("0.5", 15_000).withTolerance(1e-4 / 0.0228));
  }

  @Test
  void provesTheFirstStudyInfeasibleAsPrinted() {
    SolverAssertions.assertInfeasible(solver, FleetModel.of(Scenarios.peakPricingAsPrinted()));
  }

  @Test
  void itsDefaultsSettleRandomCases() {
    // On 13 and 24 the multipliers lag far behind, and a breach within the tolerance is not
    // harmless.
    for (long seed = 11; seed < 25; seed++) {
      SolverAssertions.assertAgrees(
          solver,
          Solvers.named("dual"),
          FleetModel.of(Scenarios.random(seed)),
          Settings.defaults().withTolerance(1e-4));
    }
  }

  @Test
  void theDualStepProjectsOrthogonallyOnTheDynamics() {
    Dynamics dynamics = new Dynamics(new Unknowns(FleetModel.of(Scenarios.random(3))));
    DMatrixSparseCSC matrix = dynamics.matrix();
    double[] point = new SplittableRandom(1).doubles(matrix.numCols).toArray();
    double[] sigma = new double[point.length];
    new Projection(dynamics).step(point, 2, sigma);

    double[] residual = dynamics.rightHandSide();
    matrix
        .createCoordinateIterator()
        .forEachRemaining(e -> residual[e.row] -= e.value * (point[e.col] - sigma[e.col] / 2));
    assertThat(residual).containsExactly(new double[residual.length], within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({
    "theta, 1.5, from 0 to 1",
    "tau, 0, above 0",
    "gamma, 1e999, above 0",
    "tau, 2, only below 1"
  })
  void refusesStepsOutsideThePapersConditions(String option, String value, String advice) {
    Settings settings = printed("0.5", 1).withOption(option, value);
    assertThatThrownBy(() -> Run.of(solver, FleetModel.of(Scenarios.random(1)), settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(advice);
  }
}
