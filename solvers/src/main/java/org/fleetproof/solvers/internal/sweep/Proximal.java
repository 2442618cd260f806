package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.model.discrete.ArcCost;

/**
 * The weight ρ of the proximal term ρ·Σ x·(p − centre)², which is the Bregman distance that f²/x
 * generates.
 *
 * @param weight the least ρ of any switch
 * @param leastStiffness ρ also makes up what a switch's own quadratic term lacks of this
 */
public record Proximal(double weight, double leastStiffness) {
  public double on(ArcCost cost) {
    return Math.max(weight, leastStiffness - cost.square());
  }
}
