package org.fleetproof.solvers;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.testing.Scenarios;
import org.fleetproof.model.testing.Surroundings;
import org.fleetproof.solvers.testing.SolverContract;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every solver on the class path keeps the contract. -Dsolver=NAME tests one alone. */
class BuiltInContractTest {
  /** Solvers that need something besides the JDK. */
  private static final Set<String> OPTIONAL = Set.of("ecos", "ortools", "pdlp");

  @TestFactory
  Stream<DynamicNode> keepsTheContract() {
    return Solvers.all().stream()
        .filter(solver -> System.getProperty("solver", solver.name()).equals(solver.name()))
        .map(BuiltInContractTest::contract);
  }

  private static DynamicNode contract(Solver solver) {
    Optional<String> absent = solver.whyUnsupported(FleetModel.of(Scenarios.linearPricing()));
    if (OPTIONAL.contains(solver.name()) && absent.isPresent()) {
      return DynamicTest.dynamicTest(
          solver.name(), () -> Surroundings.require(false, absent.get()));
    }
    return DynamicContainer.dynamicContainer(solver.name(), SolverContract.of(solver).tests());
  }
}
