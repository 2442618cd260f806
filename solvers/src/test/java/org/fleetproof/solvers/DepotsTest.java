package org.fleetproof.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.BestResponse;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.testing.Depots;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups, sessions, and the costs of a shortfall, of the peak and of exports. */
class DepotsTest {
  private static final Settings EXACT = Settings.defaults().withTolerance(1e-7);

  static LongStream seeds() {
    return LongStream.range(0, 12);
  }

  /** NaN if it is certified infeasible. */
  private static double optimum(String solver, Scenario scenario) {
    Check check = Run.of(Solvers.named(solver), FleetModel.of(scenario), EXACT).check();
    assertThat(check.verdict()).as("%s: %s", solver, check).isEqualTo(Verdict.CERTIFIED);
    return check.proves(Status.OPTIMAL) ? check.objective().orElseThrow() : Double.NaN;
  }

  private static void assertOptimum(String solver, Scenario scenario, double expected) {
    assertThat(optimum(solver, scenario))
        .isCloseTo(expected, within(Double.isNaN(expected) ? 0 : 1e-6 * (1 + Math.abs(expected))));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void oneGroupIsThePlainCase(long seed) {
    Scenario plain = Scenarios.random(seed).toBuilder().timing(Timing.APPLIED).build();
    Scenario.Builder grouped =
        Scenario.builder("grouped")
            .grid(plain.horizonHours(), plain.stepSeconds(), plain.socCells())
            .site(plain.site())
            .addGroup(Depots.named("all", plain).build());
    plain.pricePerKwh().ifPresent(grouped::pricePerKwh);
    assertOptimum("dual", grouped.build(), optimum("ipm", plain));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void groupsWithNoSiteTermsCostWhatTheyDoApart(long seed) {
    Scenario depot = Depots.groupsApart(seed).build();
    double expected = 0;
    for (Group group : depot.groups()) {
      expected += group.fleet().vehicles() * optimum("ipm", onItsOwnStay(depot, group));
    }
    assertOptimum("dual", depot, expected / depot.vehicles());
  }

  /** The plain case that begins when the group arrives. */
  private static Scenario onItsOwnStay(Scenario depot, Group group) {
    double hours = group.leaveHour().orElseThrow() - group.arriveHour();
    UnaryOperator<Series> shifted =
        series -> {
          double[][] steps = new double[(int) (2 * hours)][];
          double start = group.arriveHour();
          Arrays.setAll(
              steps,
              k -> new double[] {k / 2.0, series.mean(start + k / 2.0, start + (k + 1) / 2.0)});
          return Series.steps(steps);
        };
    Scenario.Builder plain =
        Scenario.builder(group.name())
            .grid(hours, 1800, group.socCells().orElseThrow())
            .fleet(group.fleet())
            .pricePerKwh(shifted.apply(depot.pricePerKwh().orElseThrow()));
    for (Mode mode : group.modes()) {
      Mode moved = mode.minShare().map(shifted).map(mode::withMinShare).orElse(mode);
      moved = mode.maxShare().map(shifted).map(moved::withMaxShare).orElse(moved);
      if (mode.targetShare().isPresent()) {
        moved =
            moved.withTracking(
                shifted.apply(mode.targetShare().get()),
                shifted.apply(mode.trackingWeight().orElseThrow()));
      }
      plain.addMode(moved);
    }
    group.switches().forEach(s -> plain.addSwitch(s.from(), s.to(), s.cost()));
    group.finalSoc().ifPresent(plain::finalSoc);
    group
        .finalDistribution()
        .ifPresent(cost -> plain.finalDistribution(cost.weight(), cost.target()));
    return plain.build();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSweepFindsWhatTheMatrixSays(long seed) {
    for (Scenario depot : List.of(Depots.groups(seed), Depots.sessions(seed, 25))) {
      double expected = optimum("ipm", depot);
      assertOptimum("dual", depot, expected);
      assertOptimum("cp", depot, expected);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sessionsWithNoSiteTermsEachFillTheirCheapestSteps(long seed) {
    Scenario depot = Depots.sessionsApart(seed, 30, 0).build();
    Sessions log = depot.sessions().orElseThrow();
    double total = 0;
    for (int session = 0; session < log.count(); session++) {
      int end = (int) (2 * Math.min(Depots.HOURS, log.leaveHour(session)));
      double[] prices =
          IntStream.range((int) Math.ceil(2 * log.arriveHour(session)), end)
              .mapToDouble(k -> depot.pricePerKwh().orElseThrow().mean(k / 2.0, (k + 1) / 2.0))
              .filter(price -> price < log.unservedPerKwh().orElseThrow())
              .sorted()
              .toArray();
      double stay = log.leaveHour(session) - log.arriveHour(session);
      double needed =
          log.energyKwh(session) * Math.min(1, (Depots.HOURS - log.arriveHour(session)) / stay);
      for (double price : prices) {
        double delivered = Math.min(needed, log.chargerKw(session) / 2);
        total += price * delivered;
        needed -= delivered;
      }
      total += needed * log.unservedPerKwh().orElseThrow();
    }
    assertOptimum("dual", depot, total / log.count());
    assertOptimum("flow", depot, total / log.count());
  }

  /** Ten vehicles that need 10 kWh each within two hours, at 10 kW. */
  private static Scenario twoHours(Site site) {
    Sessions.Builder log = Sessions.builder(5);
    IntStream.range(0, 10).forEach(session -> log.add(0, 2, 10, 10));
    return Scenario.builder("two-hours")
        .grid(3, 3600)
        .sessions(log.build())
        .pricePerKwh(Series.steps(new double[][] {{0, 0.1}, {1, 0.3}}))
        .site(site)
        .build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "dual", "cp", "ipm"})
  void aDemandChargeFlattensThePowerOnceItIsDearerThanTheStepInPrice(String solver) {
    Site site = Site.unlimited();
    assertOptimum(solver, twoHours(site.withDemandChargePerKw(0.15)), (10 + 15) / 10.0);
    assertOptimum(solver, twoHours(site.withDemandChargePerKw(0.25)), (5 + 15 + 12.5) / 10);
    // A base load of 80 kW after all have left sets the peak, which is then free to use.
    Site loaded = site.withBaseLoadKw(Series.steps(new double[][] {{0, 0}, {2, 80}}));
    assertOptimum(solver, twoHours(loaded.withDemandChargePerKw(0.25)), (8 + 6 + 20) / 10.0);
    // A site that always exports pays for no peak, and earns nothing by it.
    Site sunny = site.withBaseLoadKw(Series.constant(-150));
    assertOptimum(solver, twoHours(sunny.withDemandChargePerKw(0.25)), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "dual", "cp", "ipm"})
  void aLowExportPriceDrawsChargingToTheSurplus(String solver) {
    Site sunny = Site.unlimited().withBaseLoadKw(Series.steps(new double[][] {{0, 0}, {1, -40}}));
    // 60 kWh at 0.1, 40 at 0.3, and 40 exported in the third hour at a loss of 0.25.
    Site site = sunny.withExportPricePerKwh(Series.constant(0.05));
    assertOptimum(solver, twoHours(site), (6 + 12 + 10) / 10.0);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noMultipliersBoundAboveTheOptimum(long seed) {
    Scenario depot = Depots.sessions(seed, 25);
    FleetModel model = FleetModel.of(depot);
    Run run = Run.of(Solvers.named("dual"), model, EXACT);
    double[] best = run.answer().multipliers().orElseThrow();
    SplittableRandom random = new SplittableRandom(seed);
    for (double factor : new double[] {1.001, 1.5, 100}) {
      double[] raised =
          DoubleStream.of(best).map(m -> m * factor + 1e-4 * random.nextDouble(-1, 1)).toArray();
      assertThat(BestResponse.lowerBound(model, raised))
          .isLessThanOrEqualTo(run.check().objective().orElseThrow() + 1e-6);
    }
  }

  @Test
  void aWarmStartKnowsThePeakOfItsPolicy() {
    Site site = Site.unlimited().withDemandChargePerKw(0.3);
    FleetModel model = FleetModel.of(Depots.sessionsApart(2, 30, 0).site(site).build());
    Answer best = Run.of(Solvers.named("dual"), model, EXACT.withTolerance(1e-9)).answer();
    Run warm = Run.of(Solvers.named("cp"), model, Settings.defaults().withWarmStart(best));
    assertThat(warm.check().proves(Status.OPTIMAL)).isTrue();
    assertThat(warm.answer().iterations()).isLessThan(3);
  }

  @Test
  void aPolicyIsTheSamePointOnTheMatrix() {
    Site site =
        Site.unlimited()
            .withBaseLoadKw(Series.constant(-20))
            .withDemandChargePerKw(0.2)
            .withExportPricePerKwh(Series.constant(0));
    FleetModel model = FleetModel.of(Depots.sessionsApart(1, 30, 0.01).site(site).build());
    Answer answer = Run.of(Solvers.named("dual"), model, EXACT.withTolerance(1e-9)).answer();
    assertThat(Checker.check(model.program(), Checker.onMatrix(model, answer), 1e-6).verdict())
        .isEqualTo(Verdict.CERTIFIED);
  }

  @Test
  void theSizeOfTheChainDoesNotGrowWithTheSessions() {
    assertThat(FleetModel.of(Depots.sessions(1, 100_000)).layout().columns())
        .isLessThan((int) (1.2 * FleetModel.of(Depots.sessions(1, 5000)).layout().columns()));
  }
}
