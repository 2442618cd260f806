package org.fleetproof.solvers.internal.metric;

/** A point on the way to the end of a {@link MultiplierStep}, on the rows of its metric. */
final class Trial {
  final double[] multipliers;

  /** u − K(λ − λ₀): the row values that the metric predicts. */
  final double[] predicted;

  /** A subgradient of each g* at λ. At the minimum it equals the prediction. */
  final double[] subgradient;

  Trial(int rows) {
    multipliers = new double[rows];
    predicted = new double[rows];
    subgradient = new double[rows];
  }
}
