package org.fleetproof.solvers.ipm;

import java.util.function.Supplier;
import org.fleetproof.model.check.Answer;

/** What a run of the method answers to. */
interface Callbacks {
  /** The error below which a claim is worth making. */
  double tolerance();

  /** Whether the claim ends the run. */
  boolean accepts(Answer claim);

  /** Whether to do another iteration. */
  boolean proceed(Supplier<Answer> current);
}
