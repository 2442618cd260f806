package org.fleetproof.model.program;

import java.util.Optional;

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

  /** Says which keys of its case its solvers leave aside, if there are such. */
  default Optional<String> relaxation() {
    return Optional.empty();
  }

  /** Says how it differs from the problem that release 0.1.0 made of the same case, if it does. */
  default Optional<String> correction() {
    return Optional.empty();
  }

  /**
   * The power of 1000 nearest to the size of its costs: 1 at the paper's prices, and where that is
   * unknown. It carries a constant that was chosen on those prices over to another currency.
   */
  default double moneyUnit() {
    return 1;
  }
}
