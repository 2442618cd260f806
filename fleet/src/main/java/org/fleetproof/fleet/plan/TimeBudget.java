package org.fleetproof.fleet.plan;

import java.time.Duration;
import java.time.temporal.ChronoUnit;

/** When to stop searching. Until it has passed, the clock changes no result. */
public final class TimeBudget {
  private final long start = System.nanoTime();
  private final double seconds;
  private boolean struck;

  public TimeBudget(Duration limit) {
    seconds = limit.getSeconds() + limit.getNano() / 1e9;
  }

  public static TimeBudget none() {
    return new TimeBudget(ChronoUnit.FOREVER.getDuration());
  }

  /** Whether this part of the time is used up, in which case the caller cuts its work short. */
  boolean hasPassed(double part) {
    boolean passed = (System.nanoTime() - start) / 1e9 >= part * seconds;
    struck |= passed;
    return passed;
  }

  public boolean hasPassed() {
    return hasPassed(1);
  }

  /** Whether any work was cut short. */
  public boolean hasStruck() {
    return struck;
  }
}
