package org.fleetproof.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fleetproof.cases.Case;
import org.fleetproof.cases.Cases;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Status;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.dual.DualSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default solver on finer grids, against optima from a separate implementation. */
class RefinedOptimaTest {
  @ParameterizedTest
  @CsvSource({
    "peak-pricing, 2",
    "peak-pricing, 4",
    "peak-pricing, 16",
    "depot-v2g, 4",
    "valley-filling, 4"
  })
  void dualMatchesTheStoredOptimum(String name, int refine) {
    Case loaded = Cases.load(name, refine);
    double stored = loaded.storedOptimum().orElseThrow().value();
    Check check = Run.of(new DualSolver(), loaded.problem(), Settings.defaults()).check();
    assertThat(check.proves(Status.OPTIMAL)).as("%s", check).isTrue();
    assertThat(check.objective().orElseThrow())
        .isCloseTo(stored, within(1e-6 * Math.max(1, stored)));
  }

  @Test
  void dualIsCertifiedOnRefinedSignalTracking() {
    Check check =
        Run.of(new DualSolver(), Cases.load("signal-tracking", 4).problem(), Settings.defaults())
            .check();
    assertThat(check.proves(Status.OPTIMAL)).as("%s", check).isTrue();
  }
}
