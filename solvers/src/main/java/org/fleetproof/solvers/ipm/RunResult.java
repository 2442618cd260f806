package org.fleetproof.solvers.ipm;

import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;

/**
 * How a run of the method ended.
 *
 * @param answer an accepted claim, or the best point with the status limit
 * @param error the least relative error that any of its points had
 */
record RunResult(Answer answer, double error) {
  RunResult orBetter(RunResult other) {
    return other.answer.status() != Status.LIMIT || other.error < error ? other : this;
  }
}
