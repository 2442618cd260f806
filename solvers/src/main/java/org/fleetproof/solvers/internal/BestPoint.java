package org.fleetproof.solvers.internal;

import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.jspecify.annotations.Nullable;

/** Keeps a solver's best point so far, and turns one into a claim once the checker agrees. */
public final class BestPoint {
  private final Problem problem;
  private final SolveContext context;
  private Answer best = Answer.of(Status.LIMIT);
  private @Nullable Check bestCheck;
  private int offersSinceBest;

  public BestPoint(Problem problem, SolveContext context) {
    this.problem = problem;
    this.context = context;
  }

  /** Records a point, and returns it as optimal if the checker certifies that. */
  public Optional<Answer> offer(Answer point) {
    Answer claim = point.withStatus(Status.OPTIMAL);
    return record(point) <= context.tolerance()
            && LaggingMultipliers.certifies(problem, context, claim)
        ? Optional.of(claim)
        : Optional.empty();
  }

  /** Keeps a point if it is the best so far, and returns its error; NaN if it has none. */
  public double record(Answer point) {
    Check check = Checker.check(problem, point, context.tolerance());
    offersSinceBest++;
    if (bestCheck == null || check.hasLessErrorThan(bestCheck)) {
      best = point;
      bestCheck = check;
      offersSinceBest = 0;
    }
    return check.error().orElse(Double.NaN);
  }

  /** The point of least error, with the status {@code LIMIT}. */
  public Answer best() {
    return best;
  }

  public int offersSinceBest() {
    return offersSinceBest;
  }
}
