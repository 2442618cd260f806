package org.fleetproof.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.LongStream;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.cp.ChambollePockSolver;
import org.fleetproof.solvers.dual.DualSolver;
import org.fleetproof.solvers.ipm.IpmSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code dual} and {@code cp} against {@code ipm}, on cases that nobody chose. The first two share
 * the sweep, the curvature and the multiplier step, so only {@code ipm}, which reads the matrix,
 * and the checker are independent of them.
 */
class AgreementTest {
  private static final List<Solver> SWEEPING = List.of(new DualSolver(), new ChambollePockSolver());

  static LongStream seeds() {
    return LongStream.range(0, 120);
  }

  private static Run certified(Solver solver, Scenario scenario, Settings settings) {
    Run run = Run.of(solver, FleetModel.of(scenario), settings);
    assertThat(run.check().verdict())
        .as("%s on %s: %s", solver.name(), scenario.name(), run.check())
        .isEqualTo(Verdict.CERTIFIED);
    return run;
  }

  private static double optimum(Solver solver, Scenario scenario) {
    return certified(solver, scenario, Settings.defaults()).check().objective().orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void dualCpAndIpmAgree(long seed) {
    Scenario scenario = Scenarios.random(seed);
    Run reference = certified(new IpmSolver(), scenario, Settings.defaults());
    for (Solver solver : SWEEPING) {
      Run run = certified(solver, scenario, Settings.defaults());
      assertThat(run.answer().status()).isEqualTo(reference.answer().status());
      reference
          .check()
          .objective()
          .ifPresent(
              expected ->
                  assertThat(run.check().objective().orElseThrow())
                      .isCloseTo(expected, within(2e-6 * Math.max(1, Math.abs(expected)))));
    }
  }

  @Test
  void theRandomCasesCoverEveryClassAndBothOutcomes() {
    List<FleetModel> models =
        seeds().mapToObj(seed -> FleetModel.of(Scenarios.random(seed))).toList();
    assertThat(models.stream().map(FleetModel::problemClass))
        .contains(ProblemClass.LP, ProblemClass.QP, ProblemClass.SOCP);
    assertThat(models.stream().map(FleetModel::modes)).contains(2, 3, 4, 5);
    assertThat(
            models.stream()
                .limit(30)
                .map(
                    model ->
                        Run.of(new DualSolver(), model, Settings.defaults()).answer().status()))
        .contains(Status.OPTIMAL, Status.INFEASIBLE);
  }

  private static Scenario pricedIn(double currency, double rushCost) {
    Scenario base = Scenarios.peakPricing();
    Scenario.Builder scaled =
        Scenario.builder("scaled")
            .grid(5, 450, 20)
            .timing(base.timing())
            .fleet(base.groups().get(0).fleet())
            .finalSoc(0.7, 0.01)
            .pricePerKwh(
                Series.steps(
                    new double[][] {
                      {0, 0.17 * currency},
                      {1, 0.12 * currency},
                      {2, 0.17 * currency},
                      {3.5, 0.12 * currency}
                    }));
    base.modes().forEach(scaled::addMode);
    base.groups()
        .get(0)
        .switches()
        .forEach(
            change ->
                scaled.addSwitch(
                    change.from(),
                    change.to(),
                    Scenarios.cost(change) * currency,
                    rushCost * currency));
    return scaled.build();
  }

  /** Below an objective of 1 the gap is absolute, so the tolerance shrinks with the currency. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e4, 1e9})
  void costsMayBeSmallOrHuge(double currency) {
    Settings settings = Settings.defaults().withTolerance(1e-6 * Math.min(1, currency));
    double expected = 1.98674262 * currency;
    for (Solver solver : SWEEPING) {
      Run run = certified(solver, pricedIn(currency, 20), settings);
      assertThat(run.check().objective().orElseThrow())
          .isCloseTo(expected, within(1.1e-6 * expected));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 1e-6, 1e-2, 1e4, 1e7})
  void theRushCostMayHaveAnyScale(double rushCost) {
    Scenario scenario = pricedIn(1, rushCost);
    assertThat(optimum(SWEEPING.get(0), scenario))
        .isCloseTo(optimum(SWEEPING.get(1), scenario), withinPercentage(2e-4));
  }

  /** Bisection leads both solvers to within 1e-7 of the edge of feasibility, from either side. */
  @Test
  void barelyFeasibleAndBarelyInfeasibleCasesAreDecided() {
    for (Solver solver : SWEEPING) {
      double infeasible = 0;
      double feasible = 1;
      while (feasible - infeasible > 1e-7) {
        double excused = (feasible + infeasible) / 2;
        Scenario scenario =
            Scenarios.peakPricingAsPrinted().toBuilder().finalSoc(0.7, excused).build();
        if (certified(solver, scenario, Settings.defaults()).check().proves(Status.OPTIMAL)) {
          feasible = excused;
        } else {
          infeasible = excused;
        }
      }
      assertThat(feasible).isBetween(0.3, 0.9);
    }
  }

  @Test
  void tightTolerancesAreMet() {
    for (Solver solver : SWEEPING) {
      for (Scenario scenario :
          List.of(Scenarios.peakPricing(), Scenarios.signalTracking(), Scenarios.linearPricing())) {
        certified(solver, scenario, Settings.defaults().withTolerance(1e-9));
      }
    }
  }

  @Test
  void anImpossibleToleranceEndsWithTheBestPoint() {
    Run run =
        Run.of(
            new DualSolver(),
            FleetModel.of(Scenarios.peakPricing()),
            Settings.defaults().withTolerance(1e-17));
    assertThat(run.answer().status()).isEqualTo(Status.LIMIT);
    assertThat(run.check().error().orElseThrow()).isLessThan(1e-10);
  }

  @Test
  void cpAlsoConvergesInTheScalarMetric() {
    Settings scalar = Settings.defaults().withOption("metric", "scalar");
    certified(new ChambollePockSolver(), Scenarios.peakPricing(), scalar);
    certified(new ChambollePockSolver(), Scenarios.peakPricingAsPrinted(), scalar);
  }
}
