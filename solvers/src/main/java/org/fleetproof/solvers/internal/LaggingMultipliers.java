package org.fleetproof.solvers.internal;

import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;

/**
 * The multipliers of a first-order method can lag tenfold behind the true prices. A breach that
 * they call harmless may then put a fleet's cost further below the optimum than the tolerance
 * allows, and another solver's bound would refute the claim.
 */
public final class LaggingMultipliers {
  /** Covers a true price of four times the multiplier, or four times the objective. */
  private static final double SHARE_OF_TOLERANCE = 0.25;

  private LaggingMultipliers() {}

  /**
   * Whether the claim of optimality is certified, with room for prices that its multipliers do not
   * show. The residual test of a bare program has such room of its own.
   */
  public static boolean certifies(Problem problem, SolveContext context, Answer claim) {
    return context.certifies(claim)
        && (problem instanceof ConicProgram || hasRoom(problem, claim, context.tolerance()));
  }

  private static boolean hasRoom(Problem problem, Answer claim, double tolerance) {
    Check check = Checker.check(problem, claim, tolerance);
    return Math.max(check.violation().orElseThrow(), check.pricedViolation())
        <= SHARE_OF_TOLERANCE * tolerance;
  }
}
