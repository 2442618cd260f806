package org.fleetproof.model.discrete;

import java.util.List;
import java.util.function.IntPredicate;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.internal.MatrixTooLarge;
import org.fleetproof.model.scenario.Scenario;

/** The sizes past which a model or its matrix is refused before anything is allocated for it. */
final class ModelLimits {
  /** (Steps + 1) × cells × (modes + switches). Three columns for each still fit an int. */
  private static final double MOST_UNKNOWNS = 5e8;

  private static final double MOST_SUBSTEPS = 1000;

  /** The assembly keeps two ints for each entry in one array, which doubles as it grows. */
  private static final double MOST_ENTRIES = 5e8;

  /** A sweeping solver and the checker together keep about six numbers for each unknown. */
  private static final double BYTES_PER_UNKNOWN = 48;

  /** Row objects, array headers and series values that each step brings for each mode and arc. */
  private static final double BYTES_PER_STEP = 200;

  /** Transport and weights, and for a final distribution a coupling row, for each state. */
  private static final double BYTES_PER_STATE = 200;

  /** An entry as a triplet in arrays that double, and again in the compressed matrix. */
  private static final double BYTES_PER_ENTRY = 56;

  /** Three bounds or costs in arrays that double, and their copies. */
  private static final double BYTES_PER_ROW_OR_COLUMN = 64;

  private ModelLimits() {}

  /** Checks the scenario's grid, refined so many times. */
  static void checkGrid(Scenario scenario, double caseSteps, int refine) {
    double steps = caseSteps * refine;
    double cells = (double) scenario.socCells() * refine;
    if (fits(scenario, steps, cells)) {
      return;
    }
    double unknowns = unknowns(scenario, steps, cells);
    String excess =
        unknowns > MOST_UNKNOWNS
            ? ", which is past the limit of " + Numbers.plain(MOST_UNKNOWNS)
            : " and needs a heap of about " + megabytes(bytes(scenario, steps, cells));
    throw new InputException(
        "a grid of "
            + Numbers.plain(steps)
            + " steps and "
            + Numbers.plain(cells)
            + " cells is too large: it has "
            + Numbers.rough(unknowns)
            + " unknowns"
            + excess
            + ". What fits in this heap of "
            + megabytes(heap())
            + " is at most "
            + whatFits(scenario, caseSteps)
            + ". Use a longer stepSeconds, fewer socCells, a smaller --refine or a larger heap.");
  }

  private static String whatFits(Scenario scenario, double steps) {
    double cells = scenario.socCells();
    if (fits(scenario, steps, cells)) {
      return "--refine " + largest(k -> fits(scenario, steps * k, cells * k));
    }
    if (cells >= steps && fits(scenario, steps, 1)) {
      return largest(n -> fits(scenario, steps, n)) + " socCells at the case's steps";
    }
    return fits(scenario, 1, cells)
        ? largest(n -> fits(scenario, n, cells)) + " steps at the case's socCells"
        : largest(n -> fits(scenario, n, n)) + " steps by as many cells";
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
              + " substeps of one cell. Use a shorter stepSeconds or fewer socCells, and give the"
              + " rate as a fraction of the battery.");
    }
  }

  static void checkMatrix(Chain chain, MatrixLayout layout) {
    double entries = entries(chain, layout);
    double bytes =
        BYTES_PER_ENTRY * entries
            + BYTES_PER_ROW_OR_COLUMN * ((double) layout.rows() + layout.columns());
    if (entries > MOST_ENTRIES || bytes > heap()) {
      String excess =
          entries > MOST_ENTRIES
              ? ", which is past the limit of " + Numbers.plain(MOST_ENTRIES)
              : " and needs a heap of about "
                  + megabytes(bytes)
                  + ", but this one is "
                  + megabytes(heap());
      throw new InputException(
          "the matrix would have about "
              + Numbers.rough(entries)
              + " entries"
              + excess
              + ". Use a coarser grid, a larger heap, or the solvers dual and cp, which build no"
              + " matrix.",
          new MatrixTooLarge());
    }
  }

  /** The matrix's entries, taking every cell to move as far as its mode's fastest. */
  static double entries(Chain chain, MatrixLayout layout) {
    double entries = 0;
    for (Stage stage : chain.stages()) {
      Block block = stage.block();
      int first = layout.firstNode[stage.index()];
      int end = layout.firstNode[stage.index() + 1];
      for (int node = first; node < end; node++) {
        int mode = layout.states[node] / block.cells();
        int[] arcs = block.arcsFrom(mode);
        entries += 1 + reach(block, mode);
        for (int arc : stage.choices(mode)) {
          entries +=
              1
                  + reach(block, block.to(arc))
                  + (stage.cost(arc).square() > 0 ? 3 + arcs.length : 0);
        }
      }
      double columnsPerState =
          (1 + (double) block.arcs() / block.modes()) * (end - first) / block.states();
      entries +=
          columnsPerState * (weights(stage.before(), layout) + weights(stage.after(), layout));
    }
    return entries;
  }

  /** The weights that readings bring to the rows of the matrix. */
  private static double weights(List<Reading> readings, MatrixLayout layout) {
    return readings.stream()
        .filter(Reading::isCoupled)
        .mapToDouble(
            r ->
                (double) (layout.firstRow(r.row() + 1) - layout.firstRow(r.row()))
                    * (r.weights().end() - r.weights().first()))
        .sum();
  }

  /** The number of cells that one cell's share is in after a step. */
  private static int reach(Block block, int mode) {
    Transport transport = block.transport(mode);
    return transport.courantNumber() == 0 ? 1 : Math.min(block.cells(), 1 + transport.substeps());
  }

  private static boolean fits(Scenario scenario, double steps, double cells) {
    return unknowns(scenario, steps, cells) <= MOST_UNKNOWNS
        && bytes(scenario, steps, cells) <= heap();
  }

  private static double unknowns(Scenario scenario, double steps, double cells) {
    return (steps + 1) * cells * layers(scenario);
  }

  private static double bytes(Scenario scenario, double steps, double cells) {
    return BYTES_PER_UNKNOWN * unknowns(scenario, steps, cells)
        + BYTES_PER_STEP * steps * layers(scenario)
        + BYTES_PER_STATE * cells * scenario.modes().size();
  }

  private static int layers(Scenario scenario) {
    return scenario.modes().size() + scenario.switches().size();
  }

  /** The largest number that passes a test which all smaller ones pass; 0 if 1 fails. */
  private static int largest(IntPredicate passes) {
    int found = 0;
    for (int bit = 1 << 30; bit > 0; bit >>= 1) {
      found += passes.test(found + bit) ? bit : 0;
    }
    return found;
  }

  private static double heap() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  private static String megabytes(double bytes) {
    return Numbers.rough(bytes / 0x1p20) + " MB";
  }
}
