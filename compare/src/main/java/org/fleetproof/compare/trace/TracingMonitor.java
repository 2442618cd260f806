package org.fleetproof.compare.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Check;
import org.fleetproof.model.check.Checker;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.Problem;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Run;

/**
 * A monitor that checks the solver's point at iterations evenly spaced on a log scale, so a million
 * iterations cost about a hundred checks. One tracer serves one run.
 */
public final class TracingMonitor implements Monitor {
  /** Twenty points a decade, which draws as a smooth curve. */
  private static final double SPACING = Math.pow(10, 1.0 / 20);

  private final Problem problem;
  private final double tolerance;
  private final Monitor next;
  private final List<TracePoint> points = new ArrayList<>();
  private long due = 1;

  /**
   * Makes a tracer.
   *
   * @param next sees every iteration too, and decides whether to go on
   */
  public TracingMonitor(Problem problem, double tolerance, Monitor next) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.next = next;
  }

  @Override
  public boolean progress(long iteration, double seconds, Supplier<Answer> current) {
    if (iteration >= due) {
      due = Math.max(iteration + 1, Math.round(iteration * SPACING));
      add(iteration, seconds, current.get());
    }
    return next.progress(iteration, seconds, current);
  }

  @Override
  public boolean wantsPoints() {
    return true;
  }

  private void add(long iteration, double seconds, Answer answer) {
    if (answer.status() != Status.OPTIMAL && answer.status() != Status.LIMIT) {
      return;
    }
    Check check = Checker.check(problem, answer.withStatus(Status.LIMIT), tolerance);
    if (check.objective().isPresent()) {
      points.removeIf(earlier -> earlier.iteration() >= iteration);
      points.add(TracePoint.of(iteration, seconds, check));
    }
  }

  /** The trace, ending with the run's answer: that alone, if the solver reports no progress. */
  public List<TracePoint> finish(Run run) {
    add(run.answer().iterations(), run.solveSeconds(), run.answer());
    return List.copyOf(points);
  }
}
