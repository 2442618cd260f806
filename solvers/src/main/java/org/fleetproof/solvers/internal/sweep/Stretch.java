package org.fleetproof.solvers.internal.sweep;

/** The steps of a segment of the {@link Curvature}, and its positions among the chosen rows. */
record Stretch(int firstStep, int endStep, int firstRow, int endRow) {
  int steps() {
    return endStep - firstStep;
  }

  int rows() {
    return endRow - firstRow;
  }
}
