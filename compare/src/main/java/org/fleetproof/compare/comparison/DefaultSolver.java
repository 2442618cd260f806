package org.fleetproof.compare.comparison;

import java.util.Comparator;
import java.util.stream.Stream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.fleetproof.solvers.internal.Ranked;

/** Which of our own solvers to use when the user names none. */
public final class DefaultSolver {

  private DefaultSolver() {}

  /** The fastest that supports the problem; if none does, the first choice, which will say why. */
  public static Solver of(Problem problem) {
    return candidates(problem)
        .findFirst()
        .orElseGet(() -> quickAtAnySize(problem).findFirst().orElseThrow());
  }

  /** Those that support the problem, the fastest first. */
  static Stream<Solver> candidates(Problem problem) {
    return quickAtAnySize(problem).filter(solver -> solver.whyUnsupported(problem).isEmpty());
  }

  private static Stream<Solver> quickAtAnySize(Problem problem) {
    int linearRows =
        problem instanceof FleetModel model && model.problemClass() == ProblemClass.LP
            ? model.couplingRows()
            : 0;
    return Lineup.candidates(problem, Solvers.all()).stream()
        .filter(candidate -> candidate.most() == Ranked.ANY)
        .sorted(Comparator.comparing(c -> linearRows <= c.ranked().firstBeyondLinearRows()))
        .map(Lineup.Candidate::solver);
  }
}
