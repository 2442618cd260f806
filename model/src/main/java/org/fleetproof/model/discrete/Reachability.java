package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the states that some policy can put a vehicle in. The others would leave no interior. */
final class Reachability {
  private Reachability() {}

  /** The reachable states of each stage. */
  static List<BitSet> of(Chain chain) {
    List<BitSet> reachable = new ArrayList<>();
    BitSet states = new BitSet();
    for (Stage stage : chain.stages()) {
      for (int state = stage.inflow().first(); state < stage.inflow().end(); state++) {
        states.set(state, states.get(state) || stage.inflow().at(state) > 0);
      }
      reachable.add(states);
      states = stage.isLast() ? new BitSet() : next(stage.block(), states);
    }
    return reachable;
  }

  private static BitSet next(Block block, BitSet before) {
    int cells = block.cells();
    BitSet next = new BitSet();
    for (int mode = 0; mode < block.modes(); mode++) {
      BitSet occupied = before.get(mode * cells, (mode + 1) * cells);
      for (int arc = 0; arc < block.arcs(); arc++) {
        if (block.to(arc) == mode) {
          occupied.or(before.get(block.from(arc) * cells, (block.from(arc) + 1) * cells));
        }
      }
      int offset = mode * cells;
      moved(block.transport(mode), occupied).stream().forEach(cell -> next.set(offset + cell));
    }
    return next;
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
