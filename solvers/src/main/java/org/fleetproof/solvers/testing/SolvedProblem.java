package org.fleetproof.solvers.testing;

import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;

/**
 * A problem small enough that its answer is worked out in a comment.
 *
 * @param optimum NaN unless the status is optimal
 */
record SolvedProblem(Problem problem, Status status, double optimum) {
  static SolvedProblem optimal(Problem problem, double optimum) {
    return new SolvedProblem(problem, Status.OPTIMAL, optimum);
  }

  static SolvedProblem unsolvable(Problem problem, Status status) {
    return new SolvedProblem(problem, status, Double.NaN);
  }
}
