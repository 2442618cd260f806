package org.fleetproof.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.ArcTable;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.ChanceCost;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.FlowCost;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.QuadraticSwitchCost;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Switch;
import org.fleetproof.model.scenario.SwitchCost;
import org.fleetproof.model.scenario.Timing;
import org.fleetproof.model.simulation.Outcome;
import org.fleetproof.model.simulation.Simulation;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Switching costs of every kind, against optima that were found another way. */
class SwitchCostTest {
  /** The case file's cost, as a function of the chance. */
  private record Parabola(double cost, double rushCost) implements ChanceCost {
    @Override
    public double value(double chance, Cell cell) {
      return chance * (cost + rushCost / cell.stepSeconds() * chance);
    }

    @Override
    public double slope(double chance, Cell cell) {
      return cost + 2 * rushCost / cell.stepSeconds() * chance;
    }
  }

  /** The same, as a function of share and flow. */
  private record Perspective(double cost, double rushCost) implements FlowCost {
    @Override
    public double value(double share, double flow, Cell cell) {
      return flow * (cost + rushCost / cell.stepSeconds() * flow / share);
    }

    @Override
    public double shareSlope(double share, double flow, Cell cell) {
      return -rushCost / cell.stepSeconds() * Math.pow(flow / share, 2);
    }

    @Override
    public double flowSlope(double share, double flow, Cell cell) {
      return cost + 2 * rushCost / cell.stepSeconds() * flow / share;
    }
  }

  private record OfChance(DoubleUnaryOperator h, DoubleUnaryOperator derivative)
      implements ChanceCost {
    @Override
    public double value(double chance, Cell cell) {
      return h.applyAsDouble(chance) * (1 + cell.soc() + 0.1 * cell.hour());
    }

    @Override
    public double slope(double chance, Cell cell) {
      return derivative.applyAsDouble(chance) * (1 + cell.soc() + 0.1 * cell.hour());
    }
  }

  /** A function of a·share + b·flow. */
  private record OfSum(double a, double b, DoubleUnaryOperator g, DoubleUnaryOperator derivative)
      implements FlowCost {
    @Override
    public double value(double share, double flow, Cell cell) {
      return g.applyAsDouble(a * share + b * flow);
    }

    @Override
    public double shareSlope(double share, double flow, Cell cell) {
      return a * derivative.applyAsDouble(a * share + b * flow);
    }

    @Override
    public double flowSlope(double share, double flow, Cell cell) {
      return b * derivative.applyAsDouble(a * share + b * flow);
    }
  }

  private static final Map<String, SwitchCost> COSTS =
      Map.of(
          "cubic", new OfChance(p -> 0.2 * p * p * p, p -> 0.6 * p * p),
          "entropy",
              new OfChance(
                  p -> 0.05 * (p * Math.log(p) + (1 - p) * Math.log(1 - p)),
                  p -> 0.05 * Math.log(p / (1 - p))),
          "kink",
              new OfChance(
                  p -> 0.02 * p + 0.3 * Math.max(0, p - 0.25), p -> p > 0.25 ? 0.32 : 0.02),
          "squared flow", new OfSum(0, 1, s -> s * s, s -> 2 * s),
          "crowding", new OfSum(0.5, 1, s -> 0.01 * Math.exp(3 * s), s -> 0.03 * Math.exp(3 * s)),
          "flow kink", new OfSum(0, 1, s -> 0.5 * Math.max(0, s - 0.02), s -> s > 0.02 ? 0.5 : 0),
          "share kink", new OfSum(1, 0.5, s -> 0.3 * Math.max(0, s - 0.2), s -> s > 0.2 ? 0.3 : 0));

  private static FleetModel withCosts(Scenario base, Function<Switch, SwitchCost> costs) {
    Scenario.Builder changed =
        Scenario.builder(base.name())
            .grid(base.horizonHours(), base.stepSeconds(), base.socCells())
            .timing(base.timing())
            .fleet(base.groups().get(0).fleet())
            .site(base.site());
    base.modes().forEach(changed::addMode);
    base.pricePerKwh().ifPresent(changed::pricePerKwh);
    base.groups()
        .get(0)
        .finalSoc()
        .ifPresent(floor -> changed.finalSoc(floor.atLeast(), floor.exceptShare()));
    base.groups()
        .get(0)
        .finalDistribution()
        .ifPresent(end -> changed.finalDistribution(end.weight(), end.target()));
    base.groups()
        .get(0)
        .switches()
        .forEach(s -> changed.addSwitch(s.from(), s.to(), costs.apply(s)));
    return FleetModel.of(changed.build());
  }

  /** Three modes, so that a vehicle chooses between two switches. */
  private static Scenario small() {
    return Scenarios.peakPricing().toBuilder()
        .grid(5, 3600, 4)
        .timing(Timing.APPLIED)
        .addMode(
            Mode.of("slow", Curve.constant(5), Curve.constant(0.11))
                .withMaxShare(Series.constant(0.6)))
        .addSwitch("idle", "slow", 0.02, 100)
        .addSwitch("slow", "idle", 0.02, 0)
        .build();
  }

