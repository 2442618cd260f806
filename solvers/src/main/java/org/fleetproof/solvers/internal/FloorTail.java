package org.fleetproof.solvers.internal;

import java.util.List;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.Transport;

/**
 * Upwind transport moves only a part of each cell in a step, so some share lags behind however it
 * is charged. A floor that excuses nobody then has no finite price, and no solver converges.
 */
public final class FloorTail {
  private FloorTail() {}

  /** Whether there is a tail, and the floor excuses too little to be told from nobody. */
  public static boolean defeats(FleetModel model, double tolerance) {
    return model.rows().stream()
            .anyMatch(
                row ->
                    row.quantity().kind() == CouplingRow.Kind.FLOOR
                        && row.cost().upper() < tolerance)
        && least(model) > 0;
  }

  /**
   * The least share that any policy leaves below the floor, even with no other limit. Nothing is
   * subtracted, so a share far below the rounding of the checker's bound keeps its digits.
   */
  public static double least(FleetModel model) {
    return model.chain().blocks().stream().mapToDouble(block -> least(model, block)).sum();
  }

  /** The same for one block, as a share of it. */
  public static double least(FleetModel model, Block block) {
    List<Stage> stages = model.chain().stages(block);
    double least = 0;
    double[] below = {};
    for (int index = stages.size() - 1; index >= 0; index--) {
      Stage stage = stages.get(index);
      below = stage.isLast() ? atEnd(model, stage) : stepBack(stage.block(), below);
      least += stage.inflow().sum(below);
    }
    return least;
  }

  private static double[] atEnd(FleetModel model, Stage last) {
    double[] below = new double[last.block().states()];
    for (Reading reading : last.before()) {
      if (reading.isCoupled()
          && model.rows().get(reading.row()).quantity().kind() == CouplingRow.Kind.FLOOR) {
        reading.weights().addTo(below, 1);
      }
    }
    return below;
  }

  private static double[] stepBack(Block block, double[] later) {
    int cells = block.cells();
    double[] expected = later.clone();
    for (int mode = 0; mode < block.modes(); mode++) {
      Transport transport = block.transport(mode);
      for (int substep = 0; substep < transport.substeps(); substep++) {
        double lower = 0;
        for (int cell = 0, state = mode * cells; cell < cells; cell++, state++) {
          double here = expected[state];
          double upper = cell + 1 < cells ? expected[state + 1] : 0;
          expected[state] =
              transport.stay(cell) * here
                  + transport.up(cell) * upper
                  + transport.down(cell) * lower;
          lower = here;
        }
      }
    }
    double[] best = expected.clone();
    for (int arc = 0; arc < block.arcs(); arc++) {
      for (int cell = 0; cell < cells; cell++) {
        int from = block.from(arc) * cells + cell;
        best[from] = Math.min(best[from], expected[block.to(arc) * cells + cell]);
      }
    }
    return best;
  }
}
