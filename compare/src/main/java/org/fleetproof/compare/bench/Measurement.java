package org.fleetproof.compare.bench;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.fleetproof.model.check.Verdict;

/**
 * One solver's warm times on one case.
 *
 * @param times absent if the solver does not support the case
 * @param threads the most that a timed run used; absent if the solver does not say
 * @param verdict certified only if every timed run was
 * @param reason why it was not certified
 * @param error the checker's error of that run
 */
public record Measurement(
    String solver,
    Optional<Times> times,
    Warmth warmth,
    long iterations,
    OptionalInt threads,
    Verdict verdict,
    OptionalDouble error,
    String reason) {

  /** What state the solver's code was in when it was timed. */
  public enum Warmth {
    /** The JIT compiler had gone quiet. */
    SETTLED,
    /** The JIT compiler was still at work when the time for warming up ran out. */
    UNSETTLED,
    /** One run is so long that it was timed without a warm-up. */
    LONG_RUN,
    /** Each run starts a process of its own, and is timed by that process's clock. */
    OWN_PROCESS
  }

  public boolean certified() {
    return verdict == Verdict.CERTIFIED;
  }
}
