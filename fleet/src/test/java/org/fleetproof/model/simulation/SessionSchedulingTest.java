package org.fleetproof.model.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.stream.IntStream;
import org.fleetproof.fleet.chargers.ChargerSites;
import org.fleetproof.fleet.chargers.Inspection;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.ConvexCost;
import org.fleetproof.model.scenario.CustomCost;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sessions under the rules, the planner and schedules from elsewhere. */
class SessionSchedulingTest {
  private static Scenario.Builder site(Sessions.Builder log, int hours, double maxKw) {
    return Scenario.builder("site")
        .grid(hours, 3600)
        .sessions(log.build())
        .pricePerKwh(Series.constant(0.1))
        .site(Site.unlimited().withMaxKw(Series.constant(maxKw)));
  }

  private static FleetModel model(Sessions.Builder log, int hours, double maxKw) {
    return FleetModel.of(site(log, hours, maxKw).build());
  }

  private static PowerSchedule powers(Outcome outcome) {
    return ((SessionSchedule) outcome.schedule()).powers;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2.5, Double.POSITIVE_INFINITY})
  void leastLaxityKeepsTheLimitAndNeverBeatsTheBounds(double leastKw) {
    for (int seed = 0; seed < 25; seed++) {
      FleetModel model = ChargerSites.draw(seed, 12, 8, 900, log -> log.minChargerKw(leastKw));
      Outcome outcome = Simulation.of(model).run();
      Scenario scenario = model.scenario();

      assertThat(Inspection.keepsLimits(scenario, powers(outcome)))
          .isEqualTo(outcome.isWithinLimits());
      assertThat(outcome.isWithinLimits() || scenario.site().minKw().isPresent()).isTrue();
      assertThat(outcome.unserved())
          .extracting(Unserved::reason)
          .doesNotContain(Unserved.Reason.CHOICE, Unserved.Reason.PENALTY);
      assertThat(outcome.unserved().stream().mapToDouble(Unserved::kwh).sum())
          .isCloseTo(outcome.unservedKwh(), within(1e-6));
      if (outcome.isWithinLimits()) {
        JudgedSchedule judged = Scheduling.of(model).judge(outcome.schedule());
        assertThat(judged.billGap().orElseThrow()).isNotNegative();
        assertThat(judged.bound().unservedKwh().orElseThrow())
            .isLessThan(outcome.unservedKwh() + 1e-6);
      }
    }
  }

  @Test
  void theBillsAreWhatTheTariffSays() {
    for (int seed = 0; seed < 25; seed++) {
      FleetModel model = ChargerSites.draw(seed, 12, 8, 3600, log -> log);
      Outcome outcome = Simulation.of(model).withDispatch(Dispatch.ON_ARRIVAL).run();
      Site site = model.scenario().site();
      double money = 0;
      double peak = 0;
      for (int hour = 0; hour < 8; hour++) {
        double kw = model.grid().mean(site.baseLoadKw(), hour, 0);
        for (int session = 0; session < 12; session++) {
          kw += outcome.schedule().powerKw(session)[hour];
        }
        double price = model.pricePerKwh(hour);
        money += kw * (kw < 0 ? model.grid().mean(site.exportPricePerKwh(), hour, price) : price);
        peak = Math.max(peak, kw);
      }

      assertThat(outcome.meterBill())
          .isCloseTo(money + peak * site.demandChargePerKw(), within(1e-9));
      assertThat(outcome.misses().outOfReach()).isEqualTo(outcome.missed());
    }
  }

  @Test
  void leastLaxityServesWhoeverLeavesFirstAndPassesRoomOnAtOnce() {
    Simulation simulation =
        Simulation.of(model(Sessions.builder().add(0, 3, 20, 10).add(0.25, 1, 5, 10), 3, 12));

    assertThat(simulation.dispatch()).isEqualTo(Dispatch.LEAST_LAXITY);
    assertThat(simulation.run().schedule().draws(1)).containsExactly(new Draw(0.25, 0.75, 10));
    assertThat(simulation.run().schedule().draws(0))
        .containsExactly(new Draw(0, 0.25, 10), new Draw(0.25, 0.75, 2), new Draw(0.75, 2.4, 10));
    assertThat(simulation.withDispatch(Dispatch.ON_ARRIVAL).run().describeWorstBreach())
        .contains("the site is 8 kW over maxKw in the step from 00:00");
  }

  @Test
  void sessionsIgnoreAnAnswerAndRefuseWhatNeedsAPolicy() {
    FleetModel model = model(Sessions.builder().add(0, 1, 5, 10), 1, 12);
    Simulation simulation = Simulation.of(model, Answer.of(Status.LIMIT));

    assertThat(simulation.withVehicles(3).run().missedShare()).isZero();
    assertThat(Dispatch.supportedBy(model))
        .containsExactly(Dispatch.LEAST_LAXITY, Dispatch.ON_ARRIVAL);
    assertThatThrownBy(() -> simulation.withDispatch(Dispatch.BALANCED))
        .hasMessageContaining("Choose least-laxity");
    assertThatThrownBy(() -> simulation.withMesh(new Mesh(1800, 4)))
        .hasMessageContaining("stepSeconds");
  }

  @Test
  void copiesOfALogCostTheSameForEachSession() {
    Scheduling log = Scheduling.of(ChargerSites.draw(3, 10, 8, 900, terms -> terms));
    JudgedSchedule one = log.run();
    JudgedSchedule three = log.withVehicles(30).run();

    assertThat(three.bill()).isCloseTo(one.bill(), within(1e-7));
    assertThat(three.outcome().meterBill()).isCloseTo(3 * one.outcome().meterBill(), within(1e-6));
    assertThat(three.schedule().id(29)).isEqualTo("10 (3)");
    assertThat(log.judge(three.schedule()).billGap().orElseThrow()).isLessThan(1e-7);
    assertThat(log.withVehicles(5).withSeed(1).run().bill())
        .isEqualTo(log.withVehicles(5).run().bill())
        .isNotEqualTo(log.withVehicles(5).withSeed(2).run().bill());
  }

  @Test
  void aSessionThatIsOnDrawsFullPowerWithinItsStayUntilItIsServed() {
    Scheduling log = Scheduling.of(model(Sessions.builder().add(0.5, 4, 12.5, 10), 4, 50));
    Schedule schedule = log.schedule((session, step) -> step == 1 ? 0 : 1);

    assertThat(schedule.draws(0)).containsExactly(new Draw(0.5, 1, 10), new Draw(2, 2.75, 10));
    assertThat(schedule.socs(0)).containsExactly(new double[] {0, 0.4, 0.4, 1, 1}, within(1e-12));
    assertThat(IntStream.range(0, 4).map(step -> schedule.mode(0, step)))
        .containsExactly(1, 0, 1, 0);
    assertThat(log.scheduleByPower(schedule::powerKw, 0).draws(0))
        .containsExactly(new Draw(0.5, 1, 10), new Draw(2, 3, 7.5));
    assertThatThrownBy(() -> log.schedule((session, step) -> 2)).hasMessageContaining("no mode 2");
  }

  /** One session needs 12 kWh at 10 kW, and is on only in the second of its two hours. */
  @ParameterizedTest
  @CsvSource({
    "0, 0, 0.1, LIMIT",
    "5, 6, 0.1, LEAST_POWER",
    "5, 0, 1.5, PENALTY",
    "5, 0, 0.1, CHOICE"
  })
  void theReasonIsWhatStandsAgainstMoreCharging(
      double firstLimitKw, double leastKw, double firstPrice, Unserved.Reason reason) {
    Scheduling log =
        Scheduling.of(
            FleetModel.of(
                site(Sessions.builder(1).minChargerKw(leastKw).add(0, 2, 12, 10), 2, 0)
                    .pricePerKwh(Series.steps(new double[][] {{0, firstPrice}, {1, 0.1}}))
                    .site(
                        Site.unlimited()
                            .withMaxKw(Series.steps(new double[][] {{0, firstLimitKw}, {1, 50}})))
                    .build()));

    assertThat(log.judge(log.schedule((session, step) -> step)).outcome().unserved())
        .containsExactly(new Unserved(0, reason, 2));
  }

  @Test
  void aHugePenaltyDoesNotPassAGapOffAsRounding() {
    Sessions.Builder five = Sessions.builder(1e12);
    IntStream.range(0, 5).forEach(session -> five.add(0, 4, 7, 7));
    Scheduling log =
        Scheduling.of(
            FleetModel.of(
                site(five, 4, 50)
                    .pricePerKwh(Series.steps(new double[][] {{0, 0.11}, {1, 0.1}}))
                    .build()));

    assertThat(log.judge(log.schedule((session, step) -> 1)).billGap().orElseThrow())
        .isGreaterThan(0.09);
  }

  @Test
  void aSearchWithNoTimeStillKeepsTheLimits() {
    Sessions.Builder log = Sessions.builder(2).fullPower();
    IntStream.range(0, 20).forEach(session -> log.add(session / 7.0, 6, 5 + session, 11));
    JudgedSchedule hurried =
        Scheduling.of(model(log, 6, 33)).withTimeLimit(Duration.ofNanos(1)).run();

    assertThat(hurried.outcome().limitBreaches()).isZero();
    assertThat(hurried.billLowerBound()).isLessThanOrEqualTo(hurried.bill());
  }

  @Test
  void aPowerIsNotRoundedUpToARatingThatBreaksTheLimit() {
    Scheduling log = Scheduling.of(model(Sessions.builder(1).add(0, 2, 20, 7.04), 2, 7));

    assertThat(log.judge(log.scheduleByPower(session -> new double[] {7, 7}, 0.5)).isWithinLimits())
        .isTrue();
    assertThat(
            log.judge(log.scheduleByPower(session -> new double[] {7.04, 0}, 0.005))
                .isWithinLimits())
        .isFalse();
  }

  @Test
  void aCostOfOnesOwnIsRefused() {
    ConvexCost square =
        new ConvexCost() {
          @Override
          public double value(double u) {
            return u * u / 2;
          }

          @Override
          public double prox(double u, double step) {
            return u / (1 + step);
          }

          @Override
          public double conjugate(double price) {
            return price * price / 2;
          }
        };
    CustomCost wear = CustomCost.running("wear", CustomCost.Weighting.powerKw(), hour -> square);
    FleetModel model =
        FleetModel.of(site(Sessions.builder(1).add(0, 1, 5, 10), 1, 12).addCost(wear).build());

    assertThatThrownBy(() -> Scheduling.of(model).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cost of its own");
    assertThatThrownBy(() -> Simulation.of(model).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cost of its own");
  }

  @Test
  void aScheduleAtTheLimitStaysWithinItWhenItsPowersAreRounded() {
    for (int seed = 1050; seed < 1090; seed++) {
      FleetModel model = ChargerSites.draw(seed, 15, 10, seed % 2 == 0 ? 900 : 300, log -> log);
      Schedule exact = Simulation.of(model).run().schedule();
      Schedule rounded =
          Scheduling.of(model)
              .scheduleByDraws(
                  session ->
                      exact.draws(session).stream()
                          .map(
                              draw ->
                                  new Draw(
                                      draw.fromHour(),
                                      draw.toHour(),
                                      Math.rint(100 * draw.kw()) / 100))
                          .toList(),
                  0.005,
                  0);
      Outcome outcome = SessionOutcome.of((SessionSchedule) rounded, null);

      assertThat(outcome.isWithinLimits() || model.scenario().site().minKw().isPresent())
          .as(model.name())
          .isTrue();
    }
  }
}
