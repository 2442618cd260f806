package org.fleetproof.model.discrete;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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

  static void checkMatrix(FleetModel model, MatrixLayout layout) {
    double entries = entries(model, layout);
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
  static double entries(FleetModel model, MatrixLayout layout) {
    double[] perNode = new double[model.modes()];
    int[] moves = new int[model.modes()];
    Arrays.setAll(perNode, mode -> 1 + reach(model, mode));
    Arrays.fill(moves, 1);
    model.arcs().forEach(arc -> moves[arc.from()]++);
    for (Arc arc : model.arcs()) {
      perNode[arc.from()] +=
          1 + reach(model, arc.to()) + (arc.rush() > 0 ? 2 + moves[arc.from()] : 0);
    }
    double ofNodes =
        IntStream.range(0, layout.places.length)
            .mapToDouble(node -> perNode[layout.mode(node)])
            .sum();
    double movesPerState = 1 + (double) model.arcs().size() / model.modes();
    double reachable = layout.places.length / ((model.steps() + 1.0) * model.states());
    double weights =
        IntStream.range(0, model.rows().size())
            .mapToDouble(
                row ->
                    (double) (layout.firstRow(row + 1) - layout.firstRow(row))
                        * (model.rows().get(row).weights().end()
                            - model.rows().get(row).weights().first()))
            .sum();
    return ofNodes + weights * movesPerState * reachable;
  }

  /** The number of cells that one cell's share is in after a step. */
  private static int reach(FleetModel model, int mode) {
    Transport transport = model.transport(mode);
    return transport.courantNumber() == 0 ? 1 : Math.min(model.cells(), 1 + transport.substeps());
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
