package org.fleetproof.model.check;

import java.util.Locale;

/** What a solver claims. */
public enum Status {
  /** The point is feasible and optimal at the tolerance. */
  OPTIMAL,
  /** No point is feasible. The multipliers, if any, are the proof. */
  INFEASIBLE,
  /** The objective has no lower bound. The vector x, if any, is a ray that proves it. */
  UNBOUNDED,
  /** It stopped short of the tolerance. The point, if any, is the best it has. */
  LIMIT,
  /** It cannot do problems of this class or size. */
  UNSUPPORTED,
  /** It failed. */
  ERROR;

  /** The name in files and output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
