package org.fleetproof.compare.study.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.fleetproof.compare.study.plan.PlannedRun;
import org.fleetproof.compare.study.plan.Variant;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Run;
import org.fleetproof.solvers.Settings;
import org.fleetproof.solvers.Solver;

/**
 * Untimed solves. A solver's first problem is solved over and over for the whole allowance, so that
 * its code is compiled; each later one once, or for the allowance if that is sooner.
 */
final class WarmUp {
  private final double seconds;
  private final Set<String> compiled = new HashSet<>();
  private final Set<String> inOwnProcess = new HashSet<>();
  private final Map<String, Variant> lastProblem = new HashMap<>();

  WarmUp(double seconds) {
    this.seconds = seconds;
  }

  void before(PlannedRun planned, Problem problem) {
    Solver solver = planned.method().solver();
    if (seconds == 0
        || inOwnProcess.contains(solver.name())
        || planned.variant().equals(lastProblem.put(solver.name(), planned.variant()))) {
      return;
    }
    Settings settings = planned.settings();
    Settings capped = settings.withTimeLimitSeconds(Math.min(seconds, settings.timeLimitSeconds()));
    long start = System.nanoTime();
    do {
      Run run = Run.of(solver, problem, capped);
      if (run.answer().ownSeconds().isPresent()) {
        // Its next process starts as cold as this one did.
        inOwnProcess.add(solver.name());
        return;
      }
      if (run.answer().status() == Status.UNSUPPORTED || run.answer().status() == Status.ERROR) {
        return;
      }
    } while (!compiled.contains(solver.name()) && (System.nanoTime() - start) * 1e-9 < seconds);
    compiled.add(solver.name());
  }
}
