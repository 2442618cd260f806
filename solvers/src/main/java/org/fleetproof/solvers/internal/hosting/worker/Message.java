package org.fleetproof.solvers.internal.hosting.worker;

import java.io.Serializable;
import org.fleetproof.solvers.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What a parent and its child JVM tell each other. The parent asks one of the first four questions.
 * Each ends on a {@link Reply}, on {@link BadInput} or on a {@link Fault}.
 */
sealed interface Message extends Serializable {
  record Describe(String solver) implements Message {}

  record State() implements Message {}

  /** Without a problem it is about the last one that was sent. */
  record Supports(String solver, @Nullable ProblemCopy problem) implements Message {}

  record Solve(String solver, @Nullable ProblemCopy problem, Settings settings, boolean monitored)
      implements Message {}

  /** The solver's clock has started. */
  record Started() implements Message {}

  /** Awaits {@link Proceed}, after any number of {@link Point}s. */
  record Progress(long iteration, double seconds) implements Message {}

  /** Asks for the solver's present point. */
  record Point() implements Message {}

  record Proceed(boolean wanted) implements Message {}

  record Reply(@Nullable Serializable value) implements Message {}

  record BadInput(String reason) implements Message {}

  record Fault(String reason) implements Message {}
}
