package org.fleetproof.model.simulation;

import org.fleetproof.model.discrete.Grid;

/**
 * The paper's condition T/(n·u·Δr) + ‖α‖∞·(Δr + u) ≪ 1 for a fleet to follow the continuum. The
 * paper gives no unit of time, and the second term depends on it; here it is the hour.
 *
 * @param sampling T/(n·u·Δr): steps times cells for each vehicle
 * @param resolution ‖α‖∞·(Δr + u), with α the policy's rate of switching
 */
public record MeshCondition(double sampling, double resolution) {
  /** The sum that should be far below 1. */
  public double value() {
    return sampling + resolution;
  }

  /** The condition on a mesh, for a policy that switches at no more than this rate. */
  public static MeshCondition of(Grid mesh, int vehicles, double largestRatePerHour) {
    return new MeshCondition(
        (double) mesh.steps() * mesh.cells() / vehicles,
        largestRatePerHour * (mesh.stepHours() + 1.0 / mesh.cells()));
  }
}
