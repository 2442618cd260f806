package org.fleetproof.fleet.chargers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fleetproof.fleet.flow.Flow;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SessionModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionPlannerTest {
  private static final int SITES = Integer.getInteger("fleetproof.sites", 8);

  private record Planned(PowerSchedule schedule, Metering metering, SessionProof proof) {
    static Planned of(SessionModel model) {
      SessionPlanner planner = new SessionPlanner(model, TimeBudget.none());
      PowerSchedule schedule = planner.plan();
      Metering metering = Metering.of(model, schedule);
      assertThat(Inspection.keepsLimits(model.scenario(), schedule))
          .as(model.scenario().name())
          .isEqualTo(metering.isWithinLimits());
      return new Planned(schedule, metering, planner.prove(metering));
    }

    List<Draw> draws() {
      return IntStream.range(0, schedule.sessions())
          .boxed()
          .flatMap(s -> schedule.of(s).stream())
          .toList();
    }
  }

  private static SessionModel day(Sessions.Builder log, Series price, Site site) {
    Scenario.Builder day = Scenario.builder("day").grid(24, 900).sessions(log.build());
    return FleetModel.of(day.pricePerKwh(price).site(site).build()).sessions().orElseThrow();
  }

  private static Planned plan(Sessions.Builder log, Site site) {
    return Planned.of(day(log, Series.constant(0.2), site));
  }

  private static Site behind(double maxKw) {
    return Site.unlimited().withMaxKw(Series.constant(maxKw));
  }

  private static Sessions.Builder three(Sessions.Builder log, double leaves, double kwh) {
    return log.add(8, leaves, kwh, 22).add(8, leaves, kwh, 22).add(8, leaves, kwh, 22);
  }

  private static void assertDraws(Planned planned, Draw... draws) {
    assertThat(planned.draws())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
        .isEqualTo(List.of(draws));
  }

  @Test
  void aSessionChargesAtOnceAndEndsEarly() {
    assertDraws(plan(Sessions.builder().add(8, 17, 11, 11), Site.unlimited()), new Draw(8, 9, 11));
    assertDraws(
        plan(Sessions.builder().add(8, 17, 9.9, 11), Site.unlimited()), new Draw(8, 8.9, 11));
  }

  @Test
  void oneChargerHandsOverToTheNext() {
    Planned planned = plan(Sessions.builder().add(8, 16, 9.9, 11).add(8, 17, 7.7, 11), behind(11));

    assertDraws(planned, new Draw(8, 8.9, 11), new Draw(8.9, 9.6, 11));
  }

  @Test
  void roomForOneChargerFeedsOneAtATime() {
    Planned adjustable = plan(three(Sessions.builder(), 8.25, 2), behind(25));
    Planned full = plan(three(Sessions.builder().fullPower(), 8.25, 2), behind(25));

    assertThat(adjustable.metering.deliveredKwh()).isCloseTo(6, within(1e-9));
    assertThat(full.metering.isWithinLimits()).isTrue();
    assertThat(full.metering.deliveredKwh()).isCloseTo(5.5, within(1e-9));
    assertThat(full.proof.unservedKwh()).isCloseTo(0.5, within(1e-9));
    assertThat(full.proof.bill()).isCloseTo(1.1, within(1e-9));
  }

  @Test
  void aChargerThatNeverFitsIsProvenToGetNothing() {
    Planned planned =
        plan(three(Sessions.builder().fullPower(), 17, 20).add(8, 17, 5, 7), behind(20));

    assertThat(planned.draws()).extracting(Draw::kw).containsExactly(7.0);
    assertThat(planned.proof.unservedKwh()).isCloseTo(60, within(1e-9));
  }

  @Test
  void theBoundKnowsWhichRatingsFitTogether() {
    // 22 + 7 fills the limit, but only while the small one still needs energy.
    Sessions.Builder log = Sessions.builder(1).fullPower().add(8, 10, 44, 22).add(8, 10, 44, 22);

    Planned planned = plan(log.add(8, 10, 7, 7), behind(29));

    assertThat(planned.metering.deliveredKwh()).isCloseTo(51, within(1e-9));
    assertThat(planned.proof.unservedKwh()).isBetween(43.9, 44.0 + 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 2, 2.3", "1, 1, 4"})
  void aPauseIsMadeOnlyIfItPaysForItsSwitches(double switchCost, int draws, double bill) {
    Series price = Series.steps(new double[][] {{0, 0.1}, {9, 0.2}, {10, 0.1}});
    Sessions.Builder log = Sessions.builder().switchCost(switchCost).add(8, 11, 20, 10);

    Planned planned = Planned.of(day(log, price, Site.unlimited()));

    assertThat(planned.draws()).hasSize(draws);
    assertThat(planned.metering.bill()).isCloseTo(bill, within(1e-9));
    assertThat(planned.proof.bill()).isBetween(Math.min(bill, 3) - 1e-6, bill + 1e-9);
  }

  @Test
  void whereNoScheduleKeepsTheLimitsItStillCharges() {
    Series base = Series.steps(new double[][] {{0, 0}, {8, 30}, {9, 0}});
    Planned over = plan(Sessions.builder().add(8, 17, 11, 11), behind(25).withBaseLoadKw(base));
    Planned under =
        plan(Sessions.builder().add(8, 12, 22, 11), Site.unlimited().withMinKw(Series.constant(4)));

    assertDraws(over, new Draw(9, 10, 11));
    assertThat(under.metering.lackingKwh()).isZero();
    assertThat(IntStream.range(32, 48)).noneMatch(under.metering::breaches);
    assertThat(List.of(over.proof.bill(), under.proof.bill()))
        .containsOnly(Double.POSITIVE_INFINITY);
  }

  @Test
  void aDayWithNothingToChargeHasAnEmptySchedule() {
    assertThat(plan(Sessions.builder().switchCost(1), behind(25)).draws()).isEmpty();
    assertThat(
            plan(
                    Sessions.builder(1).switchCost(1).add(8, 8.001, 5, 11).add(9, 10, 3, 11),
                    behind(9))
                .draws())
        .isEmpty();
  }

  @Test
  void theBoundHoldsBesideAScheduleThatGivesACutSessionMore() {
    SessionModel model =
        day(Sessions.builder().add(22, 26, 20, 10), Series.constant(-1), Site.unlimited());
    Metering whole = Metering.of(model, PowerSchedule.builder(1).add(0, 22, 24, 10).build());

    assertThat(new SessionPlanner(model, TimeBudget.none()).prove(whole).bill())
        .isCloseTo(-20, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"5, 8", "40, 1", "600, 0.2"})
  void theLayoutKeepsEveryTotalOfTheFlow(int sessions, double share) {
    for (int seed = 0; seed < 2 * share * SITES; seed++) {
      SessionModel model =
          ChargerSites.draw(seed, sessions, 12, 900, log -> log).sessions().orElseThrow();
      Flow flow = Flow.solve(model);
      Metering flowed = Metering.of(model, flow.energiesKwh());

      Planned planned = Planned.of(model);

      String name = model.scenario().name();
      assertThat(planned.metering.isWithinLimits()).as(name).isEqualTo(flow.conflict().isEmpty());
      for (int step = 0; flow.conflict().isEmpty() && step < model.site().count(); step++) {
        assertThat(planned.metering.meanKw(step))
            .as(name)
            .isCloseTo(flowed.meanKw(step), within(1e-6));
      }
      assertThat(planned.draws()).as(name).allMatch(draw -> draw.kwh() > 1e-7);
      assertThat(planned.draws().size()).as(name).isLessThan(8 * sessions);
    }
  }

  @ParameterizedTest
  @CsvSource({"1.4, 0", "Infinity, 0", "0, 0.2"})
  void realChargersKeepTheLimitsAndNeverBeatTheBound(double minChargerKw, double switchCost) {
    for (int seed = 0; seed < SITES; seed++) {
      SessionModel model =
          ChargerSites.draw(
                  seed, 20, 12, 900, log -> log.minChargerKw(minChargerKw).switchCost(switchCost))
              .sessions()
              .orElseThrow();

      Planned planned = Planned.of(model);

      String name = model.scenario().name();
      assertThat(planned.metering.isWithinLimits())
          .as(name)
          .isEqualTo(Double.isFinite(planned.proof.bill()));
      if (planned.metering.isWithinLimits()) {
        assertThat(planned.proof.bill()).as(name).isLessThanOrEqualTo(planned.metering.bill());
        assertThat(planned.proof.unservedKwh())
            .as(name)
            .isLessThan(planned.metering.unservedKwh() + 1e-7);
      }
    }
  }

  @Test
  void onOffChargersOfOneRatingReachTheBoundWithFewSwitches() {
    for (int seed = 0; seed < SITES / 2; seed++) {
      Random random = new Random(seed);
      Sessions.Builder log = Sessions.builder().fullPower();
      for (int session = 0; session < 60; session++) {
        double arrives = random.nextDouble(5, 13);
        log.add(arrives, arrives + random.nextDouble(1, 10), random.nextDouble(2, 25), 7.4);
      }
      Series price = Series.steps(new double[][] {{0, 0.1}, {7, 0.3}, {11, 0.2}, {17, 0.4}});

      Planned planned =
          Planned.of(day(log, price, behind(40 + 10 * seed).withDemandChargePerKw(0.5)));

      assertThat(planned.metering.isWithinLimits()).isTrue();
      assertThat(planned.metering.unservedKwh())
          .isCloseTo(planned.proof.unservedKwh(), within(1e-6));
      assertThat(planned.metering.bill()).isCloseTo(planned.proof.bill(), within(1e-4));
      assertThat(planned.metering.switches()).isLessThan(5 * 60);
    }
  }

  /** Tries every way to switch three sessions on and off in the halves of their intervals. */
  @Test
  void noScheduleOfAnEnumerationBeatsTheBoundOrThePlanner() {
    int compared = 0;
    for (int seed = 0; seed < 2 * SITES; seed++) {
      SessionModel model =
          ChargerSites.draw(seed, 3, 2, 3600, log -> log.switchCost(0.1).resolutionSeconds(1800))
              .sessions()
              .orElseThrow();
      Planned planned = Planned.of(model);
      for (Metering other : enumeration(model)) {
        String name = model.scenario().name();
        assertThat(other.unservedKwh()).as(name).isGreaterThan(planned.proof.unservedKwh() - 1e-9);
        if (!model.servesFirst() || other.lackingKwh() <= planned.metering.lackingKwh() + 1e-9) {
          assertThat(other.bill() + 1e-6)
              .as(name)
              .isGreaterThan(planned.proof.bill())
              .isGreaterThan(planned.metering.bill());
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(10 * SITES);
  }

  private static List<Metering> enumeration(SessionModel model) {
    List<Metering> all = new ArrayList<>();
    int halves = (int) (2 * model.demands().energies());
    for (int ons = 0; ons < 1 << Math.min(halves, 14); ons++) {
      PowerSchedule.Builder schedule = PowerSchedule.builder(3);
      for (int session = 0, bit = 0; session < 3; session++) {
        double kw = model.log().chargerKw(session);
        double left = model.stays().fitKwh(session) / kw;
        for (int half = 2 * model.stays().first(session);
            half < 2 * model.stays().end(session);
            half++) {
          double hours = model.intervals().hours(half / 2) / 2;
          double from = model.intervals().hour(half / 2) + half % 2 * hours;
          double on = Math.min(left, ((ons >> bit++) & 1) * hours);
          schedule.add(session, from, from + on, kw);
          left -= on;
        }
      }
      all.add(Metering.of(model, schedule.build()));
    }
    all.removeIf(metering -> !metering.isWithinLimits());
    return all;
  }

  @Test
  void itRepeatsItselfAndHasAScheduleHoweverShortTheTime() {
    FleetModel fleet = ChargerSites.draw(2, 20, 12, 900, log -> log.switchCost(0.2));
    SessionModel model = fleet.sessions().orElseThrow();
    TimeBudget none = new TimeBudget(Duration.ZERO);

    PowerSchedule hurried = new SessionPlanner(model, none).plan();

    assertThat(Planned.of(model).draws()).isEqualTo(Planned.of(model).draws());
    assertThat(none.hasStruck()).isTrue();
    assertThat(Inspection.keepsLimits(fleet.scenario(), hurried)).isTrue();
    assertThat(Metering.of(model, hurried).deliveredKwh())
        .isGreaterThan(model.stays().needKwh() / 2);
  }

  @Test
  void pooledOnOffChargersOfTwoRatingsComeNearTheBound() {
    Random random = new Random(2);
    Sessions.Builder log = Sessions.builder(1).fullPower().resolutionSeconds(900);
    for (int session = 0; session < 30_000; session++) {
      log.add(6 + random.nextInt(2), 18, random.nextDouble(2, 30), random.nextBoolean() ? 11 : 7.4);
    }
    SessionModel model = day(log, Series.constant(0.2), behind(30_000));
    SessionPlanner planner = new SessionPlanner(model, new TimeBudget(Duration.ZERO));

    Metering metering = Metering.of(model, planner.plan());

    assertThat(model.demands().arePooled()).isTrue();
    assertThat(metering.isWithinLimits()).isTrue();
    assertThat(planner.prove(metering).bill()).isBetween(0.99 * metering.bill(), metering.bill());
  }

  @Test
  void pooledSessionsGetTheirOwnRows() {
    Random random = new Random(1);
    Sessions.Builder log = Sessions.builder().resolutionSeconds(900);
    for (int session = 0; session < 30_000; session++) {
      double arrives = 6 + random.nextInt(4);
      log.add(arrives, arrives + 9 + random.nextInt(3), random.nextDouble(2, 30), 11);
    }
    Series price = Series.steps(new double[][] {{0, 0.3}, {11, 0.2}});
    SessionModel model = day(log, price, behind(60_000));
    SessionPlanner planner = new SessionPlanner(model, TimeBudget.none());

    PowerSchedule schedule = planner.plan();

    Metering metering = Metering.of(model, schedule);
    assertThat(model.demands().arePooled()).isTrue();
    assertThat(metering.isWithinLimits()).isTrue();
    assertThat(metering.lackingKwh()).isLessThan(1e-6);
    assertThat(metering.bill()).isCloseTo(planner.prove(metering).bill(), within(1e-3));
    assertThat(IntStream.range(0, 30_000).map(s -> schedule.of(s).size()).sum())
        .isLessThan(5 * 30_000);
  }
}
