package org.fleetproof.model.discrete;

import org.fleetproof.model.InputException;
import org.fleetproof.model.internal.Numbers;
import org.fleetproof.model.scenario.Scenario;

/** The sizes past which a model is refused before anything is allocated for it. */
final class ModelLimits {
  /** Steps × cells × (modes + switches). */
  private static final double MOST_UNKNOWNS = 5e8;

  private static final double MOST_SUBSTEPS = 1000;

  /** A sweeping solver and the checker together keep about six numbers for each unknown. */
  private static final double BYTES_PER_UNKNOWN = 48;

  /** Row objects, array headers and series values that each step brings for each mode and arc. */
  private static final double BYTES_PER_STEP = 200;

  private ModelLimits() {}

  static void checkGrid(Scenario scenario, double steps, double cells) {
    double layers = scenario.modes().size() + scenario.switches().size();
    double unknowns = (steps + 1) * cells * layers;
    double heap = (double) Runtime.getRuntime().maxMemory();
    double bytes = BYTES_PER_UNKNOWN * unknowns + BYTES_PER_STEP * steps * layers;
    if (unknowns > MOST_UNKNOWNS || bytes > heap) {
      throw new InputException(
          "a grid of "
              + Numbers.plain(steps)
              + " steps and "
              + Numbers.plain(cells)
              + " cells has "
              + Numbers.rough(unknowns)
              + " unknowns, but about "
              + Numbers.rough(Math.min(MOST_UNKNOWNS, unknowns * heap / bytes))
              + " fit (the limit is "
              + Numbers.plain(MOST_UNKNOWNS)
              + ", and the heap is "
              + Numbers.rough(heap / 0x1p20)
              + " MB). Use a longer stepSeconds, fewer socCells, a smaller --refine or a larger"
              + " heap.");
    }
  }

  static void checkSubsteps(int mode, Transport transport) {
    if (transport.substeps() > MOST_SUBSTEPS) {
      throw new InputException(
          "modes["
              + mode
              + "].socPerHour moves a vehicle "
              + Numbers.rough(transport.courantNumber())
              + " cells in one step, but the limit is "
              + Numbers.plain(MOST_SUBSTEPS)
              + ". Use a shorter stepSeconds or fewer socCells, and give the rate as a fraction of"
              + " the battery.");
    }
  }
}
