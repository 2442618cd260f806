package org.fleetproof.fleet.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.simulation.Enumeration;
import org.fleetproof.model.simulation.Outcome;
import org.junit.jupiter.api.Test;

/** Changes to a finished schedule, against all that could be made. */
class MendingTest {
  @Test
  void theLocalSearchMendsNearlyAllThatCanBeMendedAndNeverMakesItWorse() {
    int mendable = 0;
    int mended = 0;
    for (TinyFleet fleet : TinyFleet.all()) {
      fleet.shuffle();
      double[] free = new double[fleet.problem.rows.length];
      Ledger.Score before = fleet.ledger(free).score();
      int[] all = IntStream.range(0, fleet.plans.vehicles()).toArray();

      boolean helped = fleet.replanning().makeRoom(all, vehicle -> true);

      Ledger.Score after = fleet.ledger(free).score();
      assertThat(helped ? after.beats(before) : after.equals(before)).as("%s", fleet).isTrue();
      if (!before.isFeasible() && Double.isFinite(Enumeration.optimum(fleet.model))) {
        mendable++;
        mended += Outcome.of(fleet.plans).isWithinLimits() ? 1 : 0;
      }
    }
    assertThat(mendable).isGreaterThan(20);
    assertThat(mended).isGreaterThanOrEqualTo(mendable * 9 / 10);
  }

  @Test
  void aVehicleIsBroughtToItsFloorJustIfOneOfItsPlansFits() {
    int rescued = 0;
    for (TinyFleet fleet : TinyFleet.all()) {
      if (fleet.plans.arrivals().block(0).limitsMisses()
          && missesWithinLimits(Outcome.of(fleet.plans))) {
        boolean fits =
            fleet
                .alternatives(0, o -> o.limitBreaches() == 0 && !o.schedule().misses(0))
                .contains(true);

        fleet.replanning().toFloor(new int[] {0});

        Outcome outcome = Outcome.of(fleet.plans);
        assertThat(outcome.limitBreaches()).as("%s", fleet).isZero();
        assertThat(outcome.schedule().misses(0)).as("%s", fleet).isEqualTo(!fits);
        rescued += fits ? 1 : 0;
      }
    }
    assertThat(rescued).isGreaterThan(10);
  }

  @Test
  void aTopUpComesAsNearToTheFloorAsAnyPlanThatFits() {
    int raised = 0;
    for (TinyFleet fleet : TinyFleet.all()) {
      Plans plans = fleet.plans;
      if (plans.arrivals().block(0).isOwedItsFloor() && missesWithinLimits(Outcome.of(plans))) {
        double nearest =
            Collections.max(
                fleet.alternatives(0, o -> o.limitBreaches() == 0 ? plans.finalSoc(0) : 0));

        raised += Replanning.topUp(plans, new int[] {0});

        assertThat(Outcome.of(plans).limitBreaches()).as("%s", fleet).isZero();
        assertThat(Math.min(plans.floor(0), plans.finalSoc(0)))
            .as("%s", fleet)
            .isCloseTo(Math.min(plans.floor(0), nearest), within(1e-6));
      }
    }
    assertThat(raised).isGreaterThan(10);
  }

  @Test
  void brokenLimitsAreKeptWhereSomeScheduleKeepsThem() {
    int broken = 0;
    for (TinyFleet fleet : TinyFleet.all()) {
      boolean keptAtRest = Outcome.of(fleet.plans).limitBreaches() == 0;
      fleet.shuffle();
      if (keptAtRest && Outcome.of(fleet.plans).limitBreaches() > 0) {
        fleet.replanning().keepLimits();

        assertThat(Outcome.of(fleet.plans).limitBreaches()).as("%s", fleet).isZero();
        broken++;
      }
    }
    assertThat(broken).isGreaterThan(10);
  }

  private static boolean missesWithinLimits(Outcome outcome) {
    return outcome.limitBreaches() == 0 && outcome.schedule().misses(0);
  }
}
