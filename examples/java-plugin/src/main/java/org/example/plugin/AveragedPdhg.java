package org.example.plugin;

import java.util.Optional;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.model.program.ProblemClass;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;

/** A small solver for linear programs: primal-dual steps, restarted from their average. */
public final class AveragedPdhg implements Solver {
  private static final int RESTART_EVERY = 500;

  /** It cannot detect infeasibility, so it needs an end of its own. */
  private static final long DEFAULT_ITERATIONS = 100_000;

  @Override
  public String name() {
    return "averaged-pdhg";
  }

  @Override
  public String description() {
    return "Primal-dual hybrid gradient for linear programs, restarted from its average";
  }

  @Override
  public String version() {
    return "1.0";
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return problem.problemClass() == ProblemClass.LP
        ? Optional.empty()
        : Optional.of("it solves linear programs only");
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    Iterate iterate = new Iterate(problem.program());
    long limit = context.settings().maxIterations().orElse(DEFAULT_ITERATIONS);
    long done = 0;
    while (context.proceed(done, iterate::answer) && done < limit) {
      iterate.step();
      done++;
      if (done % RESTART_EVERY == 0) {
        iterate.restartFromAverage();
        Answer claim = iterate.answer().withStatus(Status.OPTIMAL);
        if (context.certifies(claim)) {
          return claim.withIterations(done);
        }
      }
    }
    return iterate.answer().withIterations(done);
  }
}
