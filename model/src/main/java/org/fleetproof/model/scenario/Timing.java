package org.fleetproof.model.scenario;

/** Which state a step's prices, limits and tracking read. */
public enum Timing {
  /** The shares once the step's switches are made: what really charges during the step. */
  APPLIED,
  /** The shares when the step begins, as in the paper. The last limits also hold at the end. */
  PAPER
}
