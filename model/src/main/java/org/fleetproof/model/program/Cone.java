package org.fleetproof.model.program;

/**
 * A run of rows whose values v = Ax + offset must lie in a cone. Both kinds are their own duals.
 *
 * @param kind which cone
 * @param firstRow the row of v₀
 * @param size the number of rows
 */
public record Cone(Kind kind, int firstRow, int size) {
  /** The cones that a program may hold. */
  public enum Kind {
    /** v₀ ≥ ‖v₁…‖. */
    SECOND_ORDER,
    /** 2·v₀·v₁ ≥ ‖v₂…‖², with v₀, v₁ ≥ 0. */
    ROTATED
  }

  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** The Euclidean distance from this cone's part of a vector over all rows to the cone. */
  public double distance(double[] values) {
    double head = values[firstRow];
    double tailSquared = 0;
    int tailStart = firstRow + 1;
    if (kind == Kind.ROTATED) {
      double second = values[tailStart++];
      tailSquared = 0.5 * (head - second) * (head - second);
      head = ROOT_HALF * (head + second);
    }
    for (int row = tailStart; row < firstRow + size; row++) {
      tailSquared += values[row] * values[row];
    }
    double tail = Math.sqrt(tailSquared);
    if (tail <= head) {
      return 0;
    }
    return tail <= -head ? Math.hypot(head, tail) : ROOT_HALF * (tail - head);
  }
}
