package org.fleetproof.solvers.ipm;

/** A Newton direction in the scaled space, where both s and z stand at λ, with what it aims at. */
final class Direction {
  /** The part of the residuals that a full step removes. */
  double reduction;

  /** What W⁻¹Δs + WΔz is to be. */
  final double[] coneTarget;

  /** What τΔκ + κΔτ is to be. */
  double kappaTarget;

  /** Stacked: WΔz, Δx and Δτ. */
  final double[] stacked;

  /** W⁻¹Δs. */
  final double[] s;

  double kappa;

  /** The step to the boundary of the cones; it may exceed 1. */
  double reach;

  /** How far it missed its equations before refinement; NaN if that was not measured. */
  double error;

  Direction(ScaledProgram program) {
    coneTarget = new double[program.rows];
    stacked = program.newStacked();
    s = new double[program.rows];
  }

  double tau() {
    return stacked[stacked.length - 1];
  }
}
