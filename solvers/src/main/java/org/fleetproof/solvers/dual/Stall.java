package org.fleetproof.solvers.dual;

import org.fleetproof.solvers.internal.sweep.Response;

/** Notices when rounding has won: the error no longer falls and the dual value no longer moves. */
final class Stall {
  private static final int PATIENCE = 100;

  private double leastError = Double.POSITIVE_INFINITY;
  private double value;
  private long lastProgress;

  boolean hasStalled(long iteration, Response response) {
    double error = response.error();
    double latest = response.dualValue();
    // Each stage has its own dual function, so a fall is progress too.
    boolean moved =
        Math.abs(latest - value) > 1e-12 * (Math.abs(latest) + response.largestMultiplier());
    if (moved || error < 0.5 * leastError) {
      lastProgress = iteration;
      leastError = Math.min(leastError, error);
      value = latest;
    }
    return iteration - lastProgress > PATIENCE;
  }
}
