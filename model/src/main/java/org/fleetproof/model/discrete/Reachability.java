package org.fleetproof.model.discrete;

import java.util.BitSet;

/** Finds the states that some policy can put a vehicle in. The others would leave no interior. */
final class Reachability {
  private Reachability() {}

  /** The set of {@code step * states + state}, for the steps from 0 to the end. */
  static BitSet of(FleetModel model) {
    int cells = model.cells();
    int states = model.states();
    BitSet reachable = new BitSet();
    double[] initial = model.initialShares();
    for (int state = 0; state < states; state++) {
      reachable.set(state, initial[state] > 0);
    }
    for (int step = 0; step < model.steps(); step++) {
      BitSet before = reachable.get(step * states, (step + 1) * states);
      for (int mode = 0; mode < model.modes(); mode++) {
        BitSet occupied = before.get(mode * cells, (mode + 1) * cells);
        for (Arc arc : model.arcs()) {
          if (arc.to() == mode) {
            occupied.or(before.get(arc.from() * cells, (arc.from() + 1) * cells));
          }
        }
        int offset = (step + 1) * states + mode * cells;
        moved(model.transport(mode), occupied).stream()
            .forEach(cell -> reachable.set(offset + cell));
      }
    }
    return reachable;
  }

  private static BitSet moved(Transport transport, BitSet start) {
    BitSet occupied = start;
    for (int substep = 0; substep < transport.substeps(); substep++) {
      BitSet next = new BitSet();
      for (int cell = occupied.nextSetBit(0); cell >= 0; cell = occupied.nextSetBit(cell + 1)) {
        if (transport.down(cell) > 0) {
          next.set(cell - 1);
        }
        if (transport.stay(cell) > 0) {
          next.set(cell);
        }
        if (transport.up(cell) > 0) {
          next.set(cell + 1);
        }
      }
      occupied = next;
    }
    return occupied;
  }
}
