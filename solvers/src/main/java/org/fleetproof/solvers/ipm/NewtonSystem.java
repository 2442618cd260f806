package org.fleetproof.solvers.ipm;

import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * The embedding's equations, linearised at an {@link Iterate} with residuals r₁ and r₂:
 *
 * <pre>
 * AΔx + Δs − bΔτ = −η·r₁       W⁻¹Δs + WΔz = coneTarget
 * AᵀΔz + PΔx + cΔτ = −η·r₂     τΔκ + κΔτ = kappaTarget
 * </pre>
 *
 * <p>and the equation of the gap, whose terms cancel near the optimum. It is used in the form that
 * the others give it, where every term is as small as μ:
 *
 * <pre>
 * r₂ᵀΔx − r₁ᵀΔz − r₃Δτ = −η·(sᵀz + τκ) − λᵀconeTarget − kappaTarget
 * </pre>
 */
final class NewtonSystem {
  /** A direction may miss the equations by this part of the residuals that it is to remove. */
  private static final double ACCURACY = 1e-2;

  /** Residuals count as at least this part of μ, since there is no use in their being smaller. */
  private static final double FLOOR_OF_MU = 1e-3;

  /** They also count as at least this part of the point, so that rounding is not chased. */
  private static final double FLOOR_OF_POINT = 1e-13;

  private final ScaledProgram program;
  private final Iterate iterate;
  private final Scaling scaling;
  private final KktSolver kkt;
  private final IterativeRefinement refinement;

  /** Stacked: W⁻¹r₁ and r₂. */
  private final double[] scaledResidual;

  /** Stacked: how the direction changes with Δτ. */
  private final double[] perTau;

  private final double[] error;
  private final double[] stackedWork;
  private final double[] rowWork;
  private double gapPerTau;
  private double rowWeight;
  private double columnWeight;

  /**
   * Whether the last direction needed refining. Until one does, only the final ones are checked.
   */
  private boolean careful;

  NewtonSystem(ScaledProgram program, Iterate iterate, Scaling scaling, KktSolver kkt) {
    this.program = program;
    this.iterate = iterate;
    this.scaling = scaling;
    this.kkt = kkt;
    scaledResidual = program.newStacked();
    perTau = program.newStacked();
    error = program.newStacked();
    stackedWork = program.newStacked();
    rowWork = new double[program.rows];
    refinement = new IterativeRefinement(error.length, this::correct, this::multiply);
  }

  /** Scales and factors at the iterate. */
  void linearise() {
    scaling.update(iterate.s, iterate.point);
    kkt.factor();
    System.arraycopy(iterate.residual, 0, scaledResidual, 0, scaledResidual.length);
    scaling.applyInverse(scaledResidual);
    // The solution for (b, −c) is the point over τ plus a rest. Only the rest is solved for.
    Vectors.set(perTau, -1, scaledResidual);
    for (int row = 0; row < program.rows; row++) {
      perTau[row] += 2 * scaling.lambda[row];
    }
    kkt.solve(perTau);
    double tau = iterate.tau();
    gapPerTau = (gapChange(perTau) - iterate.complementarity) / tau - iterate.kappa;
    for (int index = 0; index < perTau.length; index++) {
      boolean inCone = index >= program.cones.firstInequality && index < program.rows;
      perTau[index] =
          (perTau[index] + (inCone ? scaling.lambda[index] : iterate.point[index])) / tau;
    }
    int rows = program.rows;
    rowWeight = errorWeight(0, rows, Vectors.norm(iterate.point, rows, error.length));
    columnWeight = errorWeight(rows, error.length, tau + Vectors.norm(iterate.point, 0, rows));
  }

  private double errorWeight(int from, int to, double unknowns) {
    double floor = FLOOR_OF_MU * iterate.mu() + FLOOR_OF_POINT * unknowns;
    return 1 / (Vectors.norm(iterate.residual, from, to) + floor);
  }

  /** r₂ᵀΔx − r₁ᵀΔz. */
  private double gapChange(double[] stacked) {
    return Vectors.dot(scaledResidual, stacked, program.rows, stacked.length)
        - Vectors.dot(scaledResidual, stacked, 0, program.rows);
  }

  /** Finds the direction for its targets. */
  void solve(Direction direction) {
    double[] stacked = direction.stacked;
    Vectors.set(stacked, -direction.reduction, scaledResidual);
    for (int row = 0; row < program.rows; row++) {
      stacked[row] -= direction.coneTarget[row];
    }
    double gap =
        -direction.reduction * (iterate.complementarity + iterate.tau() * iterate.kappa)
            - Vectors.dot(scaling.lambda, direction.coneTarget, 0, program.rows)
            - direction.kappaTarget;
    solve(stacked, gap);
    complete(direction);
    direction.error = careful ? refine(direction) : Double.NaN;
  }

  private void solve(double[] stacked, double gap) {
    kkt.solve(stacked);
    Vectors.add(stacked, (gap - gapChange(stacked)) / gapPerTau, perTau);
  }

  private void complete(Direction direction) {
    for (int row = program.cones.firstInequality; row < program.rows; row++) {
      direction.s[row] = direction.coneTarget[row] - direction.stacked[row];
    }
    direction.kappa = (direction.kappaTarget - iterate.kappa * direction.tau()) / iterate.tau();
    double inverse =
        Math.max(scaling.inverseStep(direction.s), scaling.inverseStep(direction.stacked));
    direction.reach =
        1
            / Math.max(
                inverse,
                Math.max(-direction.tau() / iterate.tau(), -direction.kappa / iterate.kappa));
  }

  /** Makes sure that the direction which is to be taken is accurate. */
  void finish(Direction direction) {
    careful = careful ? direction.error > 0.1 * ACCURACY : refine(direction) > ACCURACY;
  }

  /**
   * Removes what regularisation and rounding left in a direction; returns the error that it had.
   */
  private double refine(Direction direction) {
    System.arraycopy(direction.s, 0, rowWork, 0, rowWork.length);
    leftSide(direction.stacked, error);
    Vectors.add(error, direction.reduction, iterate.residual);
    weigh(error, -rowWeight, -columnWeight);
    double norm = Vectors.norm(error, 0, error.length);
    if (norm > ACCURACY) {
      refinement.improve(direction.stacked, error, ACCURACY);
      complete(direction);
    }
    return norm;
  }

  /** The left sides of the first two equations, for the W⁻¹Δs in {@code rowWork}. */
  private void leftSide(double[] stacked, double[] out) {
    System.arraycopy(stacked, 0, stackedWork, 0, stacked.length);
    scaling.applyInverse(stackedWork);
    program.multiply(stackedWork, out);
    scaling.apply(rowWork);
    for (int row = program.cones.firstInequality; row < program.rows; row++) {
      out[row] += rowWork[row];
    }
  }

  /** The weighted error that a correction removes. */
  private void multiply(double[] correction, double[] out) {
    Vectors.set(rowWork, -1, correction);
    leftSide(correction, out);
    weigh(out, rowWeight, columnWeight);
  }

  /** A correction for a weighted error. */
  private void correct(double[] weighted, double[] correction) {
    System.arraycopy(weighted, 0, correction, 0, weighted.length);
    weigh(correction, 1 / rowWeight, 1 / columnWeight);
    scaling.applyInverse(correction);
    solve(correction, 0);
  }

  private void weigh(double[] stacked, double onRows, double onColumns) {
    Vectors.scale(stacked, onRows, 0, program.rows);
    Vectors.scale(stacked, onColumns, program.rows, stacked.length);
  }
}
