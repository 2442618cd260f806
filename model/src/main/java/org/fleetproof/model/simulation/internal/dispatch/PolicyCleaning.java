package org.fleetproof.model.simulation.internal.dispatch;

import java.util.BitSet;
import java.util.Optional;
import org.fleetproof.model.check.BestResponse;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;

/**
 * Makes a solver's policy fit for whole vehicles. A chance is a flow divided by a share, so it is
 * arbitrary where the share is nearly 0; and the paper's rounding turns a chance of 1e-9 into a
 * vehicle. Neither matters to the continuum, and both differ from solver to solver.
 */
public final class PolicyCleaning {
  /** A cell is unvisited below this fraction of the share that an even spread would give it. */
  private static final double UNVISITED = 1e-4;

  /** A chance is noise if, met in every step, it would move less than this share of a cell. */
  private static final double NOISE = 0.01;

  /**
   * With a quadratic term the best chance is unique, so a solver's chance this near to a best
   * chance of 0 or 1 has merely not converged. At a gap of 1e-6, chances are good to about its
   * square root.
   */
  private static final double UNCONVERGED = 0.02;

  private final FleetModel model;
  private final Policy raw;
  private final BitSet visited = new BitSet();
  private final double[][] best;

  private PolicyCleaning(FleetModel model, Policy raw, Optional<double[]> multipliers) {
    this.model = model;
    this.raw = raw;
    Rollout.of(model, raw, this::markVisited);
    best = new double[multipliers.isPresent() ? model.steps() + 1 : 0][];
    multipliers.ifPresent(
        prices ->
            BestResponse.lowerBound(
                model, prices, (step, values, chances) -> best[step] = chances.clone()));
  }

  static Policy clean(FleetModel model, Policy valid, Optional<double[]> multipliers) {
    // Where a vehicle's cost depends on the others in its cell, prices alone give no best response.
    boolean responds = model.chain().allCosts(ArcCost::isPerVehicle);
    return valid(
        model, new PolicyCleaning(model, valid, multipliers.filter(any -> responds))::chance);
  }

  /** The chances within [0, 1], and scaled down where those out of one state exceed 1. */
  public static Policy valid(FleetModel model, Policy.Chances source) {
    Policy clamped =
        Policy.of(
            model,
            (step, arc, cell) -> {
              double chance = source.at(step, arc, cell);
              return chance > 0 ? Math.min(1, chance) : 0;
            });
    return clamped.normalised(model);
  }

  private void markVisited(int step, double[] shares) {
    for (int state = 0; state < shares.length; state++) {
      visited.set(step * shares.length + state, shares[state] * model.cells() >= UNVISITED);
    }
  }

  private double chance(int step, int arc, int cell) {
    int first = step * model.states() + model.arcs().get(arc).from() * model.cells();
    if (best.length == 0) {
      int nearest = nearestVisited(first, cell);
      return nearest < 0 ? 0 : snap(raw.chance(step, arc, nearest));
    }
    double bestChance = snap(best[step][arc * model.cells() + cell]);
    double chance = raw.chance(step, arc, cell);
    boolean unconverged =
        model.chain().stageAt(step).cost(arc).square() > 0
            && (bestChance == 0 || bestChance == 1)
            && Math.abs(chance - bestChance) < UNCONVERGED;
    return unconverged || !visited.get(first + cell) ? bestChance : snap(chance);
  }

  private int nearestVisited(int first, int cell) {
    int below = visited.previousSetBit(first + cell) - first;
    int above = visited.nextSetBit(first + cell) - first;
    boolean hasAbove = above >= cell && above < model.cells();
    if (below < 0) {
      return hasAbove ? above : -1;
    }
    return hasAbove && above - cell < cell - below ? above : below;
  }

  private double snap(double chance) {
    double noise = NOISE / model.steps();
    if (chance < noise) {
      return 0;
    }
    return chance > 1 - noise ? 1 : chance;
  }
}
