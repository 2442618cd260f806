package org.fleetproof.fleet.dispatch;

import java.util.BitSet;
import java.util.Optional;
import org.fleetproof.model.check.BestResponse;
import org.fleetproof.model.check.Rollout;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.ArcTable;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Stage;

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

  private final Policy raw;

  /** By stage: the states that the continuum visits, and the best response if there is one. */
  private final BitSet[] visited;

  private final double[][] best;

  private PolicyCleaning(FleetModel model, Policy raw, Optional<double[]> multipliers) {
    this.raw = raw;
    visited = new BitSet[model.chain().stages().size()];
    Rollout.ofStages(model, raw, this::markVisited);
    best = new double[multipliers.isPresent() ? visited.length : 0][];
    multipliers.ifPresent(
        prices ->
            BestResponse.observe(
                model, prices, (stage, values, chances) -> best[stage.index()] = chances.clone()));
  }

  static Policy clean(FleetModel model, Policy valid, Optional<double[]> multipliers) {
    // Where a vehicle's cost depends on the others in its cell, prices alone give no best response.
    boolean responds = model.chain().allCosts(ArcCost::isPerVehicle);
    return valid(
        model, new PolicyCleaning(model, valid, multipliers.filter(any -> responds))::chance);
  }

  /** The chances within [0, 1], and scaled down where those out of one state exceed 1. */
  public static Policy valid(FleetModel model, ArcTable.Source source) {
    Policy clamped =
        Policy.ofStages(
            model,
            (stage, arc, cell) -> {
              double chance = source.at(stage, arc, cell);
              return chance > 0 ? Math.min(1, chance) : 0;
            });
    return clamped.normalised(model);
  }

  private void markVisited(Stage stage, double[] shares) {
    Block block = stage.block();
    visited[stage.index()] = new BitSet();
    for (int state = 0; state < shares.length; state++) {
      visited[stage.index()].set(state, shares[state] * block.cells() >= UNVISITED * block.share());
    }
  }

  private double chance(Stage stage, int arc, int cell) {
    int cells = stage.block().cells();
    int first = stage.block().from(arc) * cells;
    if (best.length == 0) {
      int nearest = nearestVisited(stage, first, cell);
      return nearest < 0 ? 0 : snap(stage, raw.chances().at(stage, arc, nearest));
    }
    double bestChance = snap(stage, best[stage.index()][arc * cells + cell]);
    double chance = raw.chances().at(stage, arc, cell);
    boolean unconverged =
        stage.cost(arc).square() > 0
            && (bestChance == 0 || bestChance == 1)
            && Math.abs(chance - bestChance) < UNCONVERGED;
    return unconverged || !visited[stage.index()].get(first + cell)
        ? bestChance
        : snap(stage, chance);
  }

  private int nearestVisited(Stage stage, int first, int cell) {
    int below = visited[stage.index()].previousSetBit(first + cell) - first;
    int above = visited[stage.index()].nextSetBit(first + cell) - first;
    boolean hasAbove = above >= cell && above < stage.block().cells();
    if (below < 0) {
      return hasAbove ? above : -1;
    }
    return hasAbove && above - cell < cell - below ? above : below;
  }

  private static double snap(Stage stage, double chance) {
    double noise = NOISE / (stage.block().endStep() - stage.block().firstStep());
    if (chance < noise) {
      return 0;
    }
    return chance > 1 - noise ? 1 : chance;
  }
}
