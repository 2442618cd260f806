package org.fleetproof.compare.regress;

import com.fasterxml.jackson.databind.EnumNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.EnumNaming;

/** One way in which a run departs from its baseline, and whose doing that is. */
public record Difference(What what, Culprit cause, String detail) {
  /** What differs. */
  @EnumNaming(SnakeCaseStrategy.class)
  public enum What {
    OPTIMUM,
    STATUS,
    CERTIFICATE,
    SIMULATION,
    ITERATIONS,
    RUN
  }

  /** Where to look for the reason. */
  @EnumNaming(SnakeCaseStrategy.class)
  public enum Culprit {
    /** The case or the way it is discretised. */
    MODEL,
    /** The solver, on a model that it used to solve or by a claim that is false on any. */
    SOLVER,
    /** The dispatch, or the solver's choice among optimal policies. */
    POLICY,
    /** The stored figure or the checker: on one model, two certified answers cannot differ. */
    BASELINE,
    /** The study file, which no longer asks for what the baseline holds. */
    STUDY
  }
}
