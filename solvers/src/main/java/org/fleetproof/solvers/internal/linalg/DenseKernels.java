package org.fleetproof.solvers.internal.linalg;

/** Inner loops on dense vectors. Every implementation gives the same bits. */
public interface DenseKernels {
  /** The widest vector, in doubles. */
  int LANES = 8;

  /** The length rounded up to a whole number of vectors. */
  static int padded(int length) {
    return (length + LANES - 1) / LANES * LANES;
  }

  /** sum += factor·term, on the indices from one up to another. */
  void addScaled(double factor, double[] term, double[] sum, int from, int to);

  /**
   * sum += Σ factors[i]·terms[i] for so many terms, in their order. The indices run over a whole
   * number of {@link #LANES}.
   */
  void addCombination(
      double[] factors, double[][] terms, int count, double[] sum, int from, int to);

  /** Σ first·second on the indices from one up to another, in four interleaved partial sums. */
  double dot(double[] first, double[] second, int from, int to);
}
