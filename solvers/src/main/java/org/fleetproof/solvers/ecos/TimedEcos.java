package org.fleetproof.solvers.ecos;

import java.util.Optional;
import java.util.function.Function;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.jspecify.annotations.Nullable;

/** ECOS stopped at its first certified iterate on one problem, which it remembers. */
final class TimedEcos implements Solver {
  private final EcosSolver ecos;
  private @Nullable Attempt shortest;

  TimedEcos(EcosSolver ecos) {
    this.ecos = ecos;
  }

  @Override
  public String name() {
    return ecos.name();
  }

  @Override
  public Optional<String> whyUnsupported(Problem problem) {
    return ecos.whyUnsupported(problem);
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    // Each run has the whole time limit, so the search takes nothing from the run that counts.
    Function<Attempt, EcosRun> run =
        attempt -> EcosSolver.run(attempt, problem, context.settings(), context);
    if (shortest != null) {
      return run.apply(shortest).answer();
    }
    EcosRun outcome = EcosSolver.tighten(problem, context);
    if (outcome.certified()) {
      outcome = FirstCertified.before(outcome, run);
      shortest = outcome.attempt();
    }
    return outcome.answer();
  }
}
