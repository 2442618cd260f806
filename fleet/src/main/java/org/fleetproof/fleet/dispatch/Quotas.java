package org.fleetproof.fleet.dispatch;

import java.util.Arrays;
import java.util.List;
import org.fleetproof.model.discrete.Block;

/** How many vehicles are in each state as a step begins, and how many are to take each switch. */
final class Quotas {
  /** By block and state. */
  private final int[][] counts;

  /** By block, and by switch × cells + cell. */
  private final int[][] quotas;

  Quotas(List<Block> blocks) {
    counts = blocks.stream().map(block -> new int[block.states()]).toArray(int[][]::new);
    quotas = blocks.stream().map(b -> new int[b.arcs() * b.cells()]).toArray(int[][]::new);
  }

  void count(DispatchState state) {
    state.stages().forEach(stage -> Arrays.fill(counts(stage.block()), 0));
    for (int vehicle : state.present()) {
      Block block = state.block(vehicle);
      counts(block)[state.previous(vehicle) * block.cells() + state.cell(vehicle)]++;
    }
  }

  int[] counts(Block block) {
    return counts[block.index()];
  }

  int[] of(Block block) {
    return quotas[block.index()];
  }
}
