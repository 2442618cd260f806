package org.fleetproof.model.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fleetproof.model.simulation.Yards.CHARGE;
import static org.fleetproof.model.simulation.Yards.ON;
import static org.fleetproof.model.simulation.Yards.alike;
import static org.fleetproof.model.simulation.Yards.capped;
import static org.fleetproof.model.simulation.Yards.charging;
import static org.fleetproof.model.simulation.Yards.simulation;
import static org.fleetproof.model.simulation.Yards.yard;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Limit;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RepairTest {
  private static final Limit CAP = new Limit(CouplingRow.Kind.SHARE, 1, true);

  @Test
  void aVehicleThatWouldMissIsChargedInTheCheapestHours() {
    Series price = Series.steps(new double[][] {{0, 3}, {1, 1}, {3, 3}});
    Outcome outcome =
        simulation(yard(CHARGE, 0.35, 0.65).pricePerKwh(price).finalSoc(0.5, 0)).run();

    assertThat(charging(outcome)).containsExactly(0, 1, 1, 0);
    assertThat(outcome.misses()).isEqualTo(new Misses(0, 0, 0, 0, List.of(), 1));
  }

  @Test
  void itTakesOnlyPermittedSwitches() {
    Scenario.Builder viaStandby =
        Scenario.builder("chain")
            .grid(4, 3600, 10)
            .fleet(Fleet.listed("idle", new double[] {0.25, 0.15}))
            .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
            .addMode(CHARGE)
            .addMode(Mode.of("standby", Curve.constant(0), Curve.constant(0)))
            .addSwitch("idle", "standby", 0, 0)
            .addSwitch("standby", "charge", 0, 0)
            .finalSoc(0.5, 0);
    Outcome outcome = simulation(viaStandby).run();

    assertThat(outcome.schedule().mode(0, 0)).isEqualTo(2);
    assertThat(charging(outcome)).containsExactly(0, 1, 1, 1);
    assertThat(outcome.misses()).isEqualTo(new Misses(1, 0, 0, 0, List.of(), 1));
  }

  @Test
  void itTakesRoomFromAVehicleThatHasEnough() {
    Policy.Chances onlyTheFull = (step, arc, cell) -> arc == ON && cell >= 5 ? 1 : 0;
    Simulation simulation = simulation(yard(capped(0.5), 0.25, 0.55).finalSoc(0.5, 0), onlyTheFull);

    assertThat(simulation.withDispatch(Dispatch.PAPER).run().misses().unrepaired()).isEqualTo(1);
    assertThat(simulation.run().missed()).isZero();
    assertThat(simulation.run().limitBreaches()).isZero();
  }

  @Test
  void whereThereIsNoRoomItNamesTheLimit() {
    Outcome outcome = simulation(yard(capped(0.34), 0.35, 0.35, 0.35).finalSoc(0.5, 0)).run();

    assertThat(outcome.misses()).isEqualTo(new Misses(0, 0, 1, 0, List.of(CAP), 2));
    assertThat(outcome.limitBreaches()).isZero();
  }

  @Test
  void theAllowanceIsSpentOnTheOneThatNeedsMost() {
    Policy.Chances onlyTheEmptiest = (step, arc, cell) -> arc == ON && cell == 1 ? 1 : 0;
    Scenario.Builder scarce = yard(capped(0.25), 0.15, 0.45, 0.45, 0.45).finalSoc(0.5, 0.25);
    Outcome outcome = simulation(scarce, onlyTheEmptiest).run();

    assertThat(outcome.missed()).isEqualTo(1);
    assertThat(outcome.schedule().socs(0)[4]).isLessThan(0.5);
  }

  @Test
  void thoseThatThePolicyGivesUpStayExcusedUnderTheAllowance() {
    Outcome outcome = simulation(yard(CHARGE, 0.15, 0.45, 0.65, 0.65).finalSoc(0.5, 0.3)).run();

    assertThat(outcome.misses()).isEqualTo(new Misses(0, 1, 0, 0, List.of(), 1));
  }

  /** The room is used up to the last step, and the policy wastes it on the wrong vehicles. */
  @ParameterizedTest
  @CsvSource({"200, 0.15", "3000, 0.15"})
  void underOneShareLimitNoScheduleHasFewerMisses(int vehicles, double maxShare) {
    int steps = 40;
    Scenario.Builder tight =
        Scenario.builder("tight")
            .grid(5, 450, 20)
            .fleet(Fleet.of(vehicles, List.of(new Band("idle", 0.2, 0.6, 1))))
            .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
            .addMode(
                Mode.of("charge", Curve.constant(20), Curve.constant(0.4))
                    .withMaxShare(Series.constant(maxShare)))
            .addSwitch("idle", "charge", 0.04, 20)
            .addSwitch("charge", "idle", 0.04, 20)
            .finalSoc(0.7, 0);
    Outcome outcome = simulation(tight, (step, arc, cell) -> arc == ON ? 0.05 : 0.1).run();

    int[] needs =
        IntStream.range(0, vehicles)
            .map(vehicle -> (int) Math.ceil((0.7 - outcome.schedule().socs(vehicle)[0]) / 0.05))
            .sorted()
            .toArray();
    Arrays.parallelPrefix(needs, Integer::sum);
    long room = steps * Math.round(maxShare * vehicles);
    long fewest = IntStream.of(needs).filter(need -> need > room).count();
    assertThat(outcome.limitBreaches()).isZero();
    assertThat((long) outcome.missed()).isBetween(fewest, fewest + vehicles / 1000);
  }

  @Test
  void itKeepsVehiclesOutOfAModeWithNoExitWhoseLimitFalls() {
    Scenario.Builder oneWay =
        Scenario.builder("one way")
            .grid(4, 3600, 10)
            .fleet(Fleet.listed("idle", alike(10, 0.25)))
            .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
            .addMode(CHARGE.withMaxShare(Series.steps(new double[][] {{0, 1}, {3, 0.2}})))
            .addSwitch("idle", "charge", 0, 0);
    Simulation simulation = simulation(oneWay, (step, arc, cell) -> step == 0 ? 0.5 : 0);

    assertThat(simulation.withDispatch(Dispatch.PAPER).run().limitBreaches()).isEqualTo(1);
    assertThat(simulation.run().limitBreaches()).isZero();
  }

  @ParameterizedTest
  @EnumSource(Dispatch.class)
  void anyPolicyOnAnyCaseGivesPermittedSwitchesAndAnAccountThatAddsUp(Dispatch dispatch) {
    for (int seed = 0; seed < 40; seed++) {
      FleetModel model = FleetModel.of(Scenarios.random(seed));
      SplittableRandom random = new SplittableRandom(seed);
      Policy policy = Policy.of(model, (step, arc, cell) -> random.nextDouble(-0.5, 0.7));
      Outcome outcome =
          Simulation.of(model, policy).withVehicles(1 + seed).withDispatch(dispatch).run();

      Block block = model.chain().blocks().get(0);
      Misses misses = outcome.misses();
      assertThat(misses.outOfReach() + misses.excused() + misses.blocked() + misses.unrepaired())
          .isEqualTo(outcome.missed());
      assertThat(outcome.costPerVehicle()).isFinite();
      for (int vehicle = 0; vehicle < outcome.vehicles(); vehicle++) {
        for (int step = 0; step < model.steps(); step++) {
          int from = outcome.schedule().mode(vehicle, step - 1);
          int to = outcome.schedule().mode(vehicle, step);
          assertThat(
                  from == to
                      || IntStream.of(block.arcsFrom(from)).anyMatch(arc -> block.to(arc) == to))
              .isTrue();
        }
      }
    }
  }
}
