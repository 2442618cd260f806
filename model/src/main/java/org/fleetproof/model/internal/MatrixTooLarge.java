package org.fleetproof.model.internal;

/** Marks, as its cause, the refusal of a matrix that a solver without one could do without. */
public final class MatrixTooLarge extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public MatrixTooLarge() {
    super(null, null, false, false);
  }
}
