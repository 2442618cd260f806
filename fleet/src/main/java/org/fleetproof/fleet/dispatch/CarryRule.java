package org.fleetproof.fleet.dispatch;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.SoftLimit;
import org.fleetproof.model.discrete.Stage;

/**
 * Follows the policy without bias: what rounding leaves of N·p is carried to the next cell, and
 * from the last cell to the next step, so each switch is always within a vehicle of its due. Within
 * a cell the emptiest go to faster modes and the fullest to slower ones.
 */
public final class CarryRule implements Rule {
  private final Policy policy;
  private final Control control;
  private final int vehicles;
  private final double switchCost;

  /** By row, the most that a demand charge lets its sum be. */
  private final double[] peakCaps;

  private final Quotas quotas;

  /** By block, and by switch × cells + cell. */
  private final boolean[][] speedsUp;

  /** By the switch's position in a policy. */
  private final double[] remainders;

  private final SplittableRandom random;

  public CarryRule(Control control, int vehicles, long seed) {
    random = new SplittableRandom(seed).split();
    policy = control.policy();
    this.control = control;
    this.vehicles = vehicles;
    switchCost = control.model().chain().largestSwitchCost();
    peakCaps = peakCaps(control, vehicles);
    List<Block> blocks = control.model().chain().blocks();
    quotas = new Quotas(blocks);
    speedsUp = blocks.stream().map(CarryRule::speedsUp).toArray(boolean[][]::new);
    remainders = new double[blocks.stream().mapToInt(b -> b.policyArc(b.arcs())).max().orElse(0)];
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
  private static double[] peakCaps(Control control, int vehicles) {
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
    double[] caps = new double[values.length];
    Arrays.fill(caps, Double.POSITIVE_INFINITY);
    for (SoftLimit limit : model.chain().couplings().softLimits()) {
      double overrun = limit.overrun(values);
      for (int row : limit.rows()) {
        caps[row] = (model.chain().couplings().cost(row).upper() + overrun) * vehicles + vehicle;
      }
    }
    return caps;
  }

  /**
   * Narrows the bounds of a row that tracks a target around the continuum's value. Rounding is not
   * the only error that builds up: a fleet's charges are only a sample, and do not diffuse as the
   * continuum's do. A gap stays if keeping it for the whole horizon costs less than a switch.
   */
  private void followContinuum(StepRow row, int step) {
    FleetModel model = control.model();
    boolean continued = row.index == StepRow.CONTINUED;
    double weight =
        continued ? 0 : StepRow.trackingWeight(model.chain().couplings().cost(row.index));
    double centre = control.rowValue(row.quantity, row.index, step) * vehicles;
    if ((weight > 0 || continued) && !Double.isNaN(centre)) {
      double harmless = continued ? 0 : switchCost / (2 * weight * model.steps());
      row.narrow(centre, Math.max(0.5, harmless * vehicles));
    }
    if (!continued) {
      row.cap(peakCaps[row.index]);
    }
  }

  @Override
  public void decide(DispatchState state) {
    quotas.count(state);
    for (Stage stage : state.stages()) {
      int cells = stage.block().cells();
      for (int index = 0; index < stage.block().states(); index++) {
        round(stage, index / cells, index % cells);
      }
    }
    chooseAtRandom(state);
    chooseByCharge(state);
    state.rows().forEach(row -> followContinuum(row, state.step()));
    Enforcement.enforce(state, policy);
    state.rows().forEach(StepRow::release);
    Enforcement.enforce(state, policy);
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
      long quota = due == 0 ? 0 : Math.round(due + remainders[block.policyArc(arc)]);
      if (due > 0 && dueLater < 1e-9) {
        quota = Math.max(quota, leaving - (present - left));
      }
      quota = Math.max(0, Math.min(left, quota));
      remainders[block.policyArc(arc)] += due - (double) quota;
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
  private void chooseAtRandom(DispatchState state) {
    for (int vehicle : state.present()) {
      Block block = state.block(vehicle);
      if (block.group().finalDistribution().isEmpty()) {
        continue;
      }
      int mode = state.previous(vehicle);
      int cell = state.cell(vehicle);
      int place = (int) (random.nextDouble() * quotas.counts(block)[mode * block.cells() + cell]--);
      for (int arc : block.arcsFrom(mode)) {
        place -= quotas.of(block)[arc * block.cells() + cell];
        if (place < 0) {
          quotas.of(block)[arc * block.cells() + cell]--;
          state.move(vehicle, block.to(arc));
          break;
        }
      }
    }
  }

  /** Fills the quotas that are left, which are those of groups with no final distribution. */
  private void chooseByCharge(DispatchState state) {
    if (state.stages().stream().allMatch(s -> s.block().group().finalDistribution().isPresent())) {
      return;
    }
    int[] order = state.byUrgency();
    for (int vehicle : order) {
      offer(state, vehicle, true);
    }
    for (int rank = order.length - 1; rank >= 0; rank--) {
      offer(state, order[rank], false);
    }
  }

  private void offer(DispatchState state, int vehicle, boolean faster) {
    if (state.isSwitching(vehicle)) {
      return;
    }
    Block block = state.block(vehicle);
    int cell = state.cell(vehicle);
    for (int arc : block.arcsFrom(state.previous(vehicle))) {
      int index = arc * block.cells() + cell;
      if (quotas.of(block)[index] > 0 && speedsUp[block.index()][index] == faster) {
        quotas.of(block)[index]--;
        state.move(vehicle, block.to(arc));
        return;
      }
    }
  }
}
