package org.fleetproof.fleet.dispatch;

import java.util.Optional;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.scenario.Series;

/**
 * Section V of the paper. Of the N vehicles in a mode and cell, N·p take a switch: rounded down if
 * the mode entered has a maxShare, and up if not. Those longest in the mode go first.
 */
public final class PaperRule implements Rule {
  /** N·p this near to a whole number is that number, whichever way it is rounded. */
  private static final double WHOLE = 1e-9;

  private final Policy policy;
  private final Quotas quotas;
  private final int[] queue;
  private final int[] switched;

  public PaperRule(Control control, Arrivals arrivals) {
    policy = control.policy();
    quotas = new Quotas(control.model().chain().blocks());
    queue = arrivals.order();
    switched = new int[queue.length];
  }

  @Override
  public void decide(DispatchState state) {
    quotas.count(state);
    state.stages().forEach(this::round);
    for (int vehicle : queue) {
      if (state.isPresent(vehicle)) {
        offer(state, vehicle);
      }
    }
    callOffLastInFirst(state);
    Enforcement.enforce(state, policy);
    requeue(state);
  }

  private void offer(DispatchState state, int vehicle) {
    Block block = state.block(vehicle);
    for (int arc : block.arcsFrom(state.previous(vehicle))) {
      int index = arc * block.cells() + state.cell(vehicle);
      if (quotas.of(block)[index] > 0) {
        quotas.of(block)[index]--;
        state.move(vehicle, block.to(arc));
        return;
      }
    }
  }

  private void round(Stage stage) {
    Block block = stage.block();
    for (int arc = 0; arc < block.arcs(); arc++) {
      Optional<Series> maxShare = block.group().modes().get(block.to(arc)).maxShare();
      boolean capped = block.grid().mean(maxShare, stage.step(), 1) < 1;
      for (int cell = 0; cell < block.cells(); cell++) {
        double wanted =
            quotas.counts(block)[block.from(arc) * block.cells() + cell]
                * policy.chances().at(stage, arc, cell);
        quotas.of(block)[arc * block.cells() + cell] =
            (int) (capped ? Math.floor(wanted + WHOLE) : Math.ceil(wanted - WHOLE));
      }
    }
  }

  /** Transfers stop where a limit is reached, so those at the back of the queue stay. */
  private void callOffLastInFirst(DispatchState state) {
    double excess = state.excess();
    for (int place = queue.length - 1; excess > 0 && place >= 0; place--) {
      int vehicle = queue[place];
      if (state.isSwitching(vehicle) && state.addedExcess(vehicle, state.previous(vehicle)) < 0) {
        state.move(vehicle, state.previous(vehicle));
        excess = state.excess();
      }
    }
  }

  private void requeue(DispatchState state) {
    int staying = 0;
    int leaving = 0;
    for (int vehicle : queue) {
      if (state.isSwitching(vehicle)) {
        switched[leaving++] = vehicle;
      } else {
        queue[staying++] = vehicle;
      }
    }
    System.arraycopy(switched, 0, queue, staying, leaving);
  }
}
