package org.fleetproof.solvers.internal;

import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;

/**
 * A ray of descent shows that there is no optimum. It leaves open whether any point is feasible.
 */
public final class Unboundedness {
  private Unboundedness() {}

  /**
   * Has the solver look for a feasible point if it answered unbounded. Returns that answer if there
   * is one, the proof of infeasibility if there is none, and the status limit if that is not
   * settled.
   */
  public static Answer confirm(Solver solver, Problem problem, SolveContext context, Answer ray) {
    if (ray.status() != Status.UNBOUNDED) {
      return ray;
    }
    long done = ray.iterations();
    Settings rest = Settings.defaults().withTolerance(context.tolerance());
    Run search =
        Run.of(
            solver,
            problem.program().withoutObjective(),
            rest,
            (iteration, seconds, current) ->
                context.proceed(done + iteration, () -> Answer.of(Status.LIMIT)));
    long iterations = done + search.answer().iterations();
    if (search.check().proves(Status.OPTIMAL)) {
      return ray.withIterations(iterations);
    }
    if (search.check().proves(Status.INFEASIBLE)) {
      return search.answer().withIterations(iterations);
    }
    return Answer.of(Status.LIMIT)
        .withIterations(iterations)
        .withMessage("there is no optimum, but it stopped before it knew if any point is feasible");
  }
}
