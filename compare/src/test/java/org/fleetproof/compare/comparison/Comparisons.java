package org.fleetproof.compare.comparison;

import java.util.List;
import java.util.Optional;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;

/** Comparisons with default settings. */
final class Comparisons {
  private Comparisons() {}

  static Comparer comparer(Solver... solvers) {
    return new Comparer(
        Lineup.of(List.of(solvers)),
        solver -> Settings.defaults(),
        TestFleet.DEFAULT,
        false,
        Comparer.Progress.NONE);
  }

  static Comparison of(Problem problem, Solver... solvers) {
    return comparer(solvers).compare(problem, Optional.empty());
  }
}
