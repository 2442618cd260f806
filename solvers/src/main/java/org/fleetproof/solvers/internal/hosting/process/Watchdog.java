package org.fleetproof.solvers.internal.hosting.process;

import java.util.function.Supplier;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.solvers.Monitor;
import org.fleetproof.solvers.Settings;

/**
 * Holds a child to its limits during one task. Whoever waits for the child calls {@link #check}
 * every {@link #POLL_MILLIS}, and closes the child when that throws.
 */
public final class Watchdog {
  /** A program fills memory at a few GB a second, so it overshoots its limit by 100 MB or so. */
  public static final long POLL_MILLIS = 25;

  /** Looking for new processes and files costs a millisecond, which timed runs must not feel. */
  private static final double SURVEY_SECONDS = 0.2;

  /** A solver that is silent this long is reported on its behalf, so that it can be cancelled. */
  private static final double SILENCE_SECONDS = 1;

  private final Child child;
  private final Monitor monitor;
  private final double limitSeconds;
  private final long memoryBytes;

  /** What a child that is used again printed before. It does not count against this solve. */
  private final long earlierBytes;

  private double origin = now();
  private double deadlineSeconds;
  private double lastSurvey = origin;
  private double lastReport = origin;
  private double reportedSeconds;
  private double lastWeighing = origin;
  private long iteration;
  private boolean cancelled;
  private boolean asking;

  /** Starts the clock. */
  public Watchdog(Child child, Settings settings, Monitor monitor) {
    this.child = child;
    this.monitor = monitor;
    limitSeconds = Limits.complete(settings).timeLimitSeconds();
    memoryBytes = Limits.memoryBytes(settings);
    deadlineSeconds = limitSeconds + Limits.graceSeconds(limitSeconds);
    earlierBytes = child.output.bytes();
  }

  /** The solver's time so far, as well as it can be told from outside. */
  public double seconds() {
    return now() - origin;
  }

  /** The last iteration that the solver reported. */
  public long iteration() {
    return iteration;
  }

  /** Passes on the solver's own report, sets the clock by it, and says whether to go on. */
  public boolean report(long done, double seconds, Supplier<Answer> current) {
    iteration = done;
    reportedSeconds = seconds;
    resume();
    if (!cancelled && !ask(seconds, current)) {
      cancelled = true;
      deadlineSeconds = Math.min(deadlineSeconds, seconds + Limits.graceSeconds(0));
    }
    resume();
    return !cancelled;
  }

  /** Sets the clock back to the last report: the time since was the monitor's. */
  public void resume() {
    lastReport = now();
    origin = lastReport - reportedSeconds;
  }

  /** Throws {@link Ended} if the child has broken a limit, or is no longer wanted. */
  public void check() {
    if (Thread.currentThread().isInterrupted() || !isWantedThoughSilent()) {
      throw Ended.atLimit("it was cancelled");
    }
    if (seconds() > deadlineSeconds) {
      throw Ended.atLimit(
          cancelled
              ? "it was cancelled"
              : "it was ended at the time limit of " + Numbers.plain(limitSeconds) + " s");
    }
    if (child.output.bytes() - earlierBytes > Limits.OUTPUT_BYTES) {
      throw Ended.inError(
          "it was ended for printing more than " + Limits.size(Limits.OUTPUT_BYTES));
    }
    if (now() - lastSurvey > SURVEY_SECONDS) {
      survey();
    }
    if (now() - lastWeighing > 0.5e-3 * POLL_MILLIS) {
      weigh();
    }
  }

  private void weigh() {
    if (child.tree().memoryBytes() > memoryBytes) {
      throw Ended.inError("it was ended at the memory limit of " + Limits.size(memoryBytes));
    }
    lastWeighing = now();
  }

  private boolean isWantedThoughSilent() {
    if (cancelled || asking || now() - lastReport < SILENCE_SECONDS) {
      return true;
    }
    boolean wanted = ask(seconds(), () -> Answer.of(Status.LIMIT));
    lastReport = now();
    return wanted;
  }

  /** Fetching the point waits for the child, and that wait must not call the monitor again. */
  private boolean ask(double seconds, Supplier<Answer> current) {
    asking = true;
    try {
      return monitor.progress(iteration, seconds, current);
    } finally {
      asking = false;
    }
  }

  private void survey() {
    child.tree().refresh();
    long allowed = Math.min(Limits.SCRATCH_BYTES, memoryBytes);
    if (Scratch.exceeds(child.scratch, allowed)) {
      throw Ended.inError(
          "it was ended for more than " + Limits.size(allowed) + " of temporary files");
    }
    lastSurvey = now();
  }

  private static double now() {
    return System.nanoTime() * 1e-9;
  }
}
