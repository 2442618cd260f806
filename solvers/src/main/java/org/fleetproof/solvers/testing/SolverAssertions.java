package org.fleetproof.solvers.testing;

import java.util.List;
import java.util.stream.Collectors;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;

/**
 * One-line assertions on a solver. Each solves the problem, lets the checker judge the answer, and
 * fails with the checker's reasons. They throw a plain {@link AssertionError}, so they suit any
 * test framework. Each returns the run, for further assertions.
 */
public final class SolverAssertions {
  private SolverAssertions() {}

  /** Asserts an optimum certified at the default tolerance. */
  public static Run assertCertified(Solver solver, Problem problem) {
    return assertCertified(solver, problem, Settings.defaults());
  }

  /** Asserts an optimum certified at the tolerance of the settings. */
  public static Run assertCertified(Solver solver, Problem problem, Settings settings) {
    return proving(Status.OPTIMAL, Run.of(solver, problem, settings));
  }

  /** Asserts a certified optimum of this value, at the default tolerance. */
  public static Run assertOptimum(double expected, Solver solver, Problem problem) {
    return assertOptimum(expected, solver, problem, Settings.defaults());
  }

  /**
   * Asserts a certified optimum within tolerance·max(1, |expected|) of this value. For a program
   * that maximises, give the maximum.
   */
  public static Run assertOptimum(
      double expected, Solver solver, Problem problem, Settings settings) {
    Run run = assertCertified(solver, problem, settings);
    double minimum = run.check().objective().orElseThrow();
    double found =
        problem instanceof ConicProgram program && program.maximises() ? -minimum : minimum;
    require(
        Math.abs(found - expected) <= settings.tolerance() * Math.max(1, Math.abs(expected)),
        run,
        "the optimum " + expected + " and not " + found);
    return run;
  }

  /** Asserts a proof that no point is feasible. */
  public static Run assertInfeasible(Solver solver, Problem problem) {
    return assertInfeasible(solver, problem, Settings.defaults());
  }

  /** Asserts a proof, within the limits of the settings, that no point is feasible. */
  public static Run assertInfeasible(Solver solver, Problem problem, Settings settings) {
    return proving(Status.INFEASIBLE, Run.of(solver, problem, settings));
  }

  /** Asserts that the solver takes the problem, does not fail, and claims nothing untrue. */
  public static Run assertNotRefuted(Solver solver, Problem problem, Settings settings) {
    return honest(Run.of(solver, problem, settings));
  }

  /**
   * Asserts that a reference solver is certified, and that with the reference's answer as evidence
   * the solver is certified for the same status. This suits a solver that gives no multipliers.
   */
  public static Run assertAgrees(
      Solver solver, Solver reference, Problem problem, Settings settings) {
    Run known = Run.of(reference, problem, Settings.defaults().withTolerance(settings.tolerance()));
    require(known.check().verdict() == Verdict.CERTIFIED, known, "a certified reference");
    Status status = known.check().proves(Status.OPTIMAL) ? Status.OPTIMAL : known.answer().status();
    return proving(status, Run.of(solver, problem, settings).withEvidence(List.of(known.answer())));
  }

  static Run proving(Status status, Run run) {
    require(run.check().proves(status), run, "to be certified " + status.label());
    return run;
  }

  static Run honest(Run run) {
    Status status = run.answer().status();
    require(status != Status.ERROR && status != Status.UNSUPPORTED, run, "an answer");
    require(run.check().verdict() != Verdict.REFUTED, run, "no false claim");
    return run;
  }

  static void require(boolean holds, Run run, String expected) {
    if (!holds) {
      throw new AssertionError(
          run.solver()
              + " on "
              + run.problem().name()
              + ": expected "
              + expected
              + ". Its status is "
              + run.answer().status().label()
              + " after "
              + run.answer().iterations()
              + " iterations, and the verdict is "
              + run.check().verdict().label()
              + run.check().findings().stream()
                  .map(finding -> "\n  " + finding.message())
                  .collect(Collectors.joining()));
    }
  }
}
