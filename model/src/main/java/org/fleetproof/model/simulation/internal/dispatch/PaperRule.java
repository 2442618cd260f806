package org.fleetproof.model.simulation.internal.dispatch;

import java.util.Optional;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.simulation.internal.fleet.Arrivals;

/**
 * Section V of the paper. Of the N vehicles in a mode and cell, N·p take a switch: rounded down if
 * the mode entered has a maxShare, and up if not. Those longest in the mode go first.
 */
public final class PaperRule implements Rule {
  /** N·p this near to a whole number is that number, whichever way it is rounded. */
  private static final double WHOLE = 1e-9;

  private final FleetModel model;
  private final Policy policy;
  private final int[] counts;
  private final int[] quotas;
  private final int[] queue;
  private final int[] switched;

  public PaperRule(Control control, Arrivals arrivals) {
    model = control.model();
    policy = control.policy();
    counts = new int[model.states()];
    quotas = new int[model.arcs().size() * model.cells()];
    queue = arrivals.order();
    switched = new int[queue.length];
  }

  @Override
  public void decide(Depot depot) {
    depot.count(counts);
    round(depot.step());
    for (int vehicle : queue) {
      int cell = depot.cell(vehicle);
      for (int arc : depot.routes().arcsOut(depot.previous(vehicle))) {
        if (quotas[arc * model.cells() + cell] > 0) {
          quotas[arc * model.cells() + cell]--;
          depot.move(vehicle, model.arcs().get(arc).to());
          break;
        }
      }
    }
    callOffLastInFirst(depot);
    Enforcement.enforce(depot, depot.limits(), policy);
    requeue(depot);
  }

  private void round(int step) {
    for (int index = 0; index < model.arcs().size(); index++) {
      Arc arc = model.arcs().get(index);
      Optional<Series> maxShare = model.scenario().modes().get(arc.to()).maxShare();
      boolean capped = maxShare.isPresent() && model.grid().mean(maxShare.get(), step) < 1;
      for (int cell = 0; cell < model.cells(); cell++) {
        double wanted =
            counts[arc.from() * model.cells() + cell] * policy.chance(step, index, cell);
        quotas[index * model.cells() + cell] =
            (int) (capped ? Math.floor(wanted + WHOLE) : Math.ceil(wanted - WHOLE));
      }
    }
  }

  /** Transfers stop where a limit is reached, so those at the back of the queue stay. */
  private void callOffLastInFirst(Depot depot) {
    double excess = depot.excess(depot.limits());
    for (int place = queue.length - 1; excess > 0 && place >= 0; place--) {
      int vehicle = queue[place];
      if (depot.isSwitching(vehicle)
          && depot.excessAfter(depot.limits(), vehicle, depot.previous(vehicle)) < excess) {
        depot.move(vehicle, depot.previous(vehicle));
        excess = depot.excess(depot.limits());
      }
    }
  }

  private void requeue(Depot depot) {
    int staying = 0;
    int leaving = 0;
    for (int vehicle : queue) {
      if (depot.isSwitching(vehicle)) {
        switched[leaving++] = vehicle;
      } else {
        queue[staying++] = vehicle;
      }
    }
    System.arraycopy(switched, 0, queue, staying, leaving);
  }
}
