package org.example.plugin;

import static org.fleetproof.solvers.testing.SolverAssertions.assertOptimum;

import java.util.Arrays;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.CustomCost;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CubicWearTest {
  private static final double WEIGHT = 0.01;

  @ParameterizedTest
  @ValueSource(strings = {"cp", "cp-paper"})
  void isCertifiedAtTheOptimumFoundByHand(String solver) {
    CustomCost wear =
        CustomCost.running("wear", CustomCost.Weighting.powerKw(), hour -> new CubicWear(WEIGHT));
    FleetModel depot = FleetModel.of(Depot.scenario(1).addCost(wear).build());
    assertOptimum(optimumByHand(), Solvers.named(solver), depot);
  }

  /**
   * Switching is free, so only the load of each hour matters. Every hour in use has the same
   * marginal cost price + weight·kW², which bisection sets so that the energy adds up.
   */
  private static double optimumByHand() {
    double low = 0;
    double high = 10;
    while (high - low > 1e-14) {
      double middle = (low + high) / 2;
      double kwh = Arrays.stream(Depot.PRICES).map(price -> loadKw(middle, price)).sum();
      if (kwh < Depot.MUST_CHARGE * Depot.POWER_KW) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double cost = 0;
    for (double price : Depot.PRICES) {
      double kw = loadKw(high, price);
      cost += price * kw + WEIGHT * kw * kw * kw / 3;
    }
    return cost;
  }

  private static double loadKw(double marginalCost, double price) {
    return Math.sqrt(Math.max(0, marginalCost - price) / WEIGHT);
  }
}
