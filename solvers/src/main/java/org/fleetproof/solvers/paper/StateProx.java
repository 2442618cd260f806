package org.fleetproof.solvers.paper;

/** The exact prox of the switching costs of one mode in one stage, a cell at a time. */
interface StateProx {
  /**
   * Replaces the share and the flows at a position of y, whose old share is the first guess.
   *
   * @param hat the point x̂, f̂ to stay near, at the same position
   * @param chances receives p at the flows' positions; at x = 0 the limit of f/x
   */
  void apply(double[] hat, int at, int cell, double step, double[] y, double[] chances);
}
