package org.fleetproof.compare.bench;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.fleetproof.model.check.Verdict;

/**
 * One solver's warm times on one case.
 *
 * @param verdict certified only if every timed run was
 * @param reason why it was not certified
 * @param error the checker's error of that run
 * @param threads the most that a timed run used; absent if the solver does not say
 * @param times none if the solver does not support the case
 */
@JsonPropertyOrder({
  "solver",
  "verdict",
  "reason",
  "error",
  "iterations",
  "threads",
  "warmth",
  "runs",
  "medianSeconds"
})
public record Measurement(
    String solver,
    Verdict verdict,
    String reason,
    OptionalDouble error,
    long iterations,
    OptionalInt threads,
    Warmth warmth,
    @JsonIgnore Times times) {

  @JsonProperty
  public int runs() {
    return times.seconds().size();
  }

  /** NaN without runs. */
  @JsonProperty
  public double medianSeconds() {
    return runs() == 0 ? Double.NaN : times.median();
  }

  @JsonProperty
  public OptionalDouble spread() {
    return times.spread();
  }

  public boolean certified() {
    return verdict == Verdict.CERTIFIED;
  }
}
