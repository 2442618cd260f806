package org.fleetproof.solvers;

import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.program.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The checker, with the half of a proof that no answer has room for. A ray of descent shows a
 * program to be unbounded only if some point is feasible, so {@code ipm} is asked for one. What it
 * finds is evidence, and is checked like any other.
 */
final class AnswerChecker {
  /** A status is not a matter of degree, so a loose tolerance does not loosen the search. */
  private static final double LOOSEST = 1e-8;

  final Problem problem;
  final Settings settings;
  private @Nullable Answer feasibility;

  AnswerChecker(Problem problem, Settings settings) {
    this.problem = problem;
    this.settings = settings;
  }

  Check check(Answer answer, List<Answer> evidence) {
    Check check = Checker.check(problem, answer, settings.tolerance(), evidence);
    if (check.findings().stream().noneMatch(found -> found.kind() == Finding.Kind.RAY_ONLY)) {
      return check;
    }
    List<Answer> more = Stream.concat(evidence.stream(), Stream.of(feasibility())).toList();
    return Checker.check(problem, answer, settings.tolerance(), more);
  }

  /** A feasible point or a proof that there is none, as far as the time limit allows. */
  private synchronized Answer feasibility() {
    if (feasibility == null) {
      Settings search =
          Settings.defaults()
              .withTolerance(Math.min(LOOSEST, settings.tolerance()))
              .withTimeLimitSeconds(settings.timeLimitSeconds());
      feasibility =
          Run.of(Solvers.named("ipm"), problem.program().withoutObjective(), search).answer();
    }
    return feasibility;
  }
}
