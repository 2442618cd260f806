package org.fleetproof.compare.bench;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What state a solver's code was in when it was timed. */
public enum Warmth {
  /** The JIT compiler had gone quiet. */
  SETTLED,
  /** The JIT compiler was still at work when the time for warming up ran out. */
  UNSETTLED,
  /** One run is so long that it was timed without a warm-up. */
  LONG_RUN,
  /** Each run starts a process of its own, and is timed by that process's clock. */
  OWN_PROCESS;

  /** The name in JSON and CSV. */
  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
