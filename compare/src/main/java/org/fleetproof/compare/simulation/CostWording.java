package org.fleetproof.compare.simulation;

import java.util.List;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.simulation.Costs;
import org.fleetproof.model.simulation.Dispatch;

/** A fleet's cost beside the continuum's, in sentences. */
final class CostWording {
  /** A fleet within this share of the continuum's cost needs no explanation. */
  private static final double NEAR = 0.05;

  private CostWording() {}

  static List<String> of(Trial trial) {
    Costs fleet = trial.outcome().costs();
    Costs continuum = trial.outcome().continuumCosts();
    String terms =
        (trial.seeds() > 1 ? "With seed " + trial.simulation().seed() + ", the" : "The")
            + " cost is "
            + Numbers.rough(fleet.energy())
            + " for energy, "
            + Numbers.rough(fleet.allSwitching())
            + " for switching and "
            + Numbers.rough(fleet.tracking())
            + " for straying from targets; the continuum pays "
            + Numbers.rough(continuum.energy())
            + ", "
            + Numbers.rough(continuum.allSwitching())
            + " and "
            + Numbers.rough(continuum.tracking())
            + ".";
    Dispatch dispatch = trial.simulation().dispatch();
    boolean followsPolicy = dispatch == Dispatch.BALANCED || dispatch == Dispatch.PAPER;
    boolean dearer = fleet.total() - continuum.total() > NEAR * Math.abs(continuum.total());
    return followsPolicy && dearer ? List.of(terms, reason(fleet, continuum)) : List.of(terms);
  }

  private static String reason(Costs fleet, Costs continuum) {
    double energy = fleet.energy() - continuum.energy();
    double switching = fleet.allSwitching() - continuum.allSwitching();
    if (fleet.tracking() - continuum.tracking() >= Math.max(energy, switching)) {
      return "The fleet pays more mainly for its targets: whole vehicles are a sample, which never"
          + " fills modes and cells as evenly as the continuum does. More --vehicles narrow that"
          + " gap.";
    }
    if (switching >= energy) {
      return "The fleet pays more mainly for switching: a vehicle that is alone in its cell pays as"
          + " if the whole cell switched at once, and keeping the limits and the floor takes"
          + " further switches.";
    }
    return "The fleet pays more mainly for energy: on a coarse grid the continuum gains from"
        + " numerical diffusion that no vehicle has, and a small fleet may arrive emptier than the"
        + " mean. --refine and more --vehicles narrow that gap.";
  }
}
