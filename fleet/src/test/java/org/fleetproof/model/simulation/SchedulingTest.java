package org.fleetproof.model.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fleetproof.model.simulation.Yards.CHARGE;
import static org.fleetproof.model.simulation.Yards.capped;
import static org.fleetproof.model.simulation.Yards.charging;
import static org.fleetproof.model.simulation.Yards.yard;

import java.time.Duration;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import org.fleetproof.fleet.bound.PriceBound;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulingTest {
  private static final Series PRICE = Series.steps(new double[][] {{0, 3}, {1, 1}, {3, 2}});
  private static final FleetModel PEAK = FleetModel.of(Scenarios.peakPricing());

  private static Scheduling of(Scenario.Builder scenario) {
    return Scheduling.of(FleetModel.of(scenario.build()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBoundIsNeverAboveTheOptimumOfATinyFleet(boolean depots) {
    int feasible = 0;
    int solved = 0;
    int refuted = 0;
    int fleets = Integer.getInteger("fleetproof.fleets", 60);
    for (int seed = 0; seed < fleets; seed++) {
      FleetModel model = depots ? Enumeration.depot(seed) : Enumeration.tiny(seed);
      double optimum = Enumeration.optimum(model);
      JudgedSchedule found = Scheduling.of(model).excusing().run();

      assertThat(found.billLowerBound()).as(model.name()).isLessThanOrEqualTo(optimum);
      assertThat(found.isWithinLimits()).as(model.name()).isEqualTo(Double.isFinite(optimum));
      Arrivals fleet = ((ModeSchedule) found.schedule()).plans().arrivals();
      FleetModel sized = found.schedule().model();
      double[] prices = new SplittableRandom(seed).doubles(sized.rows().size(), -2, 2).toArray();
      assertThat(PriceBound.of(sized.chain(), fleet, prices, seed % 2).value())
          .as(model.name())
          .isLessThanOrEqualTo(optimum);
      feasible += found.isWithinLimits() ? 1 : 0;
      solved += found.isWithinLimits() && found.bill() <= optimum + 1e-9 ? 1 : 0;
      refuted += found.bound().provesNoneExists() ? 1 : 0;
    }
    assertThat(solved).isGreaterThan(feasible * 8 / 10);
    assertThat(refuted).isGreaterThan((fleets - feasible) / 2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itServesAllThatCanBeAndItsBoundHoldsForSchedulesThatServeAsMany(boolean depots) {
    int mattered = 0;
    for (int seed = 0; seed < Integer.getInteger("fleetproof.fleets", 60); seed++) {
      FleetModel model = depots ? Enumeration.depot(2L * seed + 1) : Enumeration.tiny(seed);
      NavigableMap<Integer, Double> optima = Enumeration.optima(model);
      JudgedSchedule found = Scheduling.of(model).run();

      assertThat(found.isWithinLimits()).as(model.name()).isEqualTo(!optima.isEmpty());
      if (!optima.isEmpty()) {
        assertThat(Enumeration.leftBehind(found.outcome()))
            .as(model.name())
            .isEqualTo(optima.firstKey());
        assertThat(found.billLowerBound())
            .as(model.name())
            .isLessThanOrEqualTo(optima.firstEntry().getValue());
        mattered += found.billLowerBound() > Collections.min(optima.values()) ? 1 : 0;
      }
    }
    assertThat(mattered).isGreaterThan(3);
  }

  @Test
  void exceptShareIsUsedOnlyWhereItMustBeUnlessVehiclesMayBeExcused() {
    Scheduling fleet = of(yard(CHARGE, 0.3, 0.4).pricePerKwh(PRICE).finalSoc(0.5, 0.5));
    JudgedSchedule served = fleet.run();
    JudgedSchedule excused = fleet.excusing().run();

    assertThat(served.outcome().missed()).isZero();
    assertThat(served.bound().isForAsManyServed()).isTrue();
    assertThat(served.billLowerBound()).isBetween(15.99, 16.0);
    assertThat(excused.outcome().missed()).isEqualTo(1);
    assertThat(excused.bill()).isEqualTo(5.5);
    assertThat(fleet.judge(served.schedule()).billLowerBound()).isEqualTo(excused.billLowerBound());
  }

  @Test
  void aVehicleThatCannotReachTheFloorStillGetsWhatRoomThereIs() {
    JudgedSchedule best =
        of(yard(capped(0.5), 0.2, 0.7).pricePerKwh(PRICE).finalSoc(0.8, 0.5)).run();

    assertThat(best.isWithinLimits()).isTrue();
    assertThat(best.schedule().socs(0)[4]).isCloseTo(0.5, within(1e-12));
    assertThat(best.schedule().socs(1)[4]).isCloseTo(0.8, within(1e-12));
  }

  @Test
  void aShortfallCostStaysAPrice() {
    JudgedSchedule best =
        of(yard(CHARGE, 0.3).pricePerKwh(PRICE).finalSoc(FinalSoc.priced(0.5, 50))).run();

    assertThat(best.outcome().missed()).isEqualTo(1);
    assertThat(best.bill()).isCloseTo(10, within(1e-12));
  }

  @Test
  void aVehicleThatEndsExactlyOnTheFloorTakesNoStepMore() {
    JudgedSchedule best = of(yard(CHARGE, 0.3, 0.6).pricePerKwh(PRICE).finalSoc(0.5, 0)).run();

    assertThat(charging(best.outcome())).containsExactly(0, 1, 1, 0);
    assertThat(best.bill()).isEqualTo((20 + 1) / 2.0);
    assertThat(best.billLowerBound()).isBetween(10.5 - 2e-3, 10.5);
  }

  @Test
  void exceptShareIsRoundedToWholeVehicles() {
    BillBound bound =
        of(yard(CHARGE, 0.4, 0.4).pricePerKwh(PRICE).finalSoc(0.5, 0.49)).lowerBound();

    assertThat(bound.value()).isCloseTo(11, within(3e-3));
  }

  @Test
  void withTooLittleRoomItProvesThatThereIsNoScheduleAndKeepsTheLimit() {
    JudgedSchedule nearest = of(yard(capped(0.6), 0.35, 0.35, 0.35).finalSoc(0.5, 0)).run();

    assertThat(nearest.bound().provesNoneExists()).isTrue();
    assertThat(nearest.billGap()).isEmpty();
    assertThat(nearest.outcome().limitBreaches()).isZero();
    assertThat(nearest.outcome().misses().blocked()).isEqualTo(1);
  }

  @Test
  void limitsThatAdmitNoWholeNumberProveItToo() {
    assertThat(
            of(yard(capped(0.45).withMinShare(Series.constant(0.4)), 0.3, 0.3))
                .run()
                .billLowerBound())
        .isInfinite();
  }

  @Test
  void aBillOfNothingHasNoGap() {
    assertThat(of(yard(CHARGE, 0.6).finalSoc(0.5, 0)).run().billGap()).hasValue(0);
  }

  @Test
  void itBeatsASimulationOfTheSameVehiclesAndJudgesThatAgainstTheSameBound() {
    Simulation simulation =
        Simulation.of(PEAK, Policy.of(PEAK, (step, arc, cell) -> 0)).withVehicles(60).withSeed(5);
    Outcome simulated = simulation.run();
    JudgedSchedule best = Scheduling.of(simulation).excusing().run();
    JudgedSchedule judged = Scheduling.of(simulation).judge(simulated.schedule());

    assertThat(best.schedule().socs(17)[0]).isEqualTo(simulated.schedule().socs(17)[0]);
    assertThat(judged.bill()).isEqualTo(simulated.bill()).isGreaterThanOrEqualTo(best.bill());
    assertThat(judged.billLowerBound()).isEqualTo(best.billLowerBound());
    assertThat(best.billGap().orElseThrow()).isBetween(0.0, 0.002);
  }

  @Test
  void theResultDoesNotDependOnTheCurrency() {
    JudgedSchedule plain = inCurrency(1);
    JudgedSchedule tiny = inCurrency(0x1p-30);

    assertThat(tiny.bill()).isEqualTo(0x1p-30 * plain.bill());
    assertThat(tiny.billGap()).isEqualTo(plain.billGap());
    assertThat(plain.billGap().orElseThrow()).isPositive();
  }

  /** The site has room for one and a half vehicles, so mixtures bill less than any schedule. */
  private static JudgedSchedule inCurrency(double unit) {
    Curve tapering = Curve.points(new double[][] {{0.8, 10}, {1, 0}});
    return of(Scenario.builder("currency")
            .grid(6, 3600, 10)
            .fleet(Fleet.listed("idle", new double[] {0.33, 0.41, 0.36}))
            .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
            .addMode(Mode.of("charge", tapering, Curve.constant(0.1)))
            .addSwitch("idle", "charge", unit, 0)
            .addSwitch("charge", "idle", unit, 0)
            .pricePerKwh(Series.points(new double[][] {{0, unit}, {6, 3 * unit}}))
            .site(Site.unlimited().withMaxKw(Series.constant(15)))
            .finalSoc(0.5, 0))
        .run();
  }

  @Test
  void aLargeFleetIsPlannedInCohorts() {
    JudgedSchedule best = Scheduling.of(PEAK).withVehicles(3000).run();

    assertThat(best.billGap().orElseThrow()).isBetween(0.0, 0.005);
  }

  @Test
  void theTimeLimitLeavesAScheduleAndABoundThatHolds() {
    Scheduling fleet = Scheduling.of(PEAK).withVehicles(30);
    JudgedSchedule hurried = fleet.withTimeLimit(Duration.ofNanos(1)).run();
    JudgedSchedule best = fleet.run();

    assertThat(hurried.timeLimitReached()).isTrue();
    assertThat(best.timeLimitReached()).isFalse();
    assertThat(hurried.billLowerBound()).isFinite().isLessThan(best.bill());
  }

  @Test
  void aScheduleWithASwitchThatDoesNotExistIsRefused() {
    Scheduling scheduling = of(yard(CHARGE, 0.3, 0.6));

    assertThat(scheduling.arrivals().socs(1)).containsOnly(0.6);
    assertThatThrownBy(() -> scheduling.schedule((vehicle, step) -> vehicle * step))
        .isInstanceOf(InputException.class)
        .hasMessage("Vehicle 2 at hour 2: there is no mode 2. Give an index from 0 to 1.");
  }
}
