package org.fleetproof.compare.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.cases.Cases;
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
import org.fleetproof.model.simulation.Outcome;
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
  private static Comparison against(FleetModel model, Outcome second) {
    Run run = solve(model);
    Outcome first = Simulation.of(model, run.answer()).withDispatch(second.dispatch()).run();
    List<ComparedRun> runs =
        List.of(
            new ComparedRun(run, List.of(), Optional.of(first)),
            new ComparedRun(run, List.of(), Optional.of(second)));
    return new Comparison(
        model,
        1e-6,
        runs,
        List.of(),
        Optional.empty(),
        TestFleet.DEFAULT,
        Allowances.compare(model, runs),
        List.of());
  }

  private static List<AgreementMeasure> broken(Comparison comparison) {
    return comparison.agreements().stream()
        .filter(a -> !a.holds())
        .map(Agreement::measure)
        .toList();
  }

  /** The fleet under the optimal policy of a changed case, measured against the original one. */
  private static Outcome optimalFor(String name, String key, String value) {
    Answer answer = solve(Cases.load(name, 1, Map.of(key, value)).problem()).answer();
    FleetModel model = (FleetModel) Cases.load(name).problem();
    return Simulation.of(model, answer.policy().orElseThrow()).withDispatch(Dispatch.PAPER).run();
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
    Outcome careless = optimalFor("peak-pricing", "finalSoc.exceptShare", "0.2");

    assertThat(broken(against(PRICING, careless))).contains(AgreementMeasure.MISSES);
  }

  @Test
  void aPolicyThatAimsOneCellLowFailsOnTracking() {
    Outcome astray =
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
    Outcome stuck = Simulation.of(model, eager).withDispatch(Dispatch.PAPER).run();

    assertThat(stuck.worstBreach()).isCloseTo(0.75, within(1e-12));
    assertThat(broken(against(model, stuck))).contains(AgreementMeasure.BREACH);
  }

  @Test
  void allowancesShrinkWithTheFleetAndTheGrid() {
    Agreement base = runningCost(PRICING, 500);
    Agreement larger = runningCost(PRICING, 2000);
    Agreement finer = runningCost(FleetModel.of(Scenarios.peakPricing(), 2), 500);

    assertThat(larger.fleetAllowance() / base.fleetAllowance()).isCloseTo(0.5, within(0.02));
    assertThat(finer.gridAllowance() / base.gridAllowance()).isCloseTo(0.5, within(0.02));
  }

  private static Agreement runningCost(FleetModel model, int vehicles) {
    Run run = solve(model);
    Outcome outcome = Simulation.of(model, run.answer()).withVehicles(vehicles).run();
    ComparedRun compared = new ComparedRun(run, List.of(), Optional.of(outcome));
    return Allowances.compare(model, List.of(compared, compared)).get(0);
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
