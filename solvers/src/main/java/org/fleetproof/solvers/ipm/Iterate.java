package org.fleetproof.solvers.ipm;

/**
 * A point of the homogeneous self-dual embedding, with its residuals:
 *
 * <pre>
 * Ax + s − bτ = 0,   Aᵀz + Px + cτ = 0,   κ + cᵀx + bᵀz + xᵀPx/τ = 0
 * </pre>
 *
 * <p>With s and z in the cones and τ, κ ≥ 0, these force sᵀz = τκ = 0. If τ &gt; 0, the point over
 * τ is optimal. If κ &gt; 0, then z proves infeasibility or x unboundedness.
 */
final class Iterate {
  /** Stacked: z, x and τ. */
  final double[] point;

  final double[] s;
  double kappa;

  /** Stacked: the left sides of the first two equations. */
  final double[] residual;

  /** cᵀx. */
  double linearCost;

  /** xᵀPx. */
  double curvature;

  /** −bᵀz. */
  double dualGain;

  /** sᵀz. */
  double complementarity;

  private final ScaledProgram program;

  Iterate(ScaledProgram program) {
    this.program = program;
    point = program.newStacked();
    s = new double[program.rows];
    residual = program.newStacked();
  }

  double tau() {
    return point[point.length - 1];
  }

  /** The mean product of a slack and its multiplier, which the central path takes to 0. */
  double mu() {
    return (complementarity + tau() * kappa) / (program.cones.degree() + 1);
  }

  /** Brings the residuals and the products up to date with the point. */
  void evaluate() {
    curvature = program.multiply(point, residual);
    for (int row = 0; row < s.length; row++) {
      residual[row] += s[row];
    }
    dualGain = Vectors.dot(program.constants, point, 0, s.length);
    linearCost = Vectors.dot(program.constants, point, s.length, point.length);
    complementarity = Vectors.dot(s, point, 0, s.length);
  }

  /** Steps along a direction, which is used up. */
  void move(double length, Direction direction, Scaling scaling) {
    scaling.applyInverse(direction.stacked);
    scaling.apply(direction.s);
    Vectors.add(point, length, direction.stacked);
    Vectors.add(s, length, direction.s);
    kappa += length * direction.kappa;
    evaluate();
  }
}
