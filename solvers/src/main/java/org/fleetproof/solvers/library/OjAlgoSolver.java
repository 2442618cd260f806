package org.fleetproof.solvers.library;

import java.util.Locale;
import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;

/** {@code ojalgo}: ojAlgo's simplex method, with tangent cuts for cones and quadratic costs. */
public final class OjAlgoSolver implements Solver {
  // The largest fleets that it certifies within 30 s; docs/reference-solvers.md has the figures.
  private static final long MOST_LINEAR = 3000;
  private static final long MOST_QUADRATIC = 1200;
  private static final long MOST_CONIC = 1600;

  @Override
  public String name() {
    return "ojalgo";
  }

  @Override
  public String description() {
    return "ojAlgo's simplex method, with tangent cuts for cones and quadratic costs";
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    long most =
        switch (problem.problemClass()) {
          case LP -> MOST_LINEAR;
          case QP -> MOST_QUADRATIC;
          case SOCP, CONVEX -> MOST_CONIC;
        };
    if (problem.unknowns() > most) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "ojAlgo's simplex method is too slow or loses its accuracy beyond %,d unknowns in"
                  + " this class, and this %s has %,d",
              most,
              problem.problemClass(),
              problem.unknowns()));
    }
    return Libraries.whyNoOjAlgo();
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    return CuttingPlanes.solve("ojAlgo", OjAlgoProgram::new, problem, context);
  }
}
