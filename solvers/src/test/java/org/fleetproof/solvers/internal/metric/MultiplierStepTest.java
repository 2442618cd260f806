package org.fleetproof.solvers.internal.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.solvers.internal.sweep.Curvature;
import org.fleetproof.solvers.internal.sweep.Proximal;
import org.fleetproof.solvers.internal.sweep.Response;
import org.fleetproof.solvers.internal.sweep.Sweep;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MultiplierStepTest {
  static LongStream seeds() {
    return LongStream.range(0, 30);
  }

  /** Every third case is refined until its curvature has several segments. */
  @ParameterizedTest
  @MethodSource("seeds")
  void itMeetsItsOptimalityCondition(long seed) {
    FleetModel model = FleetModel.of(Scenarios.random(seed), seed % 3 == 0 ? 8 : 1);
    Sweep sweep = new Sweep(model);
    sweep.setProximal(new Proximal(0.2, 0));
    Response response = new Response(model);
    Random random = new Random(seed);
    Arrays.setAll(
        response.multipliers,
        row -> model.rows().get(row).cost().multiplierStep(0.3 * random.nextGaussian(), 0.3, 10));
    response.sweep(sweep);
    Metric metric = new Metric(model.chain().couplings(), new Curvature(sweep, 1), 1);
    metric.measure(response, 1e-3);
    metric.setRidge(0.01);
    double[] result = response.multipliers.clone();
    new MultiplierStep(metric).step(response.multipliers, response.rowValues, result);

    WorkingSet rows = metric.rows;
    double[] change = new double[rows.count()];
    Arrays.setAll(change, at -> result[rows.row(at)] - response.multipliers[rows.row(at)]);
    double[] predicted = new double[rows.count()];
    rows.gather(response.rowValues, predicted);
    metric.subtractProduct(change, predicted);
    for (int at = 0; at < change.length; at++) {
      double multiplier = result[rows.row(at)];
      assertThat(rows.cost(at).multiplierStep(multiplier, predicted[at], 1))
          .isCloseTo(multiplier, within(1e-6));
    }
  }
}
