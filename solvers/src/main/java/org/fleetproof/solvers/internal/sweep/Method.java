package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.model.check.Answer;

/** One solve by a {@link SweepingSolver}, an iteration at a time. */
public interface Method {
  /** The sweep's last response. There is one from the start. */
  Response current();

  /** Does an iteration, unless rounding has made that useless. Says which. */
  boolean advance(long iteration);

  /** The point to hand in if the solve ends here without a proof. */
  Answer bestPoint();
}
