package org.fleetproof.solvers.testing;

import static org.fleetproof.solvers.testing.SolverAssertions.assertCertified;
import static org.fleetproof.solvers.testing.SolverAssertions.assertNotRefuted;
import static org.fleetproof.solvers.testing.SolverAssertions.honest;
import static org.fleetproof.solvers.testing.SolverAssertions.proving;
import static org.fleetproof.solvers.testing.SolverAssertions.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;

/** The contract's clauses on how a solver behaves, shown on one feasible problem. */
final class Conduct {
  /** Below rounding error, so only a limit or the solver's own judgement ends the solve. */
  private static final double UNREACHABLE = 1e-17;

  private static final int POINTS_SAMPLED = 20;

  private final Solver solver;
  private final Problem problem;
  private final Settings settings;

  Conduct(Solver solver, Problem problem, Settings settings) {
    this.solver = solver;
    this.problem = problem;
    this.settings = settings;
  }

  /** At a loose tolerance, cut short, or left to finish, and judged by the best bound it has. */
  void isNeverRefuted() {
    List<Answer> evidence = List.of(assertCertified(solver, problem, settings).answer());
    for (Settings asked : List.of(settings.withTolerance(1e-2), settings.withMaxIterations(7))) {
      honest(Run.of(solver, problem, asked).withEvidence(evidence));
    }
  }

  void reportsProgress() {
    List<Long> reports = new ArrayList<>();
    List<Answer> points = new ArrayList<>();
    Monitor recorder =
        (iteration, seconds, current) -> {
          reports.add(iteration);
          if (points.size() < POINTS_SAMPLED) {
            points.add(current.get());
          }
          return true;
        };
    Run run = proving(Status.OPTIMAL, Run.of(solver, problem, settings, recorder));
    require(!reports.isEmpty(), run, "a call of SolveContext.proceed");
    long before = 0;
    for (long iteration : reports) {
      require(iteration >= before, run, "iterations that never go back");
      before = iteration;
    }
    require(before <= run.answer().iterations(), run, "every iteration to be counted");
    points.forEach(point -> honest(Run.judge(solver.name(), problem, settings, point, 0)));
  }

  void stopsWhenCancelled() {
    AtomicInteger calls = new AtomicInteger();
    Run run =
        honest(
            Run.of(
                solver,
                problem,
                settings,
                (iteration, seconds, now) -> calls.incrementAndGet() < 0));
    require(calls.get() == 1, run, "one call of proceed, which said no, and not " + calls.get());
    requireStopped(run);
  }

  void stopsAtTheIterationLimit() {
    Run run = assertNotRefuted(solver, problem, settings.withMaxIterations(2));
    require(run.answer().iterations() <= 2, run, "at most 2 iterations");
    requireStopped(run);
  }

  /** A solver that ignores the limit runs into the contract's patience. */
  void stopsAtTheTimeLimit() {
    Settings endless = settings.withTolerance(UNREACHABLE).withMaxIterations(Long.MAX_VALUE);
    Run run = Run.of(solver, problem, endless.withTimeLimitSeconds(0.2));
    // No objective is exact at that tolerance, so the answer is judged at the usual one.
    honest(Run.judge(solver.name(), problem, settings, run.answer(), run.solveSeconds()));
    requireStopped(run);
  }

  void takesAnyWarmStart() {
    Answer own = assertCertified(solver, problem, settings).answer();
    double[] misfit = {1e9, -1, 0.5};
    Answer foreign = Answer.of(Status.OPTIMAL).withX(misfit).withY(misfit).withMultipliers(misfit);
    for (Answer start : List.of(own, foreign, spoiled(own))) {
      assertCertified(solver, problem, settings.withWarmStart(start));
    }
  }

  void repeatsItself() {
    CompletableFuture<Run> beside =
        CompletableFuture.supplyAsync(() -> Run.of(solver, problem, settings));
    Run first = assertCertified(solver, problem, settings);
    for (Run again : List.of(beside.join(), Run.of(solver, problem, settings))) {
      require(
          again.answer().iterations() == first.answer().iterations()
              && again.check().objective().equals(first.check().objective()),
          again,
          "the "
              + first.answer().iterations()
              + " iterations and the very objective of the first run");
    }
  }

  /** It may have been lucky; if not, it says so. */
  private static void requireStopped(Run run) {
    require(
        run.answer().status() == Status.LIMIT || run.check().proves(Status.OPTIMAL),
        run,
        "the status limit");
  }

  /** Vectors of the right sizes that hold no numbers. */
  private static Answer spoiled(Answer answer) {
    UnaryOperator<double[]> spoil = values -> Arrays.stream(values).map(v -> Double.NaN).toArray();
    Answer bare = Answer.of(Status.LIMIT);
    Answer withX = answer.x().map(spoil).map(bare::withX).orElse(bare);
    Answer withY = answer.y().map(spoil).map(withX::withY).orElse(withX);
    return answer.multipliers().map(spoil).map(withY::withMultipliers).orElse(withY);
  }
}
