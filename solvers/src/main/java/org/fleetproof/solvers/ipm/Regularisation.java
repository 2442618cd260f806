package org.fleetproof.solvers.ipm;

/**
 * What is added to the pivots of columns that stay in the factor, and of the equations that hold
 * them. Either may be eliminated first and so be divided by, and both cannot be tiny at once.
 */
enum Regularisation {
  /** Solves the most of the published and the planted programs. */
  ON_COLUMNS(1e-8, 1e-12),

  /** Suits free columns that are nearly dependent, or that must grow large. */
  ON_ROWS(1e-12, 1e-8);

  /** For blocks, and equations that hold only blocks: their pivots are sums of squares. */
  static final double SLIGHT = 1e-14;

  final double columns;
  final double rows;

  Regularisation(double columns, double rows) {
    this.columns = columns;
    this.rows = rows;
  }
}
