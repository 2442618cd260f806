package org.fleetproof.solvers.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fleetproof.model.check.BestResponse;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.testing.Scenarios;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tuned sweep against the checker's plain passes, and its curvature against differences. */
class SweepTest {
  static LongStream seeds() {
    return LongStream.range(0, 30);
  }

  private static Response priced(FleetModel model, long seed) {
    Response response = new Response(model);
    Random random = new Random(seed);
    for (int row = 0; row < response.multipliers.length; row++) {
      RowCost cost = model.rows().get(row).cost();
      response.multipliers[row] = cost.multiplierStep(0.3 * random.nextGaussian(), 0.3, 10);
    }
    return response;
  }

  private static Sweep centred(FleetModel model, Kernels kernels) {
    Sweep sweep = new Sweep(model, kernels);
    sweep.setProximal(new Proximal(0.2, 0));
    Random random = new Random(7);
    sweep.centreOn(Policy.of(model, (step, arc, cell) -> random.nextDouble() / model.modes()));
    return sweep;
  }

  private static Curvature curvature(Sweep sweep, Response response, int threads) {
    WorkingSet all = new WorkingSet(sweep.model);
    all.choose(response);
    Curvature curvature = new Curvature(sweep, threads);
    curvature.update(all, 1e-12, 0);
    return curvature;
  }

  private static double[][] lines(Curvature curvature) {
    return IntStream.range(0, curvature.size()).mapToObj(curvature::line).toArray(double[][]::new);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheChecker(long seed) {
    FleetModel model = FleetModel.of(Scenarios.random(seed));
    Sweep sweep = centred(model, new PlainKernels());
    Response response = priced(model, seed);
    response.sweep(sweep);
    double bound =
        sweep.leastValue(response.multipliers) - response.conjugates(response.multipliers);
    Rollout rollout = Rollout.of(model, sweep.policy());

    assertThat(bound).isCloseTo(BestResponse.lowerBound(model, response.multipliers), within(1e-9));
    assertThat(response.objective()).isCloseTo(rollout.objective(), within(1e-10));
    for (int row = 0; row < response.rowValues.length; row++) {
      assertThat(response.rowValues[row]).isCloseTo(rollout.rowValue(row), within(1e-13));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void vectorKernelsGiveTheSameBits(long seed) {
    Kernels vector = Kernels.best();
    Assumptions.assumeFalse(vector instanceof PlainKernels, "this processor has no wide vectors");
    FleetModel model = FleetModel.of(Scenarios.random(seed), 2);
    List<double[][]> results = new ArrayList<>();
    for (Kernels kernels : List.of(new PlainKernels(), vector)) {
      Sweep sweep = centred(model, kernels);
      Response response = priced(model, seed);
      response.sweep(sweep);
      results.add(
          new double[][] {response.rowValues, {response.objective(), response.proximalCost()}});
      Curvature curvature = curvature(sweep, response, 1);
      MultiplierStep step = new MultiplierStep(curvature);
      step.setMetric(0.01);
      double[] stepped = response.multipliers.clone();
      step.step(response.multipliers, response.rowValues, stepped);
      results.add(
          Stream.concat(Stream.of(stepped), Arrays.stream(lines(curvature)))
              .toArray(double[][]::new));
    }
    assertThat(results.get(2)).isDeepEqualTo(results.get(0));
    assertThat(results.get(3)).isDeepEqualTo(results.get(1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theCurvatureIsTheDerivativeOfTheRowValues(long seed) {
    FleetModel model = FleetModel.of(Scenarios.random(seed));
    Sweep sweep = centred(model, new PlainKernels());
    Response response = priced(model, seed);
    response.sweep(sweep);
    Curvature curvature = curvature(sweep, response, 1);
    double[] direction = new Random(seed).doubles(curvature.size(), -1, 1).toArray();
    double nudge = 1e-8;
    Response moved = priced(model, seed);
    for (int at = 0; at < direction.length; at++) {
      moved.multipliers[curvature.row(at)] += nudge * direction[at];
    }
    moved.sweep(sweep);

    for (int at = 0; at < direction.length; at++) {
      double predicted = new PlainKernels().dot(curvature.line(at), direction, 0, direction.length);
      double measured =
          (response.rowValues[curvature.row(at)] - moved.rowValues[curvature.row(at)]) / nudge;
      assertThat(predicted).isCloseTo(measured, within(1e-4 * (1 + Math.abs(measured))));
    }
  }

  @Test
  void theCurvatureDoesNotDependOnTheThreads() {
    FleetModel model = FleetModel.of(Scenarios.signalTracking(), 4);
    Sweep sweep = centred(model, new PlainKernels());
    Response response = priced(model, 1);
    response.sweep(sweep);
    assertThat(
            Arrays.deepEquals(
                lines(curvature(sweep, response, 3)), lines(curvature(sweep, response, 1))))
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aMultiplierStepMeetsItsOptimalityCondition(long seed) {
    FleetModel model = FleetModel.of(Scenarios.random(seed));
    Sweep sweep = centred(model, new PlainKernels());
    Response response = priced(model, seed);
    response.sweep(sweep);
    Curvature curvature = curvature(sweep, response, 1);
    MultiplierStep step = new MultiplierStep(curvature);
    double ridge = 0.01;
    step.setMetric(ridge);
    double[] result = response.multipliers.clone();
    step.step(response.multipliers, response.rowValues, result);

    double[] change = new double[curvature.size()];
    Arrays.setAll(
        change, at -> result[curvature.row(at)] - response.multipliers[curvature.row(at)]);
    for (int at = 0; at < change.length; at++) {
      int row = curvature.row(at);
      double predicted =
          response.rowValues[row]
              - ridge * change[at]
              - new PlainKernels().dot(curvature.line(at), change, 0, change.length);
      assertThat(model.rows().get(row).cost().multiplierStep(result[row], predicted, 1))
          .isCloseTo(result[row], within(1e-6));
    }
  }

  @Test
  void sharesNeverBecomeSubnormal() {
    FleetModel model = FleetModel.of(Scenarios.peakPricing(), 32);
    Sweep sweep = new Sweep(model, new PlainKernels());
    new Response(model).sweep(sweep);
    sweep.replay();
    assertThat(
            Arrays.stream(sweep.blocks[0].shares)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .filter(share -> share > 0)
                .min()
                .orElseThrow())
        .isBetween(1e-220, 1e-200);
  }

  @Test
  void aSweepAllocatesNothing() {
    FleetModel model = FleetModel.of(Scenarios.random(3));
    Sweep sweep = centred(model, new PlainKernels());
    Response response = priced(model, 3);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    response.sweep(sweep);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int repeat = 0; repeat < 1000; repeat++) {
      response.sweep(sweep);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8000);
  }
}
