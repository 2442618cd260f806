package org.fleetproof.model.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fleetproof.model.testing.RandomCurves.BATTERY_KWH;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.testing.RandomCurves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergyTest {
  private static final int FIRST_SEED = Integer.getInteger("fleetproof.firstSeed", 0);
  private static final int FLEETS = Integer.getInteger("fleetproof.fleets", 25);
  private static final Mode IDLE = Mode.of("idle", Curve.constant(0), Curve.constant(0));

  /** Every switch is permitted, at one cost. */
  private static Scenario.Builder fleet(int steps, int cells, List<Mode> modes, double... socs) {
    Scenario.Builder scenario =
        Scenario.builder("made up").grid(steps, 3600, cells).fleet(Fleet.listed("idle", socs));
    for (Mode mode : modes) {
      scenario.addMode(mode);
      modes.stream()
          .filter(other -> !other.equals(mode))
          .forEach(other -> scenario.addSwitch(mode.name(), other.name(), 0.02, 0));
    }
    return scenario;
  }

  private static Scenario.Builder random(SplittableRandom random, double waste) {
    List<Mode> modes =
        List.of(
            IDLE,
            RandomCurves.mode("charge", random, 0.05, 0.5, waste),
            waste > 0
                ? RandomCurves.mode("feed", random, -0.5, -0.05, waste)
                : RandomCurves.mode("both", random, -0.5, 0.5, 0));
    return fleet(6, random.nextInt(3, 30), modes, random.doubles(random.nextInt(1, 5)).toArray());
  }

  private static Schedule anySchedule(FleetModel model, SplittableRandom random) {
    return Scheduling.of(model).schedule((vehicle, step) -> random.nextInt(model.modes()));
  }

  private static Outcome replay(Schedule schedule) {
    return Outcome.of(((ModeSchedule) schedule).plans());
  }

  private static void assertConserves(double drawnKwh, double storedSoc, double waste, int seed) {
    double lost = drawnKwh - BATTERY_KWH * storedSoc;
    assertThat(lost).as("seed %d", seed).isBetween(-1e-9, waste == 0 ? 1e-9 : Double.MAX_VALUE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void noPolicyGainsEnergyAndALosslessBatteryLosesNone(double waste) {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + 8 * FLEETS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      FleetModel model = FleetModel.of(random(random, waste).build());
      double[] meanSoc = new double[model.steps() + 1];
      Rollout rollout =
          Rollout.ofStages(
              model,
              Policy.of(model, (step, arc, cell) -> random.nextDouble(0.5)),
              (stage, shares) ->
                  meanSoc[stage.step()] =
                      IntStream.range(0, shares.length)
                          .mapToDouble(
                              state -> shares[state] * model.grid().centre(state % model.cells()))
                          .sum());
      // Step by step, so that no policy could gain in one what this one loses in another.
      for (int step = 0; step < model.steps(); step++) {
        assertConserves(rollout.powerKw(step), meanSoc[step + 1] - meanSoc[step], waste, seed);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void noScheduleGainsEnergyAndALosslessBatteryLosesNone(double waste) {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + 8 * FLEETS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Schedule schedule = anySchedule(FleetModel.of(random(random, waste).build()), random);
      for (int vehicle = 0; vehicle < schedule.vehicles(); vehicle++) {
        double[] socs = schedule.socs(vehicle);
        double[] kw = schedule.powerKw(vehicle);
        for (int step = 0; step < kw.length; step++) {
          assertConserves(kw[step], socs[step + 1] - socs[step], waste, seed);
        }
      }
    }
  }

  private static FleetModel site(SplittableRandom random) {
    Scenario.Builder scenario = random(random, 0.3);
    Site site =
        Site.unlimited()
            .withBaseLoadKw(hourly(random, -5, 10))
            .withMaxKw(hourly(random, 10, 45))
            .withMinKw(hourly(random, -30, -5));
    site = random.nextBoolean() ? site.withDemandChargePerKw(random.nextDouble(0.1)) : site;
    site = random.nextBoolean() ? site.withExportPricePerKwh(hourly(random, 0, 0.05)) : site;
    site =
        random.nextInt(3) == 0
            ? site.withTracking(hourly(random, 0, 20), Series.constant(0.01))
            : site;
    return FleetModel.of(
        scenario
            .site(site)
            .pricePerKwh(hourly(random, 0.05, 0.4))
            .finalSoc(FinalSoc.priced(0.7, 30))
            .build());
  }

  private static Series hourly(SplittableRandom random, double low, double high) {
    return Series.steps(
        IntStream.range(0, 6)
            .mapToObj(hour -> new double[] {hour, random.nextDouble(low, high)})
            .toArray(double[][]::new));
  }

  @Test
  void aFineIntegratorFindsEachPlannedBillRightAndNoLimitBrokenAtAnyInstant() {
    int nearALimit = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + FLEETS; seed++) {
      JudgedSchedule best = Scheduling.of(site(new SplittableRandom(seed))).run();
      FineReplay fine = new FineReplay(best.schedule());

      assertThat(best.isWithinLimits()).as("seed %d", seed).isTrue();
      assertThat(best.bill()).as("seed %d", seed).isCloseTo(fine.bill, within(1e-5));
      assertThat(best.billLowerBound()).as("seed %d", seed).isLessThanOrEqualTo(best.bill());
      assertThat(fine.breachKw).as("seed %d", seed).isLessThan(1e-6);
      nearALimit += fine.breachKw > -2 ? 1 : 0;
    }
    assertThat(nearALimit).isGreaterThan(FLEETS / 5);
  }

  @Test
  void aReplayBreaksALimitJustIfAFineIntegratorDoes() {
    int broken = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + 4 * FLEETS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Schedule schedule = anySchedule(site(random), random);
      FineReplay fine = new FineReplay(schedule);
      Outcome outcome = replay(schedule);

      assertThat(outcome.bill()).as("seed %d", seed).isCloseTo(fine.bill, within(1e-5));
      assertThat(outcome.limitBreaches() > 0).as("seed %d", seed).isEqualTo(fine.breachKw > 0);
      broken += fine.breachKw > 0 ? 1 : 0;
    }
    assertThat(broken).isBetween(FLEETS / 5, 4 * FLEETS - FLEETS / 5);
  }

  private static Curve line(double atEmpty, double atFull) {
    return Curve.points(new double[][] {{0, atEmpty}, {1, atFull}});
  }

  /** One vehicle draws 10 kW throughout. The other's feed fades from 5 kW to 3.03 in the hour. */
  @ParameterizedTest
  @ValueSource(doubles = {6.9, 7})
  void aLimitHoldsToTheEndOfAStepInWhichAFeedFades(double maxKw) {
    List<Mode> modes =
        List.of(
            IDLE,
            Mode.of("charge", Curve.constant(10), Curve.constant(0.4)),
            Mode.of("feed", line(0, -10), line(0, -0.5)));
    Scenario scenario =
        fleet(1, 10, modes, 0.5, 0.5)
            .site(Site.unlimited().withMaxKw(Series.constant(maxKw)))
            .build();
    Outcome outcome =
        replay(Scheduling.of(FleetModel.of(scenario)).schedule((vehicle, step) -> vehicle + 1));

    assertThat(outcome.sitePowerKw(0)).isCloseTo(10 - 10 * (1 - Math.exp(-0.5)), within(1e-12));
    assertThat(outcome.limitBreaches()).isEqualTo(maxKw < 10 - 5 * Math.exp(-0.5) ? 1 : 0);
  }

  /** Together they never draw over 20.3 kW, although their highest powers add up to 22.2. */
  @Test
  void powersThatPeakAtDifferentInstantsMayShareALimitAndTheBoundAllowsForThat() {
    List<Mode> modes =
        List.of(
            IDLE,
            Mode.of("rising", line(5, 15), Curve.constant(0.2)),
            Mode.of("fading", line(15, 5), Curve.constant(0.2)));
    Scheduling fleet =
        Scheduling.of(
            FleetModel.of(
                fleet(1, 10, modes, 0.5, 0.48)
                    .pricePerKwh(Series.constant(-1))
                    .site(Site.unlimited().withMaxKw(Series.constant(20.3)))
                    .build()));
    JudgedSchedule judged = fleet.judge(fleet.schedule((vehicle, step) -> vehicle + 1));

    assertThat(judged.isWithinLimits()).isTrue();
    assertThat(judged.billLowerBound()).isLessThanOrEqualTo(judged.bill());
  }

  @Test
  void powerStopsAtAFullBatteryAndAVehicleThatRunsEmptyIsCounted() {
    List<Mode> modes =
        List.of(
            IDLE,
            Mode.of("charge", Curve.constant(10), Curve.constant(0.2)),
            Mode.of("drive", Curve.constant(0), Curve.constant(-0.2)));
    FleetModel model = FleetModel.of(fleet(2, 10, modes, 0.95, 0.4, 0.39).build());
    Outcome outcome =
        replay(Scheduling.of(model).schedule((vehicle, step) -> vehicle == 0 ? 1 : 2));

    assertThat(outcome.schedule().powerKw(0)).containsExactly(new double[] {2.5, 0}, within(1e-12));
    assertThat(outcome.ranEmpty()).isEqualTo(1);
  }

  private static Scenario.Builder roundTrip(Curve chargeKw, Curve feedKw, Curve feedRate) {
    return fleet(
        1,
        10,
        List.of(
            IDLE,
            Mode.of("charge", chargeKw, Curve.constant(0.2)),
            Mode.of("feed", feedKw, feedRate)),
        0.5);
  }

  @Test
  void aCaseThatMakesEnergyIsRefusedWithItsModesAndTheCharge() {
    Curve rate = Curve.constant(-0.2);
    Curve dip = Curve.points(new double[][] {{0.3, 10}, {0.4, 9.5}, {0.5, 10}});

    assertThatThrownBy(roundTrip(Curve.constant(10), Curve.constant(-10.2), rate)::build)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "SoC 0.5", "\"feed\" feeds 51 kWh", "\"charge\" draws only 50 kWh");
    assertThatThrownBy(roundTrip(dip, Curve.constant(-10), rate)::build)
        .hasMessageContaining("SoC 0.35");
    assertThatThrownBy(roundTrip(Curve.constant(10), Curve.constant(-1), line(0, -0.2))::build)
        .hasMessageContainingAll("modes[2]", "SoC 0,", "does not fall");
    assertThatThrownBy(
            roundTrip(Curve.constant(10), Curve.constant(-9), rate).timing(Timing.PAPER)::build)
        .hasMessageContainingAll("timing", "\"feed\"");
  }

  @Test
  void roundingWasteAndChargingElsewhereAreNoReasonToRefuse() {
    Curve rate = Curve.constant(-0.2);

    for (Curve chargeKw : List.of(Curve.constant(9.91), Curve.constant(50), Curve.constant(0))) {
      assertThat(roundTrip(chargeKw, Curve.constant(-10), rate).build().groups().get(0).modes())
          .hasSize(3);
    }
  }
}
