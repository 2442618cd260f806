package org.fleetproof.fleet.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Bounds;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.fleet.vehicle.RowSums;
import org.fleetproof.fleet.vehicle.WorkingSchedule;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Quantity;
import org.fleetproof.model.scenario.Mode;
import org.jspecify.annotations.Nullable;

/**
 * The best plan for one vehicle while all others keep theirs, by forward dynamic programming on its
 * exact charge. Of the paths that reach a mode and a narrow bin of charge it keeps two: the best so
 * far, and the fullest, which decides whether the floor can still be reached.
 */
final class Planner {
  /** Bounds a plan's work where a mode gains next to nothing in a step. */
  private static final int MOST_BINS = 1000;

  /** What a plan is for. Cost comes last in each. */
  enum Aim {
    /** Reach the floor, and break no limit more than it is broken. */
    FLOOR,
    /** As {@link #FLOOR}, taking up as little as possible of what is limited. */
    THRIFT,
    /** Reach the floor, breaking the limits as little as possible. */
    FLOOR_AT_ANY_RATE,
    /** Break the limits as little as possible, and then reach the floor. */
    LIMITS,
    /** Break no limit more than it is broken, whether or not the floor is reached. */
    COST,
    /** Come as near to the floor as can be, and break no limit more than it is broken. */
    NEAR_FLOOR
  }

  private record Path(int mode, double soc, double burden, double cost, @Nullable Path before) {
    boolean beats(double otherBurden, double otherCost) {
      return burden < otherBurden || (burden == otherBurden && cost <= otherCost);
    }
  }

  private final WorkingSchedule working;
  private final Plans schedule;
  private final RowSums rowSums;
  private final MarginalCosts costs;
  private final int[] binsOf;
  private final double[] tolerated;
  private final @Nullable Path[] kept;
  private Block block;
  private int bins;

  Planner(WorkingSchedule working) {
    this.working = working;
    schedule = working.schedule();
    rowSums = working.rowSums();
    costs = new MarginalCosts(schedule, rowSums);
    List<Block> blocks = schedule.model().chain().blocks();
    block = blocks.get(0);
    binsOf = blocks.stream().mapToInt(Planner::binsFor).toArray();
    tolerated = new double[schedule.model().steps()];
    kept =
        new Path[blocks.stream().mapToInt(b -> 2 * b.modes() * binsOf[b.index()]).max().orElse(0)];
  }

  /** Enough that a step in the slowest mode that draws power leaves its bin. */
  private static int binsFor(Block block) {
    double cellsAStep =
        IntStream.range(0, block.modes())
            .filter(mode -> drawsPower(block.group().modes().get(mode)))
            .mapToDouble(mode -> block.transport(mode).courantNumber())
            .filter(courant -> courant > 0)
            .min()
            .orElse(1);
    return (int) Math.min(MOST_BINS, Math.ceil(1.5 * block.cells() / Math.min(1, cellsAStep)));
  }

  private static boolean drawsPower(Mode mode) {
    return Arrays.stream(mode.powerKw().knots()).anyMatch(soc -> mode.powerKw().at(soc) != 0);
  }

  /** Charges that differ by less than this are planned for alike. */
  double resolution(int vehicle) {
    return 1.0 / binsOf[schedule.arrivals().block(vehicle).index()];
  }

  /** The vehicle's mode in each step of its stay, unless no plan meets the aim. Assigns nothing. */
  Optional<byte[]> plan(int vehicle, Aim aim) {
    Arrivals arrivals = schedule.arrivals();
    block = arrivals.block(vehicle);
    bins = binsOf[block.index()];
    int first = arrivals.firstStep(vehicle);
    for (int step = first; step < block.endStep(); step++) {
      tolerated[step] =
          aim == Aim.FLOOR_AT_ANY_RATE ? Double.POSITIVE_INFINITY : excess(step, 0, 0, 0, 0);
    }
    working.enter(vehicle, -1);
    costs.refresh();
    List<Path> paths = List.of(new Path(arrivals.mode(vehicle), arrivals.soc(vehicle), 0, 0, null));
    for (int step = first; step < block.endStep(); step++) {
      for (Path path : paths) {
        for (int mode : schedule.routes(block).choices(path.mode())) {
          extend(path, step, mode, aim);
        }
      }
      paths = takeKept();
    }
    Optional<Path> best = best(paths, aim);
    working.enter(vehicle, 1);
    return best.map(last -> modesOf(last, block.endStep() - first));
  }

