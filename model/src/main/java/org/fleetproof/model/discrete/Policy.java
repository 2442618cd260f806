package org.fleetproof.model.discrete;

/** A vehicle's chance to take each switch, by step and cell. Immutable. */
public final class Policy {
  /** A chance for every step, switch and cell. */
  @FunctionalInterface
  public interface Chances {
    double at(int step, int arc, int cell);
  }

  private final int steps;
  private final int arcs;
  private final int cells;
  private final double[] chances;

  private Policy(int steps, int arcs, int cells) {
    this.steps = steps;
    this.arcs = arcs;
    this.cells = cells;
    chances = new double[steps * arcs * cells];
  }

  /** Copies the chances as they are. Whether they are valid is for the checker to say. */
  public static Policy of(FleetModel model, Chances source) {
    Policy policy = new Policy(model.steps(), model.arcs().size(), model.cells());
    int next = 0;
    for (int step = 0; step < policy.steps; step++) {
      for (int arc = 0; arc < policy.arcs; arc++) {
        for (int cell = 0; cell < policy.cells; cell++) {
          policy.chances[next++] = source.at(step, arc, cell);
        }
      }
    }
    return policy;
  }

  public double chance(int step, int arc, int cell) {
    return chances[(step * arcs + arc) * cells + cell];
  }

  /** Whether this policy has the steps, switches and cells of the model. */
  public boolean fits(FleetModel model) {
    return steps == model.steps() && arcs == model.arcs().size() && cells == model.cells();
  }
}
