package org.fleetproof.solvers.pdhg;

import java.util.Optional;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.internal.Ranked;
import org.fleetproof.solvers.internal.RestartRule;

/** The solver {@code pdhg}: a first-order method for any conic program. */
@Ranked(rank = 40, programs = Ranked.ANY, work = 2e8)
public final class PdhgSolver implements Solver {
  /** Ends a solve that has no limit of the user's and cannot reach its tolerance. */
  private static final long MOST_ITERATIONS = 5_000_000;

  /** Measuring the residual costs about one iteration, so this spends 3% on it. */
  private static final int RESTART_INTERVAL = 32;

  @Override
  public String name() {
    return "pdhg";
  }

  @Override
  public String description() {
    return "Restarted Halpern Chambolle-Pock on the matrix, for any program";
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    return iterate(problem, context).withThreads(1);
  }

  private static Answer iterate(Problem problem, SolveContext context) {
    SaddleProblem scaled = new SaddleProblem(problem.program());
    HalpernIteration method = new HalpernIteration(scaled, start(problem, scaled, context));
    StepRule steps = new StepRule(method.point());
    RestartRule restarts = new RestartRule();
    ClaimSearch stopping = new ClaimSearch(problem, context, scaled, method);
    Supplier<Answer> current = stopping::current;
    long limit = context.settings().maxIterations().orElse(MOST_ITERATIONS);
    long iteration = 0;
    while (context.proceed(iteration, current) && iteration < limit) {
      method.step(steps);
      iteration++;
      Optional<Answer> certified = stopping.test(iteration);
      if (certified.isPresent()) {
        return certified.get().withIterations(iteration);
      }
      if (method.age() == 0) {
        restarts.begin(method.residual(steps));
      }
      if (iteration % RESTART_INTERVAL == 0
          && restarts.isDue(method.residual(steps), method.age(), iteration)) {
        steps.rebalance(method.point(), iteration);
        method.restart();
      } else {
        method.advance();
      }
    }
    Answer best = stopping.best().withIterations(iteration);
    return context.stopReason().isEmpty()
        ? best.withMessage("it stopped at its own limit of " + limit + " iterations")
        : best;
  }

  private static Point start(Problem problem, SaddleProblem scaled, SolveContext context) {
    Answer warm = context.settings().warmStart().orElse(Answer.of(Status.LIMIT));
    if (warm.status() != Status.OPTIMAL && warm.status() != Status.LIMIT) {
      return scaled.pointOf(Answer.of(Status.LIMIT));
    }
    return scaled.pointOf(Checker.onMatrix(problem, warm));
  }
}
