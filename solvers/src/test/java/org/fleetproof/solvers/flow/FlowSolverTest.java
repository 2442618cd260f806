package org.fleetproof.solvers.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fleetproof.fleet.flow.Flow;
import org.fleetproof.fleet.flow.LeastConnection;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.SessionBound;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SitePrices;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Set fleetproof.firstSeed and fleetproof.sites for other sites, and more. */
class FlowSolverTest {
  private static final Settings EXACT = Settings.defaults().withTolerance(1e-9);

  static LongStream seeds() {
    int first = Integer.getInteger("fleetproof.firstSeed", 0);
    return LongStream.range(first, first + Integer.getInteger("fleetproof.sites", 60));
  }

  static LongStream fewSeeds() {
    return seeds().filter(seed -> seed % 5 == 0);
  }

  private static Run certified(String solver, Problem problem, Settings settings) {
    Run run = Run.of(Solvers.named(solver), problem, settings);
    assertThat(run.check().verdict())
        .as("%s: %s", solver, run.check())
        .isEqualTo(Verdict.CERTIFIED);
    return run;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itIsCertifiedAndAgreesWithALibraryOnAnotherFormulation(long seed) {
    RandomSite site = new RandomSite(seed);
    FleetModel model = FleetModel.of(site.scenario(300).build());
    Run run = certified("flow", model, EXACT);
    Settings library = Settings.defaults().withTolerance(1e-8).withProofSeconds(0);
    Check service = certified("ortools", site.program(false, 0), library).check();
    assertThat(run.check().proves(Status.INFEASIBLE)).isEqualTo(service.proves(Status.INFEASIBLE));
    if (run.check().proves(Status.INFEASIBLE)) {
      return;
    }
    double[][] kw = replay(site, model, run.answer());
    double delivered =
        RandomSite.SLOT_HOURS * Arrays.stream(kw).flatMapToDouble(Arrays::stream).sum();
    double most = site.needKwh() - service.objective().orElseThrow();
    if (Double.isNaN(site.penalty)) {
      assertThat(delivered).isCloseTo(most, within(1e-9 * (1 + most)));
    }
    double least = Double.isNaN(site.penalty) ? most * (1 - 1e-13) : 0;
    double optimum =
        certified("ortools", site.program(true, least), library).check().objective().orElseThrow();
    double total = run.check().objective().orElseThrow() * Math.max(1, site.sessions.length);
    assertThat(total).isCloseTo(optimum, within(1e-8 * (1 + Math.abs(optimum))));
    assertThat(site.bill(kw)).isCloseTo(total, within(1e-10 * (1 + Math.abs(total))));
  }

  /**
   * Each session's power in each slot, which must keep every limit. No power changes within one.
   */
  private static double[][] replay(RandomSite site, FleetModel model, Answer answer) {
    PowerSchedule schedule =
        PowerSchedule.ofEnergies(model.sessions().orElseThrow(), answer.x().orElseThrow());
    double[][] kw = new double[site.sessions.length][site.slots()];
    for (int session = 0; session < kw.length; session++) {
      for (PowerSchedule.Draw draw : schedule.of(session)) {
        assertThat(draw.kw()).isBetween(0.0, site.sessions[session][3] + 1e-9);
        assertThat(Math.IEEEremainder(12 * draw.fromHour(), 1)).isCloseTo(0, within(1e-9));
        assertThat(Math.IEEEremainder(12 * draw.toHour(), 1)).isCloseTo(0, within(1e-9));
        for (long slot = Math.round(12 * draw.fromHour());
            slot < Math.round(12 * draw.toHour());
            slot++) {
          assertThat(site.isPresent(session, (int) slot)).isTrue();
          kw[session][(int) slot] = draw.kw();
        }
      }
      assertThat(Arrays.stream(kw[session]).sum() / 12).isLessThan(site.needKwh(session) + 1e-9);
    }
    for (int slot = 0; slot < site.slots(); slot++) {
      int at = slot;
      int step = slot / site.slotsPerStep;
      assertThat(site.baseKw[step] + Arrays.stream(kw).mapToDouble(own -> own[at]).sum())
          .isBetween(site.minKw[step] - 1e-9, site.maxKw[step] + 1e-9);
    }
    return kw;
  }

  private static Scenario.Builder tracking(long seed, int resolutionSeconds) {
    RandomSite site = new RandomSite(seed);
    SplittableRandom random = new SplittableRandom(~seed);
    double weight = Math.abs(site.price[0]) * Math.pow(10, random.nextDouble(-2, 1));
    double[] weights = random.doubles(site.steps).map(u -> u < 0.3 ? 0 : weight * u).toArray();
    double[] targets = random.doubles(site.steps, -10, 60).toArray();
    return site.scenario(resolutionSeconds)
        .site(site.site().withTracking(site.stepwise(targets), site.stepwise(weights)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void squaresAreCertifiedToo(long seed) {
    certified("flow", FleetModel.of(tracking(seed, 60).build()), EXACT);
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void theMatrixAndTheChainHaveTheSameOptimum(long seed) {
    int step = 300 * new RandomSite(seed).slotsPerStep;
    FleetModel model =
        FleetModel.of(
            (seed % 2 == 0 ? tracking(seed, step) : new RandomSite(seed).scenario(step)).build());
    Run flow = certified("flow", model, EXACT);
    for (String solver : new String[] {"ipm", "dual"}) {
      Run other = certified(solver, model, Settings.defaults());
      assertThat(other.answer().status()).isEqualTo(flow.answer().status());
      assertThat(other.check().objective().orElse(0))
          .isCloseTo(
              flow.check().objective().orElse(0),
              within(flow.check().objective().isEmpty() ? 0 : 2e-6 * flow.check().objectiveSize()));
    }
    // The matrix alone, whose checker knows nothing of sessions, accepts the same x and y.
    if (flow.check().proves(Status.OPTIMAL) && model.unknowns() > 0) {
      double[] x = flow.answer().x().orElseThrow();
      Answer point = flow.answer().withObjective(model.program().objective(x));
      // Its test is of first order, and with squares the prices have half the digits of the cost.
      Check bare = Checker.check(model.program(), point, seed % 2 == 0 ? 1e-6 : 1e-9);
      assertThat(bare.verdict()).as("%s", bare).isEqualTo(Verdict.CERTIFIED);
    }
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void noPricesBoundAboveTheOptimum(long seed) {
    SessionModel model = FleetModel.of(tracking(seed, 60).build()).sessions().orElseThrow();
    Flow flow = Flow.solve(model);
    double optimum = Metering.of(model, flow.energiesKwh()).objective();
    SplittableRandom random = new SplittableRandom(seed);
    for (double noise = 1e-9; flow.conflict().isEmpty() && noise < 10; noise *= 10) {
      SitePrices prices = flow.prices();
      for (double[] kind :
          new double[][] {prices.limit, prices.peak, prices.export, prices.tracking}) {
        for (int at = 0; at < kind.length; at++) {
          kind[at] += noise * random.nextDouble(-1, 1);
        }
      }
      assertThat(new SessionBound(model, prices).value())
          .isLessThanOrEqualTo(optimum + 1e-12 * Math.abs(optimum));
      assertThat(SessionBound.provesConflict(model, prices)).isFalse();
    }
  }

  /** Two vehicles that need 20 kWh each from 08:00 to 10:00, and one that cannot be served. */
  private static FleetModel morning(Site site) {
    return FleetModel.of(
        Scenario.builder("morning")
            .grid(24, 900)
            .sessions(
                Sessions.builder()
                    .add(8, 10, 20, 11)
                    .add(8, 10, 20, 11)
                    .add(12, 13, 30, 11)
                    .build())
            .pricePerKwh(Series.constant(0.2))
            .site(site)
            .build());
  }

  @Test
  void withoutAPenaltyAllIsDeliveredAndOnlyMoneyIsBilled() {
    Site dear = Site.unlimited().withDemandChargePerKw(15);
    assertThat(3 * certified("flow", morning(dear), EXACT).check().objective().orElseThrow())
        .isCloseTo(0.2 * 51 + 15 * 20, within(1e-9));
    FleetModel limited = morning(dear.withMaxKw(Series.constant(10)));
    for (String solver : new String[] {"flow", "ipm", "ortools", "dual", "cp"}) {
      assertThat(
              3 * certified(solver, limited, Settings.defaults()).check().objective().orElseThrow())
          .isCloseTo(0.2 * 30 + 15 * 10, within(1e-3));
    }
  }

  @Test
  void wrongAnswersAreRefuted() {
    FleetModel model = morning(Site.unlimited().withMaxKw(Series.constant(20)));
    Answer best = certified("flow", model, EXACT).answer();
    double[] x = best.x().orElseThrow();
    assertThat(judged(model, best, new double[x.length]).has(Finding.Kind.SUBOPTIMAL)).isTrue();
    double[] early = new double[x.length];
    IntStream.range(0, 16).filter(at -> at % 8 < 7).forEach(at -> early[at] = 2.75);
    assertThat(judged(model, best, early).findings().get(0).message())
        .isEqualTo("the site is 2 kW over maxKw at 08:00");
    double[] strong = x.clone();
    strong[16] = 3;
    assertThat(judged(model, best, strong).findings().get(0).message())
        .isEqualTo("session 3 draws 12 kW at 12:00, but its charger gives from 0 to 11");
    assertThat(Checker.check(model, best.withObjective(1), 1e-6).has(Finding.Kind.OBJECTIVE))
        .isTrue();
  }

  private static Check judged(FleetModel model, Answer best, double[] x) {
    Check check = Checker.check(model, Answer.of(Status.OPTIMAL).withX(x), 1e-6, List.of(best));
    assertThat(check.verdict()).isEqualTo(Verdict.REFUTED);
    return check;
  }

  @Test
  void theLeastConnectionDeliversAsMuchAndNoLessDoes() {
    Site loaded = Site.unlimited().withBaseLoadKw(Series.steps(new double[][] {{0, 3}, {9, 7}}));
    SessionModel model = morning(loaded).sessions().orElseThrow();
    // At most 22 kWh fit the first hour, so the second must take 18.
    assertThat(LeastConnection.kw(model, 0)).isCloseTo(25, within(1e-9));
    assertThat(LeastConnection.kw(model, 10)).isCloseTo(20, within(1e-9));
  }

  @Test
  void pooledSessionsHaveTheOptimumOfTheChain() {
    SplittableRandom random = new SplittableRandom(5);
    Sessions.Builder log = Sessions.builder(1).resolutionSeconds(1800);
    for (int session = 0; session < 110_000; session++) {
      double arrives = random.nextDouble(-1, 5);
      log.add(
          arrives,
          arrives + random.nextDouble(4, 8),
          random.nextDouble(30),
          3.7 + random.nextInt(2));
    }
    FleetModel model =
        FleetModel.of(
            Scenario.builder("many")
                .grid(12, 1800)
                .sessions(log.build())
                .pricePerKwh(Series.points(new double[][] {{0, 0.3}, {6, 0.1}, {12, 0.4}}))
                .site(Site.unlimited().withDemandChargePerKw(0.5))
                .build());
    SessionModel sessions = model.sessions().orElseThrow();
    assertThat(model.unknowns()).isLessThan(50_000);
    Run flow = certified("flow", model, EXACT);
    double optimum = flow.check().objective().orElseThrow();
    // The chain is made from the sessions themselves, and dual claims what it costs there.
    assertThat(certified("dual", model, Settings.defaults()).answer().objective().orElseThrow())
        .isCloseTo(optimum, within(2e-6 * optimum));
    Metering real =
        Metering.of(sessions, PowerSchedule.ofEnergies(sessions, flow.answer().x().orElseThrow()));
    assertThat(real.bill() / 110_000).isCloseTo(optimum, within(1e-9));
  }
}
