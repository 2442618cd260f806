package org.fleetproof.solvers.ipm;

import java.util.Objects;
import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Ranked;
import org.fleetproof.solvers.internal.linalg.MemoryBudget;

/** {@code ipm}: a sparse conic interior-point solver that reads only the matrix. */
@Ranked(rank = 30, fleets = 60_000, sessions = 200_000, programs = Ranked.ANY)
public final class IpmSolver implements Solver {
  /**
   * Less than any fleet model was seen to take, so that only what cannot fit is refused unbuilt.
   */
  private static final double BYTES_PER_UNKNOWN = 1500;

  private final long heapBytes;

  /** For {@link java.util.ServiceLoader}. */
  public IpmSolver() {
    this(Runtime.getRuntime().maxMemory());
  }

  IpmSolver(long heapBytes) {
    this.heapBytes = heapBytes;
  }

  @Override
  public String name() {
    return "ipm";
  }

  @Override
  public String description() {
    return "Conic interior-point method that reads only the matrix";
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return new MemoryBudget(heapBytes)
        .whyTooSmall(
            "its " + problem.unknowns() + " unknowns", BYTES_PER_UNKNOWN * problem.unknowns());
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    try {
      return new Attempts(problem, context, heapBytes).solve().withThreads(1);
    } catch (MemoryBudget.TooSmallException e) {
      return Answer.of(Status.UNSUPPORTED).withMessage(Objects.requireNonNull(e.getMessage()));
    }
  }
}
