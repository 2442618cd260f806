package org.fleetproof.model.program;

/** Classes of convex problems; each holds the ones before it. */
public enum ProblemClass {
  /** Linear objective and constraints. */
  LP,
  /** Convex quadratic objective, linear constraints. */
  QP,
  /** Second-order cones, with a linear or quadratic objective. */
  SOCP,
  /** A fleet model with a user's own convex cost, which no matrix can express. */
  CONVEX
}
