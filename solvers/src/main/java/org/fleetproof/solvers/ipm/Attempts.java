package org.fleetproof.solvers.ipm;

import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdicts;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.SolveContext;
import org.fleetproof.solvers.internal.conic.DerivedPrograms;
import org.fleetproof.solvers.internal.linalg.MemoryBudget;

/**
 * One solve, which is nearly always one run of the method. A run that stalls is tried again with
 * the other regularisation, and then the two kinds of ray are sought one at a time.
 */
final class Attempts {
  /** A run that came this close has met rounding error, and another would too. */
  private static final double ROUNDING = 1e-11;

  /** A run that came this close was heading for an optimum, not for a ray. */
  private static final double NEAR_OPTIMAL = 1e-5;

  /** The search for a ray ends when it finds an optimum to this accuracy instead. */
  private static final double RAY_TOLERANCE = 1e-9;

  private final ConicProgram program;
  private final double moneyScale;
  private final double moneyUnit;
  private final SolveContext context;
  private final long heapBytes;
  private long iterations;

  Attempts(Problem problem, SolveContext context, long heapBytes) {
    program = problem.program();
    moneyScale = Verdicts.moneyScale(problem);
    moneyUnit = problem.moneyUnit();
    this.context = context;
    this.heapBytes = heapBytes;
  }

  Answer solve() {
    RunResult outcome = run(program, Regularisation.ON_COLUMNS, new ForOptimum());
    if (hasStalled(outcome) && outcome.error() > ROUNDING) {
      outcome = outcome.orBetter(run(program, Regularisation.ON_ROWS, new ForOptimum()));
    }
    if (hasStalled(outcome) && outcome.error() > NEAR_OPTIMAL) {
      outcome = seekRay(Status.INFEASIBLE, program.withoutObjective(), outcome);
      if (hasStalled(outcome)) {
        outcome =
            seekRay(
                Status.UNBOUNDED,
                DerivedPrograms.recession(program, Double.POSITIVE_INFINITY),
                outcome);
      }
    }
    Answer answer = outcome.answer().withIterations(iterations);
    return hasStalled(outcome) ? answer.withMessage("it stalled short of the tolerance") : answer;
  }

  private boolean hasStalled(RunResult outcome) {
    return outcome.answer().status() == Status.LIMIT && context.stopReason().isEmpty();
  }

  private RunResult seekRay(Status wanted, ConicProgram simpler, RunResult soFar) {
    for (Regularisation regularisation : Regularisation.values()) {
      RunResult found = run(simpler, regularisation, new ForRay(wanted, soFar.answer()));
      if (!hasStalled(found)) {
        return found.answer().status() == wanted ? found : soFar;
      }
    }
    return soFar;
  }

  private RunResult run(ConicProgram target, Regularisation regularisation, Callbacks callbacks) {
    return new InteriorPoint(target, regularisation, callbacks, new MemoryBudget(heapBytes))
        .solve();
  }

  private boolean countIteration(Supplier<Answer> current) {
    boolean wanted = context.proceed(iterations, current);
    iterations += wanted ? 1 : 0;
    return wanted;
  }

  private final class ForOptimum implements Callbacks {
    @Override
    public double tolerance() {
      return context.tolerance();
    }

    @Override
    public double moneyScale() {
      return moneyScale;
    }

    @Override
    public double moneyUnit() {
      return moneyUnit;
    }

    @Override
    public boolean accepts(Answer claim) {
      return context.certifies(claim);
    }

    @Override
    public boolean proceed(Supplier<Answer> current) {
      return countIteration(current);
    }
  }

  /** Referees a simpler program. Only the wanted ray says anything about the real one. */
  private final class ForRay implements Callbacks {
    private final Status wanted;
    private final Supplier<Answer> shown;

    ForRay(Status wanted, Answer soFar) {
      this.wanted = wanted;
      shown = () -> soFar;
    }

    @Override
    public double tolerance() {
      return RAY_TOLERANCE;
    }

    @Override
    public boolean accepts(Answer claim) {
      return claim.status() == wanted ? context.certifies(claim) : claim.status() == Status.OPTIMAL;
    }

    @Override
    public boolean proceed(Supplier<Answer> current) {
      return countIteration(shown);
    }
  }
}
