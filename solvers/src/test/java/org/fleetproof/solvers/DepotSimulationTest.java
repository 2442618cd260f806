package org.fleetproof.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.simulation.Dispatch;
import org.fleetproof.model.simulation.JudgedSchedule;
import org.fleetproof.model.simulation.Mesh;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Schedule;
import org.fleetproof.model.simulation.Scheduling;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.model.testing.Depots;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Optimal policies of groups, applied to real vehicles. */
class DepotSimulationTest {
  static LongStream seeds() {
    return LongStream.range(0, 8);
  }

  private static Run solve(FleetModel model) {
    return Run.of(Solvers.named("dual"), model, Settings.defaults());
  }

  private static Simulation simulation(Scenario scenario) {
    FleetModel model = FleetModel.of(scenario);
    return Simulation.of(model, solve(model).answer());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void groupsKeepTheirNumbersTheirModesAndTheirStays(long seed) {
    Scenario depot = Depots.groups(seed);
    Policy nobodySwitches = Policy.of(FleetModel.of(depot), (step, arc, cell) -> 0);
    Outcome outcome =
        Simulation.of(FleetModel.of(depot), nobodySwitches)
            .withDispatch(Dispatch.LEAST_LAXITY)
            .run();
    Schedule schedule = outcome.schedule();
    int[] present = new int[16];
    int vehicle = 0;
    for (Group group : depot.groups()) {
      for (int left = group.fleet().vehicles(); left > 0; left--, vehicle++) {
        for (int step = 0; step < 16; step++) {
          int mode = schedule.mode(vehicle, step);
          if (step / 2.0 >= group.arriveHour() && step / 2.0 < group.leaveHour().orElseThrow()) {
            assertThat(depot.modes().get(mode).name()).startsWith(group.name() + "/");
            present[step]++;
          } else {
            assertThat(mode).isEqualTo(Schedule.ABSENT);
            assertThat(schedule.powerKw(vehicle)[step]).isZero();
          }
        }
      }
    }
    assertThat(IntStream.range(0, 16).map(outcome::present).toArray()).isEqualTo(present);
  }

  @Test
  void oneGroupIsDispatchedAsThePlainCase() {
    Scenario plain = Scenarios.peakPricing().toBuilder().timing(Timing.APPLIED).build();
    Scenario grouped =
        Scenario.builder("grouped")
            .grid(5, 450, 20)
            .pricePerKwh(plain.pricePerKwh().orElseThrow())
            .addGroup(Depots.named("all", plain).build())
            .build();
    assertThat(simulation(grouped).run().costs()).isEqualTo(simulation(plain).run().costs());
  }

  @Test
  void eachGroupKeepsItsOwnAllowanceOfMisses() {
    Scenario plain = Scenarios.linearPricing();
    Scenario depot =
        Scenario.builder("two")
            .grid(6, 450, 20)
            .pricePerKwh(plain.pricePerKwh().orElseThrow())
            .addGroup(
                Depots.named("lax", plain).finalSoc(new FinalSoc(0.7, 0.5)).leaveHour(5).build())
            .addGroup(Depots.named("strict", plain).arriveHour(1).build())
            .build();
    Simulation simulation = simulation(depot);
    for (Simulation each : List.of(simulation, simulation.withMesh(new Mesh(225, 30)))) {
      Outcome outcome = each.run();
      assertThat(outcome.isWithinLimits()).isTrue();
      assertThat(IntStream.range(0, 500).filter(outcome.schedule()::misses).count())
          .isBetween(100L, 250L);
      assertThat(IntStream.range(500, 1000).filter(outcome.schedule()::misses).count())
          .isLessThanOrEqualTo(5);
    }
  }

  /** Two equal groups that must charge in both steps, one of them with all its vehicles. */
  private static FleetModel pair() {
    Mode charge = Mode.of("charge", Curve.constant(10), Curve.constant(0.1));
    Function<Mode, Group> group =
        mode ->
            Group.builder(mode.minShare().isPresent() ? "all" : "half")
                .fleet(Fleet.of(100, List.of(new Band("idle", 0.5, 0.5, 1))))
                .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
                .addMode(mode)
                .addSwitch("idle", "charge", 0, 0)
                .addSwitch("charge", "idle", 0, 0)
                .finalSoc(new FinalSoc(0.6, 0))
                .build();
    return FleetModel.of(
        Scenario.builder("pair")
            .grid(2, 3600, 10)
            .pricePerKwh(Series.constant(0.1))
            .addGroup(group.apply(charge.withMaxShare(Series.constant(0.5))))
            .addGroup(group.apply(charge.withMinShare(Series.constant(1))))
            .build());
  }

  @Test
  void sharesAreOfTheWholeVehiclesThatAGroupGets() {
    FleetModel model = pair();
    JudgedSchedule best = Scheduling.of(model).withVehicles(3).run();
    assertThat(best.isWithinLimits()).isTrue();
    assertThat(best.bill()).isCloseTo((1 + 1 + 2) / 3.0, within(1e-12));
    assertThat(Scheduling.of(model).judge(best.schedule()).billLowerBound())
        .isCloseTo(best.bill(), within(1e-3));
    assertThat(Simulation.of(model, solve(model).answer()).withVehicles(203).run().isWithinLimits())
        .isTrue();
    assertThatThrownBy(() -> Scheduling.of(model).withVehicles(1)).hasMessageContaining("2 groups");
  }

  @Test
  void aLimitHoldsThoughNoMeanPowerCouldReachIt() {
    Curve taper = Curve.points(new double[][] {{0, 10}, {1, 0}});
    FleetModel model =
        FleetModel.of(
            Scenario.builder("taper")
                .grid(1, 3600, 2)
                .fleet(Fleet.listed("idle", new double[] {0, 0}))
                .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
                .addMode(Mode.of("charge", taper, Curve.constant(0.5)))
                .addSwitch("idle", "charge", 0, 0)
                .pricePerKwh(Series.constant(-1))
                .site(Site.unlimited().withMaxKw(Series.constant(18)))
                .build());
    // Each fades from 10 kW to 5, so the two would keep the limit only on average.
    assertThat(Scheduling.of(model).run().outcome().peakPowerKw()).isEqualTo(7.5);
    assertThat(Simulation.of(model, solve(model).answer()).run().peakPowerKw()).isEqualTo(7.5);
  }
}
