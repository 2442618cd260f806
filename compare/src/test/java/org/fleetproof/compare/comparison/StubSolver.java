package org.fleetproof.compare.comparison;

import java.util.function.BiFunction;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.Solver;

/** A solver that a test writes in a line. */
public record StubSolver(String name, BiFunction<Problem, SolveContext, Answer> method)
    implements Solver {

  public static Solver answering(String name, Answer answer) {
    return new StubSolver(name, (problem, context) -> answer);
  }

  @Override
  public Answer solve(Problem problem, SolveContext context) {
    return method.apply(problem, context);
  }
}
