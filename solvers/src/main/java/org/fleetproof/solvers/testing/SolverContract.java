package org.fleetproof.solvers.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Admission;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;

/**
 * What every solver must do, as JUnit 5 tests:
 *
 * <pre>
 * &#64;TestFactory
 * Stream&lt;DynamicTest&gt; keepsTheContract() {
 *   return SolverContract.of(new MySolver()).tests();
 * }
 * </pre>
 *
 * <p>A solver may decline any problem with a reason, but must take at least one. What it takes it
 * must get certified, at the answer worked out by hand. It reports progress, stops when cancelled
 * or at a limit, survives any warm start, repeats itself exactly, and never claims what is untrue.
 */
public final class SolverContract {
  /** Only ends a solver that hangs: the problems take milliseconds. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Solver solver;
  private final Settings settings;
  private final boolean needsRays;

  private SolverContract(Solver solver, Settings settings, boolean needsRays) {
    this.solver = solver;
    this.settings = settings;
    this.needsRays = needsRays;
  }

  /** The whole contract, at the default settings. */
  public static SolverContract of(Solver solver) {
    return new SolverContract(solver, Settings.defaults(), true);
  }

  /** The contract at another tolerance, or with the solver's own options. */
  public SolverContract withSettings(Settings changed) {
    return new SolverContract(solver, changed, needsRays);
  }

  /**
   * The contract for a solver that cannot prove infeasibility or unboundedness. On such a problem
   * it must still stop by itself, and claim nothing untrue.
   */
  public SolverContract withoutRays() {
    return new SolverContract(solver, settings, false);
  }

  /** One test for each clause and for each problem that the solver takes. */
  public Stream<DynamicTest> tests() {
    List<DynamicTest> tests = new ArrayList<>();
    List<SolvedProblem> solved = new ArrayList<>(SmallFleets.solved());
    solved.addAll(SmallPrograms.solved());
    tests.add(test("describes itself", this::describesItself));
    tests.add(test("takes a problem, and says why it declines others", () -> declines(solved)));
    for (SolvedProblem known : solved) {
      if (takes(known.problem())) {
        tests.add(test("solves: " + known.problem().name(), () -> solves(known)));
      }
    }
    List<Problem> evenings = SmallFleets.evenings().stream().filter(this::takes).toList();
    for (Problem problem : evenings) {
      Conduct conduct = new Conduct(solver, problem, settings);
      tests.add(test("is never refuted: " + problem.name(), conduct::isNeverRefuted));
    }
    Stream.concat(
            evenings.stream(),
            solved.stream()
                .filter(known -> known.status() == Status.OPTIMAL && takes(known.problem()))
                .map(SolvedProblem::problem))
        .findFirst()
        .ifPresent(problem -> tests.addAll(conductTests(new Conduct(solver, problem, settings))));
    return tests.stream();
  }

  private List<DynamicTest> conductTests(Conduct conduct) {
    return List.of(
        test("reports progress", conduct::reportsProgress),
        test("stops when cancelled", conduct::stopsWhenCancelled),
        test("stops at the iteration limit", conduct::stopsAtTheIterationLimit),
        test("stops at the time limit", conduct::stopsAtTheTimeLimit),
        test("takes any warm start", conduct::takesAnyWarmStart),
        test("repeats itself on any thread", conduct::repeatsItself));
  }

  private DynamicTest test(String clause, Runnable body) {
    return DynamicTest.dynamicTest(
        solver.name() + " " + clause,
        () ->
            Assertions.assertTimeoutPreemptively(
                PATIENCE, body::run, solver.name() + " " + clause));
  }

  private boolean takes(Problem problem) {
    return Admission.whyUnsupported(solver, problem).isEmpty();
  }

  private void describesItself() {
    Assertions.assertTrue(
        solver.name().matches("[a-z0-9][a-z0-9-]*"),
        "a name has lower-case letters, digits and hyphens, unlike \"" + solver.name() + "\"");
    Assertions.assertFalse(solver.version().isBlank(), solver.name() + " has a blank version");
    solver
        .options()
        .forEach(
            (option, help) ->
                Assertions.assertFalse(help.isBlank(), "option " + option + " has no help"));
  }

  private void declines(List<SolvedProblem> solved) {
    List<Problem> declined =
        solved.stream().map(SolvedProblem::problem).filter(problem -> !takes(problem)).toList();
    for (Problem problem : declined) {
      Run run = Run.of(solver, problem, settings);
      SolverAssertions.require(!run.answer().message().isBlank(), run, "a reason for declining");
      SolverAssertions.require(declined.size() < solved.size(), run, "it to take some problem");
    }
  }

  private void solves(SolvedProblem known) {
    if (known.status() == Status.OPTIMAL) {
      Run run = SolverAssertions.assertOptimum(known.optimum(), solver, known.problem(), settings);
      SolverAssertions.require(run.answer().status() == Status.OPTIMAL, run, "the status optimal");
    } else if (needsRays) {
      SolverAssertions.proving(known.status(), Run.of(solver, known.problem(), settings));
    } else {
      Run run = SolverAssertions.assertNotRefuted(solver, known.problem(), settings);
      Status status = run.answer().status();
      SolverAssertions.require(
          status == Status.LIMIT || status == known.status(),
          run,
          "the status limit or " + known.status().label());
    }
  }
}
