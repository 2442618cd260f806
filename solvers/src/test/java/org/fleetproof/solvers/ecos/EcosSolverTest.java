package org.fleetproof.solvers.ecos;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.Stream;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.hosting.outside.Scripts;
import org.fleetproof.solvers.testing.SolverAssertions;
import org.fleetproof.solvers.testing.SolverContract;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class EcosSolverTest {
  private final Solver ecos = new EcosSolver();

  @BeforeEach
  void requireEcos() {
    Optional<String> obstacle = ecos.whyUnsupported(Scripts.program());
    Surroundings.require(obstacle.isEmpty(), obstacle.orElse(""));
  }

  @TestFactory
  Stream<DynamicTest> keepsTheContract() {
    return SolverContract.of(ecos).tests();
  }

  @Test
  void isCertifiedOnThePapersStudies() {
    SolverAssertions.assertOptimum(1.98674262, ecos, FleetModel.of(Scenarios.peakPricing()));
    SolverAssertions.assertOptimum(0.02280724, ecos, FleetModel.of(Scenarios.signalTracking()));
    SolverAssertions.assertInfeasible(ecos, FleetModel.of(Scenarios.peakPricingAsPrinted()));
  }

  @Test
  void claimsNothingWhenItFallsShort() {
    Run run =
        Run.of(
            ecos,
            FleetModel.of(Scenarios.quadraticTracking()),
            Settings.defaults().withTolerance(1e-12).withMaxIterations(40));
    assertThat(run.answer().status()).isEqualTo(Status.LIMIT);
    assertThat(run.answer().message()).startsWith("ECOS says");
    assertThat(run.check().verdict()).isEqualTo(Verdict.APPROXIMATE);
  }
}
