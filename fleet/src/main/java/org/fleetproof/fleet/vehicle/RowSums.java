package org.fleetproof.fleet.vehicle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.Quantity;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.VehicleWeight;

/**
 * The model's coupling rows, summed over real vehicles at their exact charges.
 *
 * <p>A step's modes decide two readings: the one after its own switches, which sees the charge as
 * the step begins, and the one before the next step's, which sees it as the step ends. The reading
 * before the first switches is decided by the arrivals, which count as step −1.
 */
public final class RowSums {
  private static final RowCost FREE =
      new QuadraticCost(0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** What a block's vehicles add to a row in one step. */
  public record Entry(int row, VehicleWeight exact, boolean atEnd) {
    public double weight(int mode, double soc, double socAfter) {
      return exact.weight(mode, atEnd ? socAfter : soc);
    }
  }

  private final Chain chain;
  private final int vehicles;
  private final List<RowCost> costs = new ArrayList<>();
  private final List<Quantity> quantities = new ArrayList<>();
  private final List<Integer> steps = new ArrayList<>();
  private final int[][] decidedBy;

  /** By stage. */
  private final Entry[][] entries;

  /** By block; −1 if it has no final distribution. */
  private final int[] firstDistributionRow;

  private final double[] sums;

  public RowSums(FleetModel model, int vehicles) {
    this.vehicles = vehicles;
    chain = model.chain();
    for (int row = 0; row < model.rows().size(); row++) {
      costs.add(chain.couplings().cost(row));
      quantities.add(chain.couplings().quantity(row));
      steps.add(model.rows().get(row).step());
    }
    firstDistributionRow = new int[chain.blocks().size()];
    Arrays.fill(firstDistributionRow, -1);
    entries = new Entry[chain.stages().size()][];
    BitSet seesEnd = new BitSet();
    for (Stage stage : chain.stages()) {
      List<Entry> found = new ArrayList<>(summed(stage.after(), stage, false));
      if (!stage.isLast()) {
        found.addAll(summed(chain.next(stage).before(), stage, true));
        found.addAll(chain.next(stage).isLast() ? continueTracking(stage) : List.of());
      }
      entries[stage.index()] = found.toArray(new Entry[0]);
      stage.before().stream().filter(Reading::isCoupled).forEach(r -> seesEnd.set(r.row()));
    }
    seesEnd.set(model.rows().size(), costs.size());
    Map<Integer, List<Integer>> byStep =
        IntStream.range(0, costs.size())
            .filter(row -> isSummed(quantities.get(row)))
            .boxed()
            .collect(Collectors.groupingBy(row -> steps.get(row) + (seesEnd.get(row) ? 0 : 1)));
    decidedBy = new int[model.steps() + 1][];
    Arrays.setAll(
        decidedBy, at -> byStep.getOrDefault(at, List.of()).stream().mapToInt(r -> r).toArray());
    sums = new double[costs.size()];
  }

  /** Misses are counted apart, and the final distribution is summed by state. */
  private static boolean isSummed(Quantity row) {
    return row.kind() != CouplingRow.Kind.FLOOR && row.kind() != CouplingRow.Kind.DISTRIBUTION;
  }

  private List<Entry> summed(List<Reading> readings, Stage stage, boolean atEnd) {
    List<Entry> summed = new ArrayList<>();
    for (Reading reading : readings) {
      if (reading.isCoupled()) {
        Quantity row = quantities.get(reading.row());
        if (isSummed(row)) {
          summed.add(new Entry(reading.row(), reading.exact(), atEnd));
        } else if (row.kind() == CouplingRow.Kind.DISTRIBUTION) {
          int state = row.index() - stage.block().chainState(0);
          firstDistributionRow[stage.block().index()] = reading.row() - state;
        }
      }
    }
    return summed;
  }

  /**
   * What is tracked before the last switches is not tracked after them. Copies of those rows, free
   * and unlimited, let a dispatch hold its course to the end.
   */
  private List<Entry> continueTracking(Stage lastStep) {
    List<Entry> copies = new ArrayList<>();
    for (Entry entry : summed(lastStep.before(), lastStep, true)) {
      if (costs.get(entry.row()) instanceof QuadraticCost cost && cost.weight() > 0) {
        copies.add(new Entry(costs.size(), entry.exact(), true));
        costs.add(FREE);
        quantities.add(quantities.get(entry.row()));
        steps.add(lastStep.step() + 1);
      }
    }
    return copies;
  }

  /** The number of rows: the model's own, and then those for the last step. */
  int rows() {
    return costs.size();
  }

  public RowCost cost(int row) {
    return costs.get(row);
  }

  public Quantity quantity(int row) {
    return quantities.get(row);
  }

  /** Whether a row's limit may be exceeded at a price. */
  public boolean isSoft(int row) {
    return chain.couplings().isSoft(row);
  }

  public int vehicles() {
    return vehicles;
  }

  /** The rows that a step's modes decide, but for the floor and the final distribution. */
  public int[] decidedBy(int step) {
    return decidedBy[step + 1];
  }

  /** Those of them that a block's vehicles add to. The array is not a copy. */
  public Entry[] entries(Block block, int step) {
    return entries[block.stageIndex(step)];
  }

  /** Whether any of those, or the final distribution, sees the charge as the step ends. */
  public boolean seesEnd(Block block, int step) {
    Entry[] own = entries(block, step);
    return step == block.endStep() - 1 || (own.length > 0 && own[own.length - 1].atEnd());
  }

  /** Enters a vehicle as it arrives. */
  public void addArrival(Arrivals fleet, int vehicle) {
    for (Reading reading : chain.stage(fleet.block(vehicle), fleet.firstStep(vehicle)).before()) {
      if (reading.isCoupled()) {
        sums[reading.row()] += reading.exact().weight(fleet.mode(vehicle), fleet.soc(vehicle));
      }
    }
  }

  /** Enters a vehicle's step, with its charge at both ends; a count of −1 takes it out. */
  public void add(Block block, int step, int mode, double soc, double socAfter, int count) {
    for (Entry entry : entries(block, step)) {
      sums[entry.row] += count * entry.weight(mode, soc, socAfter);
    }
    int row = distributionRow(block, step, mode, socAfter);
    if (row >= 0) {
      sums[row] += count / block.share();
    }
  }

  /** The row of the final distribution that a step leads to, or −1. */
  public int distributionRow(Block block, int step, int mode, double socAfter) {
    int first = step == block.endStep() - 1 ? firstDistributionRow[block.index()] : -1;
    return first < 0 ? -1 : first + mode * block.cells() + block.grid().countedCell(socAfter);
  }

  /** A row's sum, in vehicles. */
  public double sum(int row) {
    return sums[row];
  }

  /** The values of the model's rows, in shares. */
  public double[] values() {
    double[] values = new double[chain.couplings().size()];
    Arrays.setAll(values, row -> sums[row] / vehicles);
    return values;
  }

  /** What readings at fixed prices charge one vehicle. */
  public static double price(List<Reading> readings, int mode, double soc) {
    double price = 0;
    for (int index = 0; index < readings.size(); index++) {
      Reading reading = readings.get(index);
      price += reading.price() == 0 ? 0 : reading.price() * reading.exact().weight(mode, soc);
    }
    return price;
  }
}
