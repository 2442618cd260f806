package org.example.plugin;

import static org.fleetproof.solvers.testing.SolverAssertions.assertCertified;
import static org.fleetproof.solvers.testing.SolverAssertions.assertOptimum;

import java.util.List;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.SwitchCost;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwitchingTest {
  /** One hour, in which a vehicle that begins to charge earns 0.3. */
  private static FleetModel oneHour(SwitchCost cost) {
    return FleetModel.of(
        Scenario.builder("one hour")
            .grid(1, 3600, 2)
            .fleet(Fleet.of(100, List.of(new Band("idle", 0, 0.5, 1))))
            .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(0)))
            .addMode(Mode.of("charge", Curve.constant(10), Curve.constant(0.5)))
            .addSwitch("idle", "charge", cost)
            .pricePerKwh(Series.constant(-0.03))
            .build());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dual", "cp", "cp-paper"})
  void theCubicHasTheOptimumFoundByHand(String solver) {
    // 0.4·p³ − 0.3·p is least at p = ½.
    assertOptimum(-0.1, Solvers.named(solver), oneHour(new CubicSwitching(0.4)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dual", "cp", "cp-paper"})
  void theEntropyHasTheOptimumFoundByHand(String solver) {
    // The least of a relative entropy less a gain is minus the logarithm of the mean exponential.
    double optimum = -0.2 * Math.log(0.9 + 0.1 * Math.exp(0.3 / 0.2));
    assertOptimum(optimum, Solvers.named(solver), oneHour(new EntropySwitching(0.2, 0.1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dual", "cp", "cp-paper"})
  void bothAreCertifiedUnderALimitAndAFloor(String solver) {
    for (SwitchCost cost : List.of(new CubicSwitching(0.4), new EntropySwitching(0.2, 0.1))) {
      assertCertified(Solvers.named(solver), FleetModel.of(Depot.scenario(0.4, cost).build()));
    }
  }
}
