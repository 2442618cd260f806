package org.fleetproof.model.simulation;

/**
 * The terms of the model's objective, on the fleet in place of the continuum, in money per vehicle.
 *
 * @param energy at the prices, as the case's timing reads them
 * @param switching each switch's cost
 * @param rush rushCost/Δt·f²/x, with f of the x vehicles in a mode and cell switching together
 * @param tracking the costs on shares, site power and the final distribution, and a user's own
 */
public record Costs(double energy, double switching, double rush, double tracking) {
  public double total() {
    return energy + switching + rush + tracking;
  }
}
