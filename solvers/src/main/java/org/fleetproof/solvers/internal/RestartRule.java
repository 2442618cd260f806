package org.fleetproof.solvers.internal;

/** When to restart a Halpern iteration, by the decay of the fixed-point residual. */
public final class RestartRule {
  private static final double SUFFICIENT_DECAY = 0.2;
  private static final double NECESSARY_DECAY = 0.8;

  /** A run this long against all iterations so far restarts anyway, so that the weight adapts. */
  private static final double LONGEST_SHARE = 0.36;

  private double first;
  private double previous;

  /** Notes the residual of the first step after a restart. */
  public void begin(double residual) {
    first = residual;
    previous = residual;
  }

  public boolean isDue(double residual, long age, long iteration) {
    boolean stalled = residual <= NECESSARY_DECAY * first && residual > previous;
    previous = residual;
    return residual <= SUFFICIENT_DECAY * first
        || stalled
        || (double) age >= LONGEST_SHARE * (double) iteration;
  }
}
