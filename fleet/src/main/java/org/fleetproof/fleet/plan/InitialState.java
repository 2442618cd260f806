package org.fleetproof.fleet.plan;

/**
 * A vehicle as it arrives. Its plans have a mode for each step from then on.
 *
 * @param step counts from the first of its block
 */
record InitialState(PricingProblem problem, int step, int mode, double soc) {
  /** The length of its stay. */
  int steps() {
    return problem.steps() - step;
  }

  InitialState withSoc(double other) {
    return new InitialState(problem, step, mode, other);
  }
}
