package org.fleetproof.model.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fleetproof.model.simulation.Yards.CHARGE;
import static org.fleetproof.model.simulation.Yards.ON;
import static org.fleetproof.model.simulation.Yards.alike;
import static org.fleetproof.model.simulation.Yards.capped;
import static org.fleetproof.model.simulation.Yards.charging;
import static org.fleetproof.model.simulation.Yards.simulation;
import static org.fleetproof.model.simulation.Yards.yard;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private static final Policy.Chances A_QUARTER_START =
      (step, arc, cell) -> step == 0 && arc == ON ? 0.25 : 0;

  @Test
  void thePaperRoundsUpIntoAFreeModeAndDownIntoACappedOne() {
    Simulation free = simulation(yard(CHARGE, alike(10, 0.25)), A_QUARTER_START);
    Simulation limited = simulation(yard(capped(0.9), alike(10, 0.25)), A_QUARTER_START);

    assertThat(charging(free.withDispatch(Dispatch.PAPER).run())).containsOnly(3);
    assertThat(charging(limited.withDispatch(Dispatch.PAPER).run())).containsOnly(2);
  }

  @Test
  void thePaperMovesFirstThoseLongestInTheMode() {
    // With no rate, all stay in one cell: one starts in step 0, one in step 1, and one stops.
    Mode still = Mode.of("charge", Curve.constant(10), Curve.constant(0));
    double[][] chances = {{0.2, 0}, {0.2, 0}, {0, 0.5}, {0, 0}};
    Schedule schedule =
        simulation(yard(still, alike(5, 0.25)), (step, arc, cell) -> chances[step][arc])
            .withDispatch(Dispatch.PAPER)
            .run()
            .schedule();

    List<String> plans =
        IntStream.range(0, 5)
            .mapToObj(
                v ->
                    IntStream.range(0, 4)
                        .mapToObj(k -> "" + schedule.mode(v, k))
                        .collect(Collectors.joining()))
            .toList();
    assertThat(plans).containsExactlyInAnyOrder("1100", "0111", "0000", "0000", "0000");
  }

  @Test
  void thePaperStopsTransfersAtALimit() {
    Outcome outcome =
        simulation(yard(capped(0.35), alike(10, 0.25)), (step, arc, cell) -> arc == ON ? 1 : 0)
            .withDispatch(Dispatch.PAPER)
            .run();

    assertThat(charging(outcome)).containsOnly(3);
    assertThat(outcome.limitBreaches()).isZero();
  }

  @Test
  void remaindersAreCarriedFromCellToCellAndFromStepToStep() {
    Simulation spread =
        simulation(yard(CHARGE, 0.05, 0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75), A_QUARTER_START);
    Simulation alone = simulation(yard(CHARGE, 0.25), (step, arc, cell) -> arc == ON ? 0.2 : 0);

    assertThat(charging(spread.run())).containsOnly(2);
    assertThat(charging(spread.withDispatch(Dispatch.PAPER).run())).containsOnly(8);
    assertThat(charging(alone.run())).containsExactly(0, 0, 1, 1);
  }

  @Test
  void noiseInAPolicyMovesNoVehicle() {
    Simulation noisy =
        simulation(
            yard(CHARGE, alike(10, 0.25)), (step, arc, cell) -> cell == 0 ? Double.NaN : 1e-9);

    assertThat(noisy.withDispatch(Dispatch.PAPER).run().switchesPerVehicle()).isZero();
  }

  @Test
  void anUnvisitedCellTakesTheBestResponseOrElseItsNeighboursRule() {
    FleetModel model = FleetModel.of(yard(CHARGE, 0.25).pricePerKwh(Series.constant(-1)).build());
    Policy policy = Policy.of(model, (step, arc, cell) -> cell == 2 ? 0.3 : 0.7);
    Answer priced = Answer.of(Status.LIMIT).withPolicy(policy).withMultipliers(new double[0]);

    assertThat(Simulation.of(model, policy).policy().chance(0, ON, 5)).isEqualTo(0.3);
    assertThat(Simulation.of(model, priced).policy().chance(0, ON, 5)).isEqualTo(1);
    assertThat(Simulation.of(model, priced).policy().chance(0, ON, 2)).isEqualTo(0.3);
  }

  @ParameterizedTest
  @CsvSource({"APPLIED, 10", "PAPER, 9"})
  void figuresMatchThoseWorkedOutByHand(Timing timing, double pricesPaid) {
    Scenario.Builder scenario =
        yard(CHARGE, alike(4, 0.25))
            .timing(timing)
            .site(Site.unlimited().withBaseLoadKw(Series.constant(7)))
            .pricePerKwh(Series.steps(new double[][] {{0, 1}, {1, 2}, {2, 3}, {3, 4}}));
    Outcome outcome = simulation(scenario, A_QUARTER_START).withVehicles(8).run();

    assertThat(outcome.costs()).isEqualTo(new Costs(2.5 * pricesPaid, 0.125, 0, 0, 0, 0, 0));
    assertThat(outcome.energyKwhPerVehicle()).isEqualTo(10);
    assertThat(outcome.peakPowerKw()).isEqualTo(2 * 10 + 2 * 7);
    assertThat(outcome.switchesPerVehicle()).isEqualTo(0.25);
    assertThat(outcome.meanFieldRms()).isZero();
    assertThat(outcome.trackingRms()).isEmpty();
  }

  @Test
  void errorsAreRootMeanSquares() {
    Mode tracked = CHARGE.withTracking(Series.constant(0.1), Series.constant(2));
    Outcome outcome =
        simulation(yard(tracked, alike(10, 0.25)), A_QUARTER_START)
            .withDispatch(Dispatch.PAPER)
            .run();

    assertThat(outcome.meanFieldRms()).isCloseTo(0.05, within(1e-12));
    assertThat(outcome.trackingRms().orElseThrow()).isCloseTo(0.2, within(1e-12));
    assertThat(outcome.costs().tracking()).isCloseTo(4 * 2 * 0.04, within(1e-12));
  }

  @Test
  void aLargeFleetCostsWhatTheContinuumDoes() {
    FleetModel model = FleetModel.of(Scenarios.signalTracking());
    // Charging ends before the taper, where alone the continuum's transport is not exact.
    Policy policy =
        Policy.of(
            model, (step, arc, cell) -> arc == ON ? (cell < 12 ? 0.1 : 0) : cell < 14 ? 0.2 : 1);

    Outcome outcome =
        Simulation.of(model, policy).withVehicles(50_000).withDispatch(Dispatch.PAPER).run();

    assertThat(outcome.costPerVehicle())
        .isCloseTo(Rollout.of(model, policy).objective(), withinPercentage(2));
    assertThat(outcome.meanFieldRms()).isLessThan(0.003);
  }

  @Test
  void chargeOnArrivalBreaksTheLimitsThatLeastLaxityKeeps() {
    Site site = Site.unlimited().withMaxKw(Series.constant(10));
    Simulation simulation = simulation(yard(CHARGE, 0.35, 0.25, 0.45).site(site).finalSoc(0.4, 0));
    Outcome eager = simulation.withDispatch(Dispatch.ON_ARRIVAL).run();
    Outcome laxity = simulation.withDispatch(Dispatch.LEAST_LAXITY).run();

    assertThat(charging(eager)).containsExactly(2, 1, 0, 0);
    assertThat(eager.limitBreaches()).isEqualTo(1);
    assertThat(charging(laxity)).containsExactly(1, 1, 1, 0);
    assertThat(laxity.schedule().mode(1, 0)).isEqualTo(1);
    assertThat(laxity.limitBreaches() + laxity.missed()).isZero();
  }

  @Test
  void aSeedFixesTheFleetWhateverTheDispatch() {
    Simulation simulation =
        simulation(Scenarios.peakPricing().toBuilder()).withVehicles(20).withSeed(5);

    assertThat(arrivals(simulation.withDispatch(Dispatch.PAPER)))
        .containsExactly(arrivals(simulation));
    assertThat(arrivals(simulation.withSeed(6))).isNotEqualTo(arrivals(simulation));
    assertThat(simulation.run().costs()).isEqualTo(simulation.run().costs());
  }

  @Test
  void aListedFleetKeepsItsExactChargesAndIsCopiedToGrow() {
    Simulation simulation = simulation(yard(CHARGE, 0.731, 0.102, 1));

    assertThat(arrivals(simulation)).containsExactly(0.731, 0.102, 1);
    assertThat(arrivals(simulation.withVehicles(8)))
        .startsWith(0.731, 0.102, 1, 0.731, 0.102, 1)
        .containsOnly(0.731, 0.102, 1);
  }

  private static double[] arrivals(Simulation simulation) {
    Schedule schedule = simulation.run().schedule();
    return IntStream.range(0, schedule.vehicles()).mapToDouble(v -> schedule.socs(v)[0]).toArray();
  }

  @Test
  void anotherMeshKeepsTheRateOfSwitchingAndReportsItsCondition() {
    Scenario.Builder spread = yard(CHARGE).fleet(Fleet.of(100, List.of(new Band("idle", 0, 1, 1))));
    Simulation simulation =
        simulation(spread, (step, arc, cell) -> arc == ON && step == 1 ? 0.02 * (cell + 0.5) : 0);
    Simulation coarse = simulation.withMesh(new Mesh(7200, 5));
    Simulation fine = simulation.withMesh(new Mesh(1800, 20));

    // The rate is 0.2·soc an hour, during the second hour.
    assertThat(coarse.policy().chance(0, ON, 2)).isCloseTo(0.2 * 0.5, within(1e-12));
    assertThat(fine.policy().chance(3, ON, 10)).isCloseTo(0.2 * 0.525 / 2, within(1e-12));
    assertThat(fine.policy().chance(4, ON, 10)).isZero();
    assertThat(coarse.meshCondition().sampling()).isCloseTo(4 / (100 * 0.2 * 2), within(1e-12));
    assertThat(coarse.meshCondition().resolution()).isCloseTo(0.19 * (2 + 0.2), within(1e-12));
    assertThat(fine.run().modeShare(7, 1)).isCloseTo(0.1, within(0.02));
  }

  @Test
  void refusesWhatCannotBeSimulated() {
    Simulation simulation = simulation(yard(CHARGE, 0.25));

    assertThatThrownBy(() -> simulation.withVehicles(0)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> simulation.withMesh(new Mesh(7000, 5))).hasMessageContaining("mesh");
    assertThatThrownBy(() -> simulation.withVehicles(Integer.MAX_VALUE).run())
        .hasMessageContaining("Simulate at most");
    assertThatThrownBy(() -> Dispatch.named("fair")).hasMessageContaining("least-laxity");
  }
}
