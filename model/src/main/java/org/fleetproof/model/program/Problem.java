package org.fleetproof.model.program;

/** Something to solve: a fleet model, or a bare conic program. */
public interface Problem {
  /** The name shown to users. Free text. */
  String name();

  /** The narrowest class that holds the problem. Known without building the matrix. */
  ProblemClass problemClass();

  /** The number of columns of {@link #program()}. Known without building the matrix. */
  long unknowns();

  /**
   * The problem as one sparse matrix, assembled when first asked for.
   *
   * @throws org.fleetproof.model.InputException if the class is {@link ProblemClass#CONVEX}, which
   *     has no matrix
   */
  ConicProgram program();

  /**
   * The power of 1000 nearest to the size of its costs: 1 at the paper's prices, and where that is
   * unknown. It carries a constant that was chosen on those prices over to another currency.
   */
  default double moneyUnit() {
    return 1;
  }
}
