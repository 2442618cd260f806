package org.fleetproof.solvers.ipm;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fleetproof.solvers.internal.linalg.Ints;
import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * The rows' cones and their Jordan algebra. On an inequality, u∘v is the plain product and the
 * identity e is 1. On a second-order cone, u∘v = (uᵀv, u₀v₁ + v₀u₁), e = (1, 0), and u has the
 * eigenvalues u₀ ± ‖u₁‖. Equations have no part in it.
 */
final class Cones {
  /** The rows before this are equations. */
  final int firstInequality;

  /** The rows from this on belong to second-order cones. */
  final int firstConeRow;

  final int rows;

  /** The number of second-order cones. */
  final int count;

  /** For each second-order cone its first row, and then the number of rows. */
  final int[] start;

  Cones(int equations, int inequalities, int[] sizes) {
    firstInequality = equations;
    firstConeRow = equations + inequalities;
    count = sizes.length;
    start = new int[count + 1];
    start[0] = firstConeRow;
    for (int cone = 0; cone < count; cone++) {
      start[cone + 1] = start[cone] + sizes[cone];
    }
    rows = start[count];
  }

  /** eᵀe: the number of inequalities and cones. */
  int degree() {
    return firstConeRow - firstInequality + count;
  }

  boolean isInequality(int row) {
    return row >= firstInequality && row < firstConeRow;
  }

  /** For each row its second-order cone, or −1. */
  int[] coneOfRows() {
    int[] coneOf = Ints.filled(rows, -1);
    for (int cone = 0; cone < count; cone++) {
      Arrays.fill(coneOf, start[cone], start[cone + 1], cone);
    }
    return coneOf;
  }

  /** u₁ᵀv₁, on the cone of those rows. */
  static double tailDot(double[] u, double[] v, int head, int end) {
    if (end - head == 3) {
      // Nearly all cones have three rows, and entering a loop costs more than their arithmetic.
      return u[head + 1] * v[head + 1] + u[head + 2] * v[head + 2];
    }
    return Vectors.dot(u, v, head + 1, end);
  }

  /** Sets out₁ = a·u₁ + b·v₁, on the cone of those rows. */
  static void combineTails(
      double[] out, double a, double[] u, double b, double[] v, int head, int end) {
    if (end - head == 3) {
      out[head + 1] = a * u[head + 1] + b * v[head + 1];
      out[head + 2] = a * u[head + 2] + b * v[head + 2];
      return;
    }
    for (int row = head + 1; row < end; row++) {
      out[row] = a * u[row] + b * v[row];
    }
  }

  /** Adds amount·e. */
  void addIdentity(double[] u, double amount) {
    for (int row = firstInequality; row < firstConeRow; row++) {
      u[row] += amount;
    }
    for (int cone = 0; cone < count; cone++) {
      u[start[cone]] += amount;
    }
  }

  /** Sets out = u∘v. It may be one of them. */
  void multiply(double[] u, double[] v, double[] out) {
    for (int row = firstInequality; row < firstConeRow; row++) {
      out[row] = u[row] * v[row];
    }
    for (int cone = 0; cone < count; cone++) {
      int head = start[cone];
      int end = start[cone + 1];
      double inner = u[head] * v[head] + tailDot(u, v, head, end);
      combineTails(out, v[head], u, u[head], v, head, end);
      out[head] = inner;
    }
  }

  /** Replaces each eigenvalue of u by a function of it. */
  void mapEigenvalues(double[] u, DoubleUnaryOperator function) {
    for (int row = firstInequality; row < firstConeRow; row++) {
      u[row] = function.applyAsDouble(u[row]);
    }
    for (int cone = 0; cone < count; cone++) {
      int head = start[cone];
      int end = start[cone + 1];
      double tail = Math.sqrt(tailDot(u, u, head, end));
      double upper = function.applyAsDouble(u[head] + tail);
      double lower = function.applyAsDouble(u[head] - tail);
      u[head] = 0.5 * (upper + lower);
      combineTails(u, tail > 0 ? 0.5 * (upper - lower) / tail : 0, u, 0, u, head, end);
    }
  }
}