  private static Run run(String solver, FleetModel model, double tolerance) {
    Run run = Run.of(Solvers.named(solver), model, Settings.defaults().withTolerance(tolerance));
    assertThat(run.check().verdict())
        .as("%s: %s", solver, run.check())
        .isEqualTo(Verdict.CERTIFIED);
    return run;
  }

  private static double optimum(String solver, FleetModel model, double tolerance) {
    return run(solver, model, tolerance).check().objective().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dual", "cp"})
  void theQuadraticAsAFunctionOfTheChanceGivesTheKnownOptimum(String solver) {
    FleetModel model =
        withCosts(
            Scenarios.peakPricing(), s -> new Parabola(Scenarios.cost(s), Scenarios.rushCost(s)));
    assertThat(optimum(solver, model, 1e-6)).isCloseTo(1.98674262, within(2.1e-6));
  }

  @Test
  void theQuadraticAsAFunctionOfTheChanceAgreesOnRandomCases() {
    for (long seed = 0; seed < 20; seed++) {
      Scenario scenario = Scenarios.random(seed);
      Check expected = run("ipm", FleetModel.of(scenario), 1e-6).check();
      Check found =
          run(
                  "dual",
                  withCosts(scenario, s -> new Parabola(Scenarios.cost(s), Scenarios.rushCost(s))),
                  1e-6)
              .check();
      assertThat(found.proves(Status.OPTIMAL)).isEqualTo(expected.proves(Status.OPTIMAL));
      double optimum = expected.objective().orElse(0);
      assertThat(found.objective().orElse(0))
          .isCloseTo(optimum, within(2e-6 * Math.max(1, Math.abs(optimum))));
    }
  }

  @Test
  void thePapersAlgorithmTakesTheQuadraticThroughBothInterfaces() {
    double expected = optimum("ipm", FleetModel.of(small()), 1e-8);
    assertThat(
            optimum(
                "cp-paper",
                withCosts(small(), s -> new Parabola(Scenarios.cost(s), Scenarios.rushCost(s))),
                1e-6))
        .isCloseTo(expected, within(1e-6 * expected));
    assertThat(
            optimum(
                "cp-paper",
                withCosts(small(), s -> new Perspective(Scenarios.cost(s), Scenarios.rushCost(s))),
                1e-4))
        .isCloseTo(expected, within(1e-4 * expected));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cubic", "entropy", "kink"})
  void threeSolversAgreeOnAFunctionOfTheChance(String name) {
    FleetModel model = withCosts(small(), s -> COSTS.get(name));
    double expected = optimum("cp-paper", model, 1e-6);
    assertThat(optimum("dual", model, 1e-6)).isCloseTo(expected, within(4e-6));
    Run run = run("cp", model, 1e-6);
    assertThat(run.check().objective().orElseThrow()).isCloseTo(expected, within(4e-6));
    Outcome fleet = Simulation.of(model, run.answer()).run();
    assertThat(fleet.continuumCosts().total()).isCloseTo(expected, within(4e-6));
    assertThat(fleet.costs().rush()).isNotZero().isFinite();
  }

  @ParameterizedTest
  @ValueSource(strings = {"squared flow", "crowding", "flow kink", "share kink"})
  void aJointFunctionIsCertifiedByThePapersAlgorithm(String name) {
    FleetModel model = withCosts(small(), s -> COSTS.get(name));
    Answer answer = run("cp-paper", model, 1e-4).answer();
    assertThat(Simulation.of(model, answer).run().costPerVehicle()).isFinite();
    assertThat(Run.of(Solvers.named("dual"), model, Settings.defaults()).answer().message())
        .isEqualTo("it does not take a switching cost that is a function of share and flow");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dual", "cp"})
  void theHeightOfABarrierDoesNotSetTheSizeOfTheSteps(String solver) {
    DoubleUnaryOperator optimumBehindWall =
        slope ->
            optimum(
                solver,
                withCosts(
                    Scenarios.peakPricing(),
                    s ->
                        new OfChance(
                            p -> 0.02 * p + slope * Math.max(0, p - 0.4),
                            p -> 0.02 + (p > 0.4 ? slope : 0))),
                1e-6);
    assertThat(optimumBehindWall.applyAsDouble(1e12))
        .isCloseTo(optimumBehindWall.applyAsDouble(1e3), within(1e-5));
    SwitchCost odds = new OfChance(p -> 0.02 * p / (1 - p), p -> 0.02 / Math.pow(1 - p, 2));
    run(solver, withCosts(Scenarios.peakPricing(), s -> odds), 1e-6);
  }

  @Test
  void anInfiniteSlopeInEmptyCellsLeavesTheBoundTight() {
    SwitchCost root = new OfSum(0, 1, f -> -0.01 * Math.sqrt(f), f -> -0.005 / Math.sqrt(f));
    run("cp-paper", withCosts(small(), s -> root), 1e-4);
  }

  /** Charging gains 1 a vehicle, in one step and one cell: the least of 2·f² − f is −1/8. */
  @Test
  void aJointFunctionHasTheOptimumFoundByHand() {
    Scenario scenario =
        Scenario.builder("one step")
            .grid(1, 3600, 1)
            .fleet(Fleet.of(10, List.of(new Band("idle", 0, 1, 1))))
            .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
            .addMode(Mode.of("charge", Curve.constant(10), Curve.constant(0)))
            .addSwitch("idle", "charge", new OfSum(0, 1, f -> 2 * f * f, f -> 4 * f))
            .pricePerKwh(Series.constant(-0.1))
            .build();
    assertThat(optimum("cp-paper", FleetModel.of(scenario), 1e-7)).isCloseTo(-0.125, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cubic", "entropy", "kink", "squared flow", "share kink"})
  void noMultipliersOrSlopesGiveABoundAboveTheOptimum(String name) {
    FleetModel model = withCosts(small(), s -> COSTS.get(name));
    Run best = run("cp-paper", model, 1e-5);
    double[] prices = best.answer().multipliers().orElseThrow();
    Random random = new Random(1);
    for (int trial = 0; trial < 6; trial++) {
      double noise = Math.pow(0.1, trial);
      Answer noisy =
          best.answer()
              .withMultipliers(
                  Arrays.stream(prices).map(v -> v + noise * random.nextGaussian()).toArray());
      ArcTable slopes =
          new ArcTable(model.chain(), (stage, arc, cell) -> noise * random.nextGaussian());
      for (Answer answer :
          List.of(noisy, noisy.withCostSlopes(new Answer.CostSlopes(slopes, slopes)))) {
        assertThat(Checker.check(model, answer, 1e-5).lowerBound().orElseThrow())
            .isLessThan(best.check().objective().orElseThrow() + 3e-5);
      }
    }
  }

  @Test
  void aCostThatIsNotConvexOrHasAWrongSlopeIsRefused() {
    Map.<SwitchCost, String>of(
            new OfChance(Math::sqrt, p -> 0.5 / Math.sqrt(p)), "lies above its value",
            new OfChance(p -> p * p, p -> 2.02 * p), "lies above its value",
            new OfChance(p -> p < 0.5 ? 0 : Double.POSITIVE_INFINITY, p -> 0), "not finite",
            new OfSum(1, 1, s -> s * s, s -> s), "lies above its value")
        .forEach(
            (cost, reason) ->
                assertThatThrownBy(() -> withCosts(small(), s -> cost))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("switches[0]", "at hour 0.5", reason));
  }

  /** In the first two hours the cost is linear, and dearer. */
  private static FleetModel withSeries() {
    return withCosts(
        small(),
        s ->
            new QuadraticSwitchCost(
                Series.steps(new double[][] {{0, 0.3}, {2, Scenarios.cost(s)}}),
                Series.steps(new double[][] {{0, 0}, {2, Scenarios.rushCost(s)}})));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dual", "cp", "cp-paper", "ipm", "ortools"})
  void seriesAreTheFunctionOfTimeThatTheyStand(String solver) {
    FleetModel inJava =
        withCosts(
            small(),
            s ->
                new ChanceCost() {
                  private final Parabola late =
                      new Parabola(Scenarios.cost(s), Scenarios.rushCost(s));

                  @Override
                  public double value(double chance, Cell cell) {
                    return cell.hour() < 2 ? 0.3 * chance : late.value(chance, cell);
                  }

                  @Override
                  public double slope(double chance, Cell cell) {
                    return cell.hour() < 2 ? 0.3 : late.slope(chance, cell);
                  }
                });
    double expected = optimum("dual", inJava, 1e-8);
    assertThat(expected).isGreaterThan(optimum("dual", FleetModel.of(small()), 1e-6) + 0.01);
    assertThat(optimum(solver, withSeries(), 1e-6)).isCloseTo(expected, within(1.1e-6 * expected));
  }

  /** A solver from before the feature, which hands its problem on to one of ours. */
  private record Earlier(String inner, boolean readsMatrix) implements Solver {
    @Override
    public String name() {
      return "earlier";
    }

    @Override
    public Answer solve(Problem problem, SolveContext context) {
      return Solvers.named(inner).solve(problem, context);
    }
  }

  @Test
  void aSolverThatReadsTheChainDeclinesAFeatureThatItDoesNotName() {
    FleetModel model = withSeries();
    Answer answer = Run.of(new Earlier("dual", false), model, Settings.defaults()).answer();

    assertThat(answer.status()).isEqualTo(Status.UNSUPPORTED);
    assertThat(answer.message())
        .startsWith("it does not take switching costs that change over time");
    assertThat(Run.of(new Earlier("ipm", true), model, Settings.defaults()).check().verdict())
        .isEqualTo(Verdict.CERTIFIED);
  }
}
