package org.fleetproof.formats.solution;

/**
 * How a format rounds.
 *
 * @param digits the significant digits of a value
 * @param remedy a sentence on how to get more of them from that solver
 */
record Precision(int digits, String remedy) {
  /** Enough for any double. */
  static final Precision FULL = new Precision(17, "");

  /** As many as a double always holds, which is all that most text formats offer. */
  static final Precision FIFTEEN =
      new Precision(15, "For more, take the values from the solver's API, and write them as JSON.");

  /** The most by which rounding changes a value, as a share of it. */
  double error() {
    return 5 * Math.pow(10, -digits);
  }
}
