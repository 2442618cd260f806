package org.fleetproof.compare.comparison;

import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;

/** Which of our own solvers to use when the user names none. */
public final class DefaultSolver {
  private static final List<String> FOR_FLEETS = List.of("dual", "cp");
  private static final List<String> FOR_PROGRAMS = List.of("ipm", "pdhg");

  private DefaultSolver() {}

  /** The fastest that supports the problem; if none does, the first choice, which will say why. */
  public static Solver of(Problem problem) {
    return candidates(problem).findFirst().orElseGet(() -> Solvers.named(names(problem).get(0)));
  }

  /** Those that support the problem, the fastest first. */
  static Stream<Solver> candidates(Problem problem) {
    List<Solver> all = Solvers.all();
    return names(problem).stream()
        .flatMap(name -> all.stream().filter(solver -> solver.name().equals(name)))
        .filter(solver -> solver.whyUnsupported(problem).isEmpty());
  }

  private static List<String> names(Problem problem) {
    return problem instanceof FleetModel ? FOR_FLEETS : FOR_PROGRAMS;
  }
}
