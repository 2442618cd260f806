package org.fleetproof.compare.comparison;

import java.util.ArrayList;
import java.util.List;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Finding;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.check.Verdict;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;

/**
 * Checks runs on one problem again, each with the others' answers as evidence. An answer alone may
 * leave its claim open: 0.1% too dear looks the same as optimal with poor multipliers. Where the
 * others do not settle it, a reference is solved for. It is evidence like any other, and no run.
 */
public final class CrossCheck {
  /**
   * The references' tolerances as fractions of the claims'. The first settles every claim but one
   * within a tenth of the tolerance from the line, and costs little more than an ordinary solve.
   */
  private static final double[] TIGHTENINGS = {1e-1, 1e-3};

  /** Below this, rounding in the checker's own sums decides. */
  private static final double TIGHTEST = 1e-12;

  private final List<Run> runs;
  private final List<Answer> evidence = new ArrayList<>();
  private List<Run> rechecked = List.of();

  private CrossCheck(List<Run> runs) {
    this.runs = runs;
    runs.stream().map(Run::answer).filter(CrossCheck::holdsSomething).forEach(evidence::add);
    recheck();
  }

  /** One run, checked again with a reference if it needs one. */
  public static Run of(Run run, Monitor monitor) {
    return of(List.of(run), run.settings(), monitor).get(0);
  }

  /** The same for an answer from a file, which gets a bound even if it is refuted without one. */
  public static Run withOwnBound(Run run, Monitor monitor) {
    CrossCheck crossCheck = new CrossCheck(List.of(run));
    if (crossCheck.isSettled()
        && run.check().verdict() != Verdict.CERTIFIED
        && run.check().objective().isPresent()) {
      crossCheck.addReference(tighter(run.settings(), TIGHTENINGS[0]), monitor);
      return crossCheck.rechecked.get(0);
    }
    return of(run, monitor);
  }

  /**
   * The runs checked again, in the same order.
   *
   * @param settings the tolerance of the claims, and the time limit of each reference
   * @param monitor watches the references
   */
  public static List<Run> of(List<Run> runs, Settings settings, Monitor monitor) {
    CrossCheck crossCheck = new CrossCheck(runs);
    for (double tightening : TIGHTENINGS) {
      if (crossCheck.isSettled()
          || !crossCheck.addReference(tighter(settings, tightening), monitor)) {
        break;
      }
    }
    return crossCheck.rechecked;
  }

  private static Settings tighter(Settings settings, double tightening) {
    return Settings.defaults()
        .withTolerance(Math.max(TIGHTEST, settings.tolerance() * tightening))
        .withTimeLimitSeconds(settings.timeLimitSeconds());
  }

  /** Returns whether a solver reached the tolerance, so that a tighter one is worth trying. */
  private boolean addReference(Settings settings, Monitor monitor) {
    Problem problem = runs.get(0).problem();
    for (Solver solver : DefaultSolver.candidates(problem).toList()) {
      Run reference = Run.of(solver, problem, settings, monitor);
      if (holdsSomething(reference.answer())) {
        evidence.add(reference.answer());
        recheck();
      }
      if (reference.check().verdict() == Verdict.CERTIFIED || isSettled()) {
        return reference.check().proves(Status.OPTIMAL);
      }
    }
    return false;
  }

  private void recheck() {
    rechecked =
        runs.stream()
            .map(
                run ->
                    run.withEvidence(
                        evidence.stream().filter(a -> !a.equals(run.answer())).toList()))
            .toList();
  }

  private boolean isSettled() {
    return rechecked.stream().noneMatch(CrossCheck::isOpen);
  }

  /** Whether better evidence could change the verdict. */
  public static boolean isOpen(Run run) {
    Check check = run.check();
    return switch (check.verdict()) {
      case CERTIFIED -> check.pricedViolation() > run.settings().tolerance();
      case APPROXIMATE -> run.answer().status() != Status.LIMIT || lacksOnlyProof(check);
      case REFUTED, SKIPPED -> false;
    };
  }

  private static boolean lacksOnlyProof(Check check) {
    return check.findings().stream()
        .map(Finding::kind)
        .allMatch(kind -> kind == Finding.Kind.UNPROVEN || kind == Finding.Kind.STOPPED);
  }

  private static boolean holdsSomething(Answer answer) {
    return answer.status() != Status.UNSUPPORTED && answer.status() != Status.ERROR;
  }
}
