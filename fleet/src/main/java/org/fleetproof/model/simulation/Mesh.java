package org.fleetproof.model.simulation;

import org.fleetproof.model.discrete.FleetModel;

/**
 * The steps and cells on which a policy is applied, where they are not those it was computed on.
 *
 * @param stepSeconds the paper's Δr, which must divide the horizon
 * @param cells the paper's N_u
 */
public record Mesh(double stepSeconds, int cells) {
  /** The model's own mesh. */
  public static Mesh of(FleetModel model) {
    return new Mesh(model.grid().stepSeconds(), model.cells());
  }
}