  /** Whether a plan would cost the fleet less than the vehicle's present one. */
  boolean isCheaper(int vehicle, byte[] plan) {
    working.enter(vehicle, -1);
    costs.refresh();
    boolean cheaper = costs.of(vehicle, plan) < costs.of(vehicle, schedule.plan(vehicle));
    working.enter(vehicle, 1);
    return cheaper;
  }

  /** How far the block's rows in a step lie outside the limits with so many more vehicles. */
  private double excess(int step, int count, int mode, double soc, double socAfter) {
    double excess = 0;
    for (RowSums.Entry entry : rowSums.entries(block, step)) {
      double sum = rowSums.sum(entry.row()) + count * entry.weight(mode, soc, socAfter);
      excess += working.limits().excess(entry.row(), sum);
    }
    return excess;
  }

  private void extend(Path path, int step, int mode, Aim aim) {
    double soc = schedule.after(block, mode, path.soc());
    double burden = excess(step, 1, mode, path.soc(), soc);
    if (burden > tolerated[step] * (1 + Bounds.ROUNDING)) {
      return;
    }
    if (aim == Aim.THRIFT) {
      burden = 0;
      for (RowSums.Entry entry : rowSums.entries(block, step)) {
        burden +=
            working.limits().hasUpper(entry.row())
                ? Math.max(0, entry.weight(mode, path.soc(), soc))
                : 0;
      }
    }
    double cost = path.cost() + costs.ofStep(block, step, path.mode(), mode, path.soc(), soc);
    keep(path, mode, soc, path.burden() + burden, cost);
  }

  private void keep(Path before, int mode, double soc, double burden, double cost) {
    int slot = 2 * (mode * bins + Math.min(bins - 1, (int) (soc * bins)));
    Path best = kept[slot];
    Path fullest = kept[slot + 1];
    boolean isBest = best == null || !best.beats(burden, cost);
    boolean isFullest =
        fullest == null
            || soc > fullest.soc()
            || (soc == fullest.soc() && !fullest.beats(burden, cost));
    if (isBest || isFullest) {
      Path path = new Path(mode, soc, burden, cost, before);
      kept[slot] = isBest ? path : best;
      kept[slot + 1] = isFullest ? path : fullest;
    }
  }

  private List<Path> takeKept() {
    List<Path> paths = new ArrayList<>();
    for (int slot = 0; slot < 2 * block.modes() * bins; slot += 2) {
      Path best = kept[slot];
      Path fullest = kept[slot + 1];
      if (best != null && fullest != null) {
        paths.add(best);
        if (fullest.soc() > best.soc()) {
          paths.add(fullest);
        }
      }
    }
    Arrays.fill(kept, 0, 2 * block.modes() * bins, null);
    return paths;
  }

  private Optional<Path> best(List<Path> paths, Aim aim) {
    if (aim == Aim.NEAR_FLOOR) {
      double floor = block.group().finalSoc().orElseThrow().atLeast();
      return paths.stream()
          .min(
              Comparator.comparingDouble(
                      (Path path) -> Math.ceil(Math.max(0, floor - path.soc()) / Quantity.ON_FLOOR))
                  .thenComparingDouble(Path::cost));
    }
    // A floor that is only priced is in the cost already.
    Predicate<Path> misses =
        path -> aim != Aim.COST && block.limitsMisses() && schedule.isBelowFloor(block, path.soc());
    return paths.stream()
        .filter(path -> aim == Aim.LIMITS || !misses.test(path))
        .min(
            Comparator.comparingDouble(Path::burden)
                .thenComparing(misses::test)
                .thenComparingDouble(Path::cost));
  }

  private static byte[] modesOf(Path last, int steps) {
    byte[] modes = new byte[steps];
    int step = modes.length;
    for (Path path = last; path != null && step > 0; path = path.before()) {
      modes[--step] = (byte) path.mode();
    }
    return modes;
  }
}
