package org.fleetproof.model.program;

import java.io.Serializable;

/**
 * A run of rows whose values v = Ax + offset must lie in a cone. Both kinds are their own duals.
 *
 * @param kind which cone
 * @param firstRow the row of v₀
 * @param size the number of rows
 */
public record Cone(Kind kind, int firstRow, int size) implements Serializable {
  /** The cones that a program may hold. */
  public enum Kind {
    /** v₀ ≥ ‖v₁…‖. */
    SECOND_ORDER,
    /** 2·v₀·v₁ ≥ ‖v₂…‖², with v₀, v₁ ≥ 0. */
    ROTATED
  }

  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** The number of rows before those that are squared. */
  public int heads() {
    return kind == Kind.ROTATED ? 2 : 1;
  }

  /** Moves this cone's part of a vector over all rows to the nearest point of the cone. */
  public void project(double[] values) {
    rotate(values);
    double head = values[firstRow];
    double tailSquared = 0;
    for (int row = firstRow + 1; row < firstRow + size; row++) {
      tailSquared += values[row] * values[row];
    }
    double tail = Math.sqrt(tailSquared);
    if (tail > head) {
      values[firstRow] = Math.max(0, (head + tail) / 2);
      double factor = tail > 0 ? values[firstRow] / tail : 0;
      for (int row = firstRow + 1; row < firstRow + size; row++) {
        values[row] *= factor;
      }
    }
    rotate(values);
  }

  /** The reflection that takes a rotated cone to a plain one, and back. */
  private void rotate(double[] values) {
    if (kind == Kind.ROTATED) {
      double first = values[firstRow];
      values[firstRow] = ROOT_HALF * (first + values[firstRow + 1]);
      values[firstRow + 1] = ROOT_HALF * (first - values[firstRow + 1]);
    }
  }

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
