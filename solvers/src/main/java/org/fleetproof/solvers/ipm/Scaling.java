package org.fleetproof.solvers.ipm;

import static org.fleetproof.solvers.ipm.Cones.combineTails;
import static org.fleetproof.solvers.ipm.Cones.tailDot;

/**
 * The Nesterov-Todd scaling: the symmetric W that maps the cones onto themselves and has Wz = W⁻¹s
 * = λ. On an inequality W = √(s/z). On a second-order cone W = η·H(w), where H(w) is the hyperbolic
 * rotation that takes e to w. On equations W is the identity.
 */
final class Scaling {
  /** The scaled point; 0 on equations. */
  final double[] lambda;

  /** W on an inequality; on a cone w, with w₀² − ‖w₁‖² = 1. */
  final double[] w;

  final double[] eta;

  private final Cones cones;

  /** For each cone, √(λ₀² − ‖λ₁‖²). */
  private final double[] lambdaSize;

  Scaling(Cones cones) {
    this.cones = cones;
    lambda = new double[cones.rows];
    w = new double[cones.rows];
    eta = new double[cones.count];
    lambdaSize = new double[cones.count];
  }

  /** Scales at a point inside the cones. */
  void update(double[] s, double[] z) {
    for (int row = cones.firstInequality; row < cones.firstConeRow; row++) {
      w[row] = Math.sqrt(s[row] / z[row]);
      lambda[row] = w[row] * z[row];
    }
    for (int cone = 0; cone < cones.count; cone++) {
      updateCone(cone, s, z);
    }
  }

  private void updateCone(int cone, double[] s, double[] z) {
    int head = cones.start[cone];
    int end = cones.start[cone + 1];
    double sSize = size(s, head, end);
    double zSize = size(z, head, end);
    double sHead = s[head] / sSize;
    double zHead = z[head] / zSize;
    double inner = sHead * zHead + tailDot(s, z, head, end) / (sSize * zSize);
    double gamma = Math.sqrt(0.5 * (1 + Math.max(1, inner)));
    combineTails(w, 0.5 / (gamma * sSize), s, -0.5 / (gamma * zSize), z, head, end);
    w[head] = Math.sqrt(1 + tailDot(w, w, head, end));
    eta[cone] = Math.sqrt(sSize / zSize);
    lambdaSize[cone] = eta[cone] * zSize;
    // λ in closed form, since the product Wz cancels near the boundary.
    double factor = lambdaSize[cone] / (sHead + zHead + 2 * gamma);
    combineTails(
        lambda,
        factor * (gamma + zHead) / sSize,
        s,
        factor * (gamma + sHead) / zSize,
        z,
        head,
        end);
    lambda[head] = Math.sqrt(sSize * zSize + tailDot(lambda, lambda, head, end));
  }

  /** √(u₀² − ‖u₁‖²). A point that rounding has put on the boundary is moved just inside. */
  private static double size(double[] u, int head, int end) {
    double tail = Math.sqrt(tailDot(u, u, head, end));
    u[head] = Math.max(u[head], tail * (1 + 0x1p-50));
    return Math.sqrt((u[head] - tail) * (u[head] + tail));
  }

  /** Replaces u by Wu. */
  void apply(double[] u) {
    for (int row = cones.firstInequality; row < cones.firstConeRow; row++) {
      u[row] *= w[row];
    }
    for (int cone = 0; cone < cones.count; cone++) {
      apply(cone, u);
    }
  }

  /** Replaces u by W⁻¹u. */
  void applyInverse(double[] u) {
    for (int row = cones.firstInequality; row < cones.firstConeRow; row++) {
      u[row] /= w[row];
    }
    for (int cone = 0; cone < cones.count; cone++) {
      applyInverse(cone, u);
    }
  }

  void apply(int cone, double[] u) {
    rotate(cone, u, 1, eta[cone]);
  }

  void applyInverse(int cone, double[] u) {
    rotate(cone, u, -1, 1 / eta[cone]);
  }

  private void rotate(int cone, double[] u, double sense, double factor) {
    int head = cones.start[cone];
    int end = cones.start[cone + 1];
    double along = sense * tailDot(w, u, head, end);
    combineTails(u, factor, u, factor * sense * (u[head] + along / (1 + w[head])), w, head, end);
    u[head] = factor * (w[head] * u[head] + along);
  }

  /** Replaces u by the v with λ∘v = u. */
  void divideByLambda(double[] u) {
    for (int row = cones.firstInequality; row < cones.firstConeRow; row++) {
      u[row] /= lambda[row];
    }
    for (int cone = 0; cone < cones.count; cone++) {
      int head = cones.start[cone];
      int end = cones.start[cone + 1];
      u[head] =
          (lambda[head] * u[head] - tailDot(lambda, u, head, end))
              / (lambdaSize[cone] * lambdaSize[cone]);
      double inverse = 1 / lambda[head];
      combineTails(u, inverse, u, -u[head] * inverse, lambda, head, end);
    }
  }

  /** 1/α for the longest step α that keeps λ + α·u in the cones; 0 if any step does. */
  double inverseStep(double[] u) {
    double worst = 0;
    for (int row = cones.firstInequality; row < cones.firstConeRow; row++) {
      if (-u[row] > worst * lambda[row]) {
        worst = -u[row] / lambda[row];
      }
    }
    for (int cone = 0; cone < cones.count; cone++) {
      int head = cones.start[cone];
      int end = cones.start[cone + 1];
      double cross = tailDot(lambda, u, head, end);
      double tail = tailDot(u, u, head, end);
      // t·λ + u is on the boundary where a·t² + 2b·t + c = 0, and inside beyond the larger root.
      double a = lambdaSize[cone] * lambdaSize[cone];
      double b = lambda[head] * u[head] - cross;
      double c = u[head] * u[head] - tail;
      double slope = a * worst + b;
      if (slope < 0 || (slope + b) * worst + c < 0) {
        worst = Math.max(worst, (Math.sqrt(Math.max(0, b * b - a * c)) - b) / a);
      }
    }
    return worst;
  }
}
