package org.fleetproof.model.simulation.internal.dispatch;

import java.util.List;
import java.util.SplittableRandom;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.simulation.internal.fleet.Bounds;
import org.fleetproof.model.simulation.internal.fleet.RowSums;

/**
 * Follows the policy without bias: what rounding leaves of N·p is carried to the next cell, and
 * from the last cell to the next step, so each switch is always within a vehicle of its due. Within
 * a cell the emptiest go to faster modes and the fullest to slower ones.
 */
public final class CarryRule implements Rule {
  private final FleetModel model;
  private final Policy policy;
  private final Bounds course;
  private final boolean[] speedsUp;
  private final double[] remainders;
  private final int[] counts;
  private final int[] quotas;

  private final SplittableRandom random;

  public CarryRule(Control control, RowSums rowSums, long seed) {
    random = new SplittableRandom(seed).split();
    model = control.model();
    policy = control.policy();
    course = course(control, rowSums);
    remainders = new double[model.arcs().size()];
    counts = new int[model.states()];
    quotas = new int[model.arcs().size() * model.cells()];
    speedsUp = new boolean[quotas.length];
    List<Mode> modes = model.scenario().modes();
    for (int index = 0; index < speedsUp.length; index++) {
      Arc arc = model.arcs().get(index / model.cells());
      double soc = model.grid().centre(index % model.cells());
      speedsUp[index] =
          modes.get(arc.to()).socPerHour().at(soc) > modes.get(arc.from()).socPerHour().at(soc);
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
        double weight = rowSums.row(row).cost() instanceof QuadraticCost cost ? cost.weight() : 0;
        boolean holdsCourse = row >= model.rows().size();
        double centre = control.rowValue(rowSums.row(row), row, step) * rowSums.vehicles();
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
    depot.count(counts);
    for (int state = 0; state < counts.length; state++) {
      round(depot, state / model.cells(), state % model.cells());
    }
    if (model.scenario().finalDistribution().isPresent()) {
      chooseAtRandom(depot);
    } else {
      chooseByCharge(depot);
    }
    Enforcement.enforce(depot, course, policy);
    Enforcement.enforce(depot, depot.limits(), policy);
  }

  private void round(Depot depot, int mode, int cell) {
    int present = counts[mode * model.cells() + cell];
    int[] arcs = depot.routes().arcsOut(mode);
    int left = present;
    double dueLater = 0;
    for (int arc : arcs) {
      dueLater += present * policy.chance(depot.step(), arc, cell);
    }
    // Where the policy empties a cell, remainders choose between switches but keep nobody back.
    int leaving = (int) Math.floor(dueLater + 1e-9);
    for (int arc : arcs) {
      double due = present * policy.chance(depot.step(), arc, cell);
      dueLater -= due;
      long quota = due == 0 ? 0 : Math.round(due + remainders[arc]);
      if (due > 0 && dueLater < 1e-9) {
        quota = Math.max(quota, leaving - (present - left));
      }
      quota = Math.max(0, Math.min(left, quota));
      remainders[arc] += due - (double) quota;
      quotas[arc * model.cells() + cell] = (int) quota;
      left -= (int) quota;
    }
  }

  /**
   * Choosing by charge keeps vehicles off the floor, but skews where in their cells they end, and
   * so which cells they drain into. Here each of a cell's vehicles is as likely as any to go. This
   * is Knuth's selection sampling, which walks the fleet in the order of its memory.
   */
  private void chooseAtRandom(Depot depot) {
    for (int vehicle = 0; vehicle < depot.vehicles(); vehicle++) {
      int mode = depot.previous(vehicle);
      int cell = depot.cell(vehicle);
      int place = (int) (random.nextDouble() * counts[mode * model.cells() + cell]--);
      for (int arc : depot.routes().arcsOut(mode)) {
        place -= quotas[arc * model.cells() + cell];
        if (place < 0) {
          quotas[arc * model.cells() + cell]--;
          depot.move(vehicle, model.arcs().get(arc).to());
          break;
        }
      }
    }
  }

  private void chooseByCharge(Depot depot) {
    int[] order = depot.bySoc();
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
    int cell = depot.cell(vehicle);
    for (int arc : depot.routes().arcsOut(depot.previous(vehicle))) {
      int index = arc * model.cells() + cell;
      if (quotas[index] > 0 && speedsUp[index] == faster) {
        quotas[index]--;
        depot.move(vehicle, model.arcs().get(arc).to());
        return;
      }
    }
  }
}
