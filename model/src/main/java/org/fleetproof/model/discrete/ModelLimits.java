package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.internal.MatrixTooLarge;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.sessions.SessionModel;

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

  /** Two arcs of a flow with their saved capacities, and the copies of an answer. */
  private static final double BYTES_PER_ENERGY = 96;

  private ModelLimits() {}

  /** The size of one block. */
  record Size(double steps, double cells, int modes, int arcs) {
    Size scaled(double onSteps, double onCells) {
      return new Size(steps * onSteps, cells * onCells, modes, arcs);
    }

    double unknowns() {
      return (steps + 1) * cells * (modes + arcs);
    }

    double bytes() {
      return BYTES_PER_UNKNOWN * unknowns()
          + BYTES_PER_STEP * steps * (modes + arcs)
          + BYTES_PER_STATE * cells * modes;
    }
  }

  /** Checks the scenario's steps and the cells of its groups, refined so many times. */
  static void checkGrid(Scenario scenario, double caseSteps, int refine) {
    List<Size> sizes = new ArrayList<>();
    for (Group group : scenario.groups()) {
      double stay = Population.stay(scenario, group, caseSteps);
      int cells = scenario.cellsOf(group);
      sizes.add(new Size(stay, cells, group.modes().size(), group.switches().size()));
    }
    if (sizes.stream().noneMatch(size -> size.steps == caseSteps)) {
      // The site has rows even in steps when nobody is there.
      sizes.add(new Size(caseSteps, 1, 1, 0));
    }
    List<Size> refined = sizes.stream().map(size -> size.scaled(refine, refine)).toList();
    if (fits(refined)) {
      return;
    }
    throw new InputException(
        "a grid of "
            + Numbers.plain(caseSteps * refine)
            + " steps and "
            + Numbers.plain(refined.stream().mapToDouble(Size::cells).max().orElse(0))
            + " cells is too large: "
            + excess(refined)
            + ". What fits in this heap of "
            + megabytes(heap())
            + " is at most "
            + whatFits(sizes, caseSteps)
            + ". Use a longer stepSeconds, fewer socCells, a smaller --refine or a larger heap.");
  }

  /** Says why a chain with blocks of these sizes does not fit, if it does not. */
  static Optional<String> whyTooLarge(List<Size> sizes) {
    return fits(sizes) ? Optional.empty() : Optional.of(excess(sizes));
  }

  static void checkEnergies(SessionModel sessions) {
    double energies = (double) sessions.demands().energies();
    if (energies > MOST_UNKNOWNS || BYTES_PER_ENERGY * energies > heap()) {
      throw new InputException(
          "the model of the sessions is too large: it has %s powers, one for each session between two events, and at most %s fit in this heap of %s. Set sessions.resolutionSeconds to the step, or use a longer stepSeconds, fewer different chargerKw or a larger heap."
              .formatted(
                  Numbers.rough(energies),
                  Numbers.rough(Math.min(MOST_UNKNOWNS, heap() / BYTES_PER_ENERGY)),
                  megabytes(heap())));
    }
  }

  private static String excess(List<Size> sizes) {
    double unknowns = sizes.stream().mapToDouble(Size::unknowns).sum();
    return "it has "
        + Numbers.rough(unknowns)
        + " unknowns"
        + (unknowns > MOST_UNKNOWNS
            ? ", which is past the limit of " + Numbers.plain(MOST_UNKNOWNS)
            : " and needs a heap of about "
                + megabytes(sizes.stream().mapToDouble(Size::bytes).sum()));
  }

  private static String whatFits(List<Size> sizes, double steps) {
    double cells = sizes.stream().mapToDouble(Size::cells).max().orElse(0);
    if (fits(sizes)) {
      return "--refine " + largest(k -> fits(sizes, k, k));
    }
    if (cells >= steps && fits(sizes, 1, 1 / cells)) {
      return largest(n -> fits(sizes, 1, n / cells)) + " socCells at the case's steps";
    }
    return fits(sizes, 1 / steps, 1)
        ? largest(n -> fits(sizes, n / steps, 1)) + " steps at the case's socCells"
        : largest(n -> fits(sizes, n / steps, n / cells)) + " steps by as many cells";
  }

  static void checkSubsteps(String mode, Transport transport) {
    if (transport.substeps() > MOST_SUBSTEPS) {
      throw new InputException(
          mode
              + ".socPerHour moves a vehicle "
              + Numbers.rough(transport.courantNumber())
              + " cells in one step, but the limit is "
              + Numbers.plain(MOST_SUBSTEPS)
              + " substeps of one cell. Use a shorter stepSeconds or fewer socCells, and give the"
              + " rate as a fraction of the battery.");
    }
  }

  static void checkMatrix(double entries, FleetModel model) {
    double bytes =
        BYTES_PER_ENTRY * entries
            + BYTES_PER_ROW_OR_COLUMN * ((double) model.matrixRows() + (double) model.unknowns());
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
              + ". Use a coarser grid, a larger heap, or the default solver, which builds no"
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

  private static boolean fits(List<Size> sizes, double onSteps, double onCells) {
    return fits(sizes.stream().map(size -> size.scaled(onSteps, onCells)).toList());
  }

  private static boolean fits(List<Size> sizes) {
    return sizes.stream().mapToDouble(Size::unknowns).sum() <= MOST_UNKNOWNS
        && sizes.stream().mapToDouble(Size::bytes).sum() <= heap();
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
