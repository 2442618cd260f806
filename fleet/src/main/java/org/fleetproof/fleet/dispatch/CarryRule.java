package org.fleetproof.fleet.dispatch;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fleetproof.fleet.vehicle.Bounds;
import org.fleetproof.fleet.vehicle.RowSums;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.SoftLimit;
import org.fleetproof.model.discrete.Stage;

/**
 * Follows the policy without bias: what rounding leaves of N·p is carried to the next cell, and
 * from the last cell to the next step, so each switch is always within a vehicle of its due. Within
 * a cell the emptiest go to faster modes and the fullest to slower ones.
 */
public final class CarryRule implements Rule {
  private final Policy policy;
  private final Bounds course;
  private final Quotas quotas;

  /** By block, and by switch × cells + cell. */
  private final boolean[][] speedsUp;

  /** By the scenario's switch, so that sessions carry theirs from block to block. */
  private final double[] remainders;

  private final SplittableRandom random;

  public CarryRule(Control control, RowSums rowSums, long seed) {
    random = new SplittableRandom(seed).split();
    policy = control.policy();
    course = course(control, rowSums);
    holdPeak(control, rowSums.vehicles(), course);
    List<Block> blocks = control.model().chain().blocks();
    quotas = new Quotas(blocks);
    speedsUp = blocks.stream().map(CarryRule::speedsUp).toArray(boolean[][]::new);
    remainders = new double[blocks.stream().mapToInt(b -> b.scenarioArc(b.arcs())).max().orElse(0)];
  }

  private static boolean[] speedsUp(Block block) {
    boolean[] speedsUp = new boolean[block.arcs() * block.cells()];
    for (int index = 0; index < speedsUp.length; index++) {
      int arc = index / block.cells();
      double soc = block.grid().centre(index % block.cells());
      speedsUp[index] =
          block.transport(block.to(arc)).socPerHour().at(soc)
              > block.transport(block.from(arc)).socPerHour().at(soc);
    }
    return speedsUp;
  }

  /** Under a demand charge, the site stays within one vehicle of the continuum's peak. */
  private static void holdPeak(Control control, int vehicles, Bounds bounds) {
    FleetModel model = control.model();
    double[] values = new double[model.rows().size()];
    Arrays.setAll(
        values,
        row ->
            control.rowValue(
                model.chain().couplings().quantity(row),
                row,
                Math.min(model.steps() - 1, model.rows().get(row).step())));
    double vehicle =
        model.chain().blocks().stream().mapToDouble(b -> b.powerKw().largest()).max().orElse(0)
            / model.largestPowerKw();
    for (SoftLimit limit : model.chain().couplings().softLimits()) {
      double overrun = limit.overrun(values);
      for (int row : limit.rows()) {
        bounds.cap(row, (model.rows().get(row).cost().upper() + overrun) * vehicles + vehicle);
      }
    }
  }

  /**
   * The case's limits, narrowed around the continuum's value on each row that tracks a target.
   * Rounding is not the only error that builds up: a fleet's charges are only a sample, and do not
   * diffuse as the continuum's do. A gap stays if keeping it for the whole horizon costs less than
   * a switch.
   */
  private static Bounds course(Control control, RowSums rowSums) {
    FleetModel model = control.model();
    Bounds bounds = Bounds.limits(rowSums);
    double switchCost = model.chain().largestSwitchCost();
    for (int step = 0; step < model.steps(); step++) {
      for (int row : rowSums.decidedBy(step)) {
        double weight = rowSums.cost(row) instanceof QuadraticCost cost ? cost.weight() : 0;
        boolean holdsCourse = row >= model.rows().size();
        double centre = control.rowValue(rowSums.quantity(row), row, step) * rowSums.vehicles();
        if ((weight > 0 || holdsCourse) && !Double.isNaN(centre)) {
          double harmless = holdsCourse ? 0 : switchCost / (2 * weight * model.steps());
          bounds.narrow(row, centre, Math.max(0.5, harmless * rowSums.vehicles()));
        }
      }
    }
    return bounds;
  }

  @Override
  public void decide(Depot depot) {
    quotas.count(depot);
    for (Stage stage : depot.stages()) {
      int cells = stage.block().cells();
      for (int state = 0; state < stage.block().states(); state++) {
        round(stage, state / cells, state % cells);
      }
    }
    chooseAtRandom(depot);
    chooseByCharge(depot);
    Enforcement.enforce(depot, course, policy);
    Enforcement.enforce(depot, depot.limits(), policy);
  }

  private void round(Stage stage, int mode, int cell) {
    Block block = stage.block();
    int present = quotas.counts(block)[mode * block.cells() + cell];
    int[] arcs = block.arcsFrom(mode);
    int left = present;
    double dueLater = 0;
    for (int arc : arcs) {
      dueLater += present * policy.chances().at(stage, arc, cell);
    }
    // Where the policy empties a cell, remainders choose between switches but keep nobody back.
    int leaving = (int) Math.floor(dueLater + 1e-9);
    for (int arc : arcs) {
      double due = present * policy.chances().at(stage, arc, cell);
      dueLater -= due;
      long quota = due == 0 ? 0 : Math.round(due + remainders[block.scenarioArc(arc)]);
      if (due > 0 && dueLater < 1e-9) {
        quota = Math.max(quota, leaving - (present - left));
      }
      quota = Math.max(0, Math.min(left, quota));
      remainders[block.scenarioArc(arc)] += due - (double) quota;
      quotas.of(block)[arc * block.cells() + cell] = (int) quota;
      left -= (int) quota;
    }
  }

  /**
   * Choosing by charge keeps vehicles off the floor, but skews where in their cells they end, and
   * so which cells they drain into. Under a final distribution each of a cell's vehicles is as
   * likely as any to go. This is Knuth's selection sampling, which walks the fleet in the order of
   * its memory.
   */
  private void chooseAtRandom(Depot depot) {
    for (int vehicle : depot.present()) {
      Block block = depot.block(vehicle);
      if (block.group().finalDistribution().isEmpty()) {
        continue;
      }
      int mode = depot.previous(vehicle);
      int cell = depot.cell(vehicle);
      int place = (int) (random.nextDouble() * quotas.counts(block)[mode * block.cells() + cell]--);
      for (int arc : block.arcsFrom(mode)) {
        place -= quotas.of(block)[arc * block.cells() + cell];
        if (place < 0) {
          quotas.of(block)[arc * block.cells() + cell]--;
          depot.move(vehicle, block.to(arc));
          break;
        }
      }
    }
  }

  /** Fills the quotas that are left, which are those of groups with no final distribution. */
  private void chooseByCharge(Depot depot) {
    if (depot.stages().stream().allMatch(s -> s.block().group().finalDistribution().isPresent())) {
      return;
    }
    int[] order = depot.byUrgency();
    for (int vehicle : order) {
      offer(depot, vehicle, true);
    }
    for (int rank = order.length - 1; rank >= 0; rank--) {
      offer(depot, order[rank], false);
    }
  }

  private void offer(Depot depot, int vehicle, boolean faster) {
    if (depot.isSwitching(vehicle)) {
      return;
    }
    Block block = depot.block(vehicle);
    int cell = depot.cell(vehicle);
    for (int arc : block.arcsFrom(depot.previous(vehicle))) {
      int index = arc * block.cells() + cell;
      if (quotas.of(block)[index] > 0 && speedsUp[block.index()][index] == faster) {
        quotas.of(block)[index]--;
        depot.move(vehicle, block.to(arc));
        return;
      }
    }
  }
}
