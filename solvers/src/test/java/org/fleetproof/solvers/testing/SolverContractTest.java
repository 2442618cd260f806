package org.fleetproof.solvers.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;
import org.fleetproof.solvers.Solvers;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

/** The contract and the assertions must fail the solvers that deserve it. */
class SolverContractTest {
  private static final Solver SOUND = Solvers.named("ipm");

  private record Faulty(BiFunction<Problem, SolveContext, Answer> method) implements Solver {
    @Override
    public String name() {
      return "faulty";
    }

    @Override
    public Answer solve(Problem problem, SolveContext context) {
      return method.apply(problem, context);
    }
  }

  private static List<String> broken(BiFunction<Problem, SolveContext, Answer> method) {
    List<String> clauses = new ArrayList<>();
    for (DynamicTest test : SolverContract.of(new Faulty(method)).tests().toList()) {
      try {
        test.getExecutable().execute();
      } catch (Throwable failure) {
        clauses.add(test.getDisplayName().replace("faulty ", ""));
      }
    }
    return clauses;
  }

  @Test
  void catchesASolverThatIgnoresItsContext() {
    assertThat(broken((problem, context) -> Run.of(SOUND, problem, Settings.defaults()).answer()))
        .contains("reports progress", "stops when cancelled", "stops at the iteration limit");
  }

  @Test
  void catchesASolverThatDoesNotRepeatItself() {
    AtomicLong solves = new AtomicLong();
    assertThat(
            broken(
                (problem, context) -> {
                  Answer answer = SOUND.solve(problem, context);
                  return answer.withIterations(answer.iterations() + solves.incrementAndGet());
                }))
        .contains("repeats itself on any thread");
  }

  @Test
  void catchesASolverThatTrustsItsWarmStart() {
    assertThat(
            broken(
                (problem, context) ->
                    context.settings().warmStart().orElseGet(() -> SOUND.solve(problem, context))))
        .containsExactly("takes any warm start");
  }

  @Test
  void catchesASolverThatAlwaysClaimsOptimal() {
    assertThat(
            broken((problem, context) -> SOUND.solve(problem, context).withStatus(Status.OPTIMAL)))
        .contains("solves: infeasible LP", "solves: infeasible cone fleet", "stops when cancelled");
  }

  @Test
  void assertionsFailWithTheCheckersReasons() {
    SolvedProblem known = SmallFleets.solved().get(0);
    Problem fleet = known.problem();
    Solver boastful =
        new Faulty((problem, context) -> SOUND.solve(problem, context).withObjective(1));
    assertThatThrownBy(() -> SolverAssertions.assertCertified(boastful, fleet))
        .hasMessageContainingAll("faulty on linear fleet", "refuted", "claims the objective 1");
    assertThatThrownBy(
            () -> SolverAssertions.assertNotRefuted(boastful, fleet, Settings.defaults()))
        .hasMessageContaining("no false claim");
    assertThatThrownBy(
            () -> SolverAssertions.assertAgrees(boastful, SOUND, fleet, Settings.defaults()))
        .hasMessageContaining("to be certified optimal");
    assertThatThrownBy(() -> SolverAssertions.assertOptimum(known.optimum() + 1e-4, SOUND, fleet))
        .hasMessageContaining("expected the optimum");
    assertThatThrownBy(() -> SolverAssertions.assertInfeasible(SOUND, fleet))
        .hasMessageContaining("to be certified infeasible");
  }
}
