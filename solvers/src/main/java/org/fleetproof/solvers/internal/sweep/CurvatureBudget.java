package org.fleetproof.solvers.internal.sweep;

import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Stage;

/**
 * How large the parts of the {@link Curvature} may grow in the heap that the sweep and the checker
 * leave. Only a heap that the model nearly fills makes them smaller than they would be anyway.
 *
 * @param segmentUnknowns the most shares and flows of all steps of a segment
 * @param mostRank the most {@link CarriedValues}; 0 if the curvature does not fit at all
 */
public record CurvatureBudget(long segmentUnknowns, int mostRank) {
  /** The rows of a segment. Fewer would spend on the borders what they save within. */
  static final int SEGMENT_ROWS = 48;

  /** A segment has about as many jobs. */
  static final int MOST_THREADS = 4;

  private static final long MOST_SEGMENT_UNKNOWNS = 400_000;
  private static final int MOST_RANK = 256;

  /** With fewer carried values than this, Newton's method would crawl. */
  private static final int LEAST_RANK = 32;

  /** Room for the updates of rank one between two measurements. */
  private static final int UPDATES = 16;

  /** The sweep's tables and a few copies of the policy; and the objects of a stage. */
  private static final double BYTES_PER_UNKNOWN = 36;

  private static final double BYTES_PER_STAGE = 1500;
  private static final double BYTES_OF_THE_PROGRAM = 12e6;

  /** Two tapes, and the shifts of each thread's columns. */
  private static final double TAPE_BYTES_PER_UNKNOWN = 800;

  /** Three square matrices and two links, with their spare capacity. */
  private static final double BYTES_PER_ENTRY = 8 * 4 * 1.3;

  public static CurvatureBudget of(FleetModel model) {
    double unknowns = 0;
    int states = 0;
    for (Stage stage : model.chain().stages()) {
      unknowns += unknowns(stage);
      states += stage.isFirst() ? stage.block().states() : 0;
    }
    int[] rowsAt = new int[model.steps() + 1];
    int crowd = 0;
    for (CouplingRow row : model.rows()) {
      crowd = Math.max(crowd, ++rowsAt[row.step()]);
    }
    double free =
        (double) Runtime.getRuntime().maxMemory()
            - BYTES_PER_UNKNOWN * unknowns
            - BYTES_PER_STAGE * model.chain().stages().size()
            - BYTES_OF_THE_PROGRAM;
    double perSegment =
        Math.max(1, Math.min(MOST_SEGMENT_UNKNOWNS, free / 3 / TAPE_BYTES_PER_UNKNOWN));
    for (int most = MOST_RANK; most >= LEAST_RANK; most /= 2) {
      double rank = Math.min(most, Math.min(states, model.rows().size()));
      double rows = Math.max(SEGMENT_ROWS, rank);
      double entries =
          model.rows().size() / rows * Math.pow(rows + rank + UPDATES, 2)
              + unknowns / perSegment * Math.pow(rank + UPDATES, 2)
              + Math.pow(crowd + 3 * SEGMENT_ROWS, 2);
      if (BYTES_PER_ENTRY * entries <= 0.6 * free) {
        return new CurvatureBudget((long) perSegment, most);
      }
    }
    return new CurvatureBudget((long) perSegment, 0);
  }

  static int unknowns(Stage stage) {
    return stage.block().states() + stage.arcs() * stage.block().cells();
  }

  public boolean fits() {
    return mostRank > 0;
  }
}
