package org.fleetproof.solvers.cp;

/**
 * The restart rule. Measuring the metric costs about as much as 15 iterations, so that is the
 * period. It is shorter at first, while the policy changes most, and grows without end, so that the
 * steps are at last constant for as long as convergence needs.
 */
final class Restarts {
  private long next;

  boolean isDue(long iteration) {
    return iteration >= next;
  }

  void restart(long iteration) {
    next = iteration + Math.min(4 + iteration, 15 + iteration / 32);
  }
}
