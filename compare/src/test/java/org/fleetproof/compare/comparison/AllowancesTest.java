package org.fleetproof.compare.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.cases.Cases;
import org.fleetproof.compare.comparison.PairedFleets.Entrant;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;

class AllowancesTest {
  private static final FleetModel PRICING = FleetModel.of(Scenarios.peakPricing());

  private static Run solve(Problem problem) {
    return Run.of(Solvers.named("dual"), problem, Settings.defaults());
  }

  /** Two certified runs, of which the second behaves on real vehicles as given. */
  private static Comparison against(FleetModel model, Simulation second) {
    Run run = solve(model);
    Simulation first =
        TestFleet.DEFAULT.forAgreement(model, run.answer()).withDispatch(second.dispatch());
    List<Entrant> entrants =
        List.of(new Entrant(run, first), new Entrant(run, second.withVehicles(first.vehicles())));
    ComparedRun compared = new ComparedRun(run, List.of(), Optional.empty());
    return new Comparison(
        model,
        1e-6,
        List.of(compared, compared),
        List.of(),
        Optional.empty(),
        TestFleet.DEFAULT,
        PairedFleets.compare(model, entrants),
        List.of(),
        GridCheck.NONE);
  }

  private static List<AgreementMeasure> broken(Comparison comparison) {
    return comparison.agreements().stream()
        .filter(a -> !a.holds())
        .map(Agreement::measure)
        .toList();
  }

  /** The fleet under the optimal policy of a changed case, measured against the original one. */
  private static Simulation optimalFor(String name, String key, String value) {
    Answer answer = solve(Cases.load(name, 1, Map.of(key, value)).problem()).answer();
    FleetModel model = (FleetModel) Cases.load(name).problem();
    return Simulation.of(model, answer.policy().orElseThrow()).withDispatch(Dispatch.PAPER);
  }

  @Test
  void aPolicyThatOverchargesFailsOnCost() {
    Comparison comparison = against(PRICING, optimalFor("peak-pricing", "finalSoc.atLeast", "0.8"));

    assertThat(broken(comparison)).contains(AgreementMeasure.RUNNING_COST);
    assertThat(comparison.passes()).isFalse();
    assertThat(comparison.headline()).contains("in running cost, where fleet size and grid allow");
  }

  @Test
  void aPolicyThatLeavesVehiclesShortFailsOnMisses() {
    Simulation careless = optimalFor("peak-pricing", "finalSoc.exceptShare", "0.2");

    assertThat(broken(against(PRICING, careless))).contains(AgreementMeasure.MISSES);
  }

  @Test
  void aPolicyThatAimsOneCellLowFailsOnTracking() {
    Simulation astray =
        optimalFor("signal-tracking", "finalDistribution.target[0].soc", "[0.55, 0.75]");

    assertThat(broken(against(FleetModel.of(Scenarios.signalTracking()), astray)))
        .contains(AgreementMeasure.TRACKING_COST);
  }

  @Test
  void aFleetThatCannotKeepALimitFailsOnItsBreach() {
    // Nobody may stop charging, so a fleet that starts early cannot meet the later cap.
    Mode charge =
        Mode.of("charge", Curve.constant(7), Curve.constant(0.1))
            .withMaxShare(Series.steps(new double[][] {{0, 1}, {2, 0.25}}));
    FleetModel model =
        FleetModel.of(
            Scenario.builder("one-way")
                .grid(4, 900, 20)
                .fleet(Fleet.of(100, List.of(new Band("idle", 0.2, 0.4, 1))))
                .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
                .addMode(charge)
                .addSwitch("idle", "charge", 0.01, 1)
                .build());
    Policy eager = Policy.of(model, (step, arc, cell) -> 1);
    Simulation stuck = Simulation.of(model, eager).withDispatch(Dispatch.PAPER);

    assertThat(stuck.run().worstBreach()).isCloseTo(0.75, within(1e-12));
    assertThat(broken(against(model, stuck))).contains(AgreementMeasure.BREACH);
  }

  @Test
  void aPolicyThatIsTwoPercentDearerOnTheVehiclesIsCaught() {
    Simulation optimal = Simulation.of(PRICING, solve(PRICING).answer()).withVehicles(5000);
    Simulation dearer =
        optimalFor("peak-pricing", "finalSoc.exceptShare", "0.0031")
            .withDispatch(Dispatch.BALANCED)
            .withVehicles(5000);

    assertThat(dearer.run().costPerVehicle() / optimal.run().costPerVehicle())
        .isCloseTo(1.02, within(0.005));
    assertThat(broken(against(PRICING, dearer))).contains(AgreementMeasure.RUNNING_COST);
  }

  @Test
  void peakPricingAllowsAtMostOnePercentOnRunningCost() {
    Comparison comparison =
        Comparisons.of(PRICING, Solvers.named("dual"), Solvers.named("cp"), Solvers.named("ipm"));

    assertThat(comparison.agreements().get(0).measure()).isEqualTo(AgreementMeasure.RUNNING_COST);
    assertThat(comparison.agreements().get(0).allowance()).isLessThan(0.01 * 1.9867);
    assertThat(comparison.headline()).contains("agree in simulation.");
  }

  @Test
  void aMeasureThatNoiseDrownsIsNotTested() {
    Comparison comparison =
        Comparisons.of(
            FleetModel.of(Scenarios.signalTracking()), Solvers.named("dual"), Solvers.named("cp"));

    assertThat(comparison.agreements())
        .extracting(Agreement::verdict)
        .containsExactly("agree", "not tested");
    assertThat(comparison.headline())
        .startsWith("Pass")
        .contains("tracking cost is not tested.")
        .doesNotContain("agree in simulation");
  }

  @Test
  void theGridsAllowanceShrinksWithTheGrid() {
    assertThat(onGrid(FleetModel.of(Scenarios.peakPricing(), 2)) / onGrid(PRICING))
        .isCloseTo(0.5, within(0.02));
  }

  private static double onGrid(FleetModel model) {
    Run run = solve(model);
    return new Allowances(model, List.of(run, run), 1000).grid(AgreementMeasure.RUNNING_COST, 0);
  }

  @Test
  void optimalPoliciesOfRandomCasesAgree() {
    int compared = 0;
    for (long seed = 0; seed < 30; seed++) {
      FleetModel model = FleetModel.of(Scenarios.random(seed));

      Comparison comparison = Comparisons.of(model, Solvers.named("dual"), Solvers.named("ipm"));

      assertThat(comparison.objections()).as(model.name()).isEmpty();
      compared += comparison.agreements().isEmpty() ? 0 : 1;
    }
    assertThat(compared).isGreaterThan(8);
  }
}
