package org.fleetproof.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.ConvexCost;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.CustomCost;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.solvers.testing.SolverAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A cost that is neither linear nor quadratic, against an optimum found without the model. */
class OwnCostTest {
  private static final double[] PRICES = {0.25, 0.05, 0.15, 0.1, 0.9};

  /** scale·exp(4·u). */
  private record Exponential(double scale) implements ConvexCost {
    @Override
    public double value(double u) {
      return scale * Math.exp(4 * u);
    }

    @Override
    public double prox(double u, double step) {
      return root(v -> v + 4 * step * value(v) - u, -1e3, Math.max(u, -1e3));
    }

    @Override
    public double conjugate(double multiplier) {
      if (multiplier <= 0) {
        return multiplier == 0 ? 0 : Double.POSITIVE_INFINITY;
      }
      return multiplier / 4 * (Math.log(multiplier / (4 * scale)) - 1);
    }
  }

  private static double root(DoubleUnaryOperator rising, double from, double to) {
    double low = from;
    double high = to;
    for (int halving = 0; halving < 100; halving++) {
      double middle = (low + high) / 2;
      low = rising.applyAsDouble(middle) < 0 ? middle : low;
      high = low == middle ? high : middle;
    }
    return high;
  }

  /** An hour's charge of 10 kWh lifts a vehicle over the floor, and switching is free. */
  private static Scenario.Builder depot() {
    double[][] prices = new double[PRICES.length][];
    Arrays.setAll(prices, hour -> new double[] {hour, PRICES[hour]});
    return Scenario.builder("depot")
        .grid(PRICES.length, 3600, 2)
        .fleet(Fleet.of(100, List.of(new Band("idle", 0, 0.5, 1))))
        .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
        .addMode(Mode.of("charge", Curve.constant(10), Curve.constant(0.5)))
        .addSwitch("idle", "charge", 0, 0)
        .addSwitch("charge", "idle", 0, 0)
        .pricePerKwh(Series.steps(prices));
  }

  /** The share at which an hour's marginal cost 10·price + 0.4·exp(4·u) has this level. */
  private static double share(double level, double price) {
    return Math.log(Math.max(1, (level - 10 * price) / 0.4)) / 4;
  }

  @ParameterizedTest
  @ValueSource(strings = {"cp", "cp-paper"})
  void aRunningCostEvensOutTheMarginalCosts(String solver) {
    double level = root(l -> Arrays.stream(PRICES).map(p -> share(l, p)).sum() - 0.9, 0, 100);
    double optimum =
        Arrays.stream(PRICES)
            .map(p -> 10 * p * share(level, p) + 0.1 * Math.exp(4 * share(level, p)))
            .sum();
    CustomCost ageing =
        CustomCost.running(
            "ageing", CustomCost.Weighting.shareOf("charge"), hour -> new Exponential(0.1));
    FleetModel model = FleetModel.of(depot().finalSoc(0.5, 0.1).addCost(ageing).build());
    SolverAssertions.assertOptimum(optimum, Solvers.named(solver), model);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cp", "cp-paper"})
  void aFinalCostIsWeighedAgainstTheCheapestHour(String solver) {
    // 0.5·(1 − u) + 0.025·exp(4·u) is least where exp(4·u) = 5.
    double optimum = 0.5 * (1 - Math.log(5) / 4) + 0.125;
    CustomCost stranded =
        CustomCost.atEnd("stranded", (mode, soc) -> soc < 0.5 ? 1 : 0, new Exponential(0.025));
    FleetModel model = FleetModel.of(depot().addCost(stranded).build());
    SolverAssertions.assertOptimum(optimum, Solvers.named(solver), model);
  }
}
