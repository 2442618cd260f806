package org.example.plugin;

import static org.fleetproof.solvers.testing.SolverAssertions.assertAgrees;
import static org.fleetproof.solvers.testing.SolverAssertions.assertOptimum;

import java.util.stream.Stream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.testing.SolverContract;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class AveragedPdhgTest {
  private final FleetModel depot = FleetModel.of(Depot.scenario(0.4).build());

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return SolverContract.of(new AveragedPdhg()).withoutRays().tests();
  }

  @Test
  void isFoundByNameAndFillsTheCheapestHours() {
    double optimum = Depot.POWER_KW * (0.4 * 0.12 + 0.4 * 0.18 + 0.1 * 0.20);
    assertOptimum(optimum, Solvers.named("averaged-pdhg"), depot);
  }

  @Test
  void agreesWithTheInteriorPointMethod() {
    assertAgrees(new AveragedPdhg(), Solvers.named("ipm"), depot, Settings.defaults());
  }
}
