package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.Weights;
import org.jspecify.annotations.Nullable;

/** Records some steps of a sweep's last replay on a {@link Tape}. */
final class Recorder {
  final Tape tape;

  /** The before nodes of the first step recorded. */
  final Layer border;

  /** For each block its first state among those of all blocks, and then their number. */
  final int[] firstState;

  private final Sweep sweep;
  private final BlockSweep[] blocks;

  /** For each step and the end, the blocks that have a stage there. */
  private final int[][] present;

  private final Layer before;
  private final Layer after;
  private final SwitchRecorder switches;
  private double negligible;

  Recorder(Sweep sweep) {
    this.sweep = sweep;
    blocks = sweep.blocks;
    firstState = new int[blocks.length + 1];
    int modes = 0;
    for (int index = 0; index < blocks.length; index++) {
      firstState[index + 1] = firstState[index] + blocks[index].block.states();
      modes = Math.max(modes, blocks[index].block.modes());
    }
    present = new int[sweep.model.steps() + 2][];
    Arrays.setAll(present, this::blocksAt);
    int states = firstState[blocks.length];
    tape = new Tape(sweep.model.steps() + 1, states);
    border = new Layer(states);
    before = new Layer(states);
    after = new Layer(states);
    switches = new SwitchRecorder(tape, before, after, modes);
  }

  private int[] blocksAt(int step) {
    int[] found = new int[blocks.length];
    int count = 0;
    for (int index = 0; index < blocks.length; index++) {
      if (blocks[index].block.firstStep() <= step && step <= blocks[index].block.endStep()) {
        found[count++] = index;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Sets the damping, and the share up to which a state is left out. */
  void set(double damping, double negligibleShare) {
    negligible = negligibleShare;
    switches.set(damping, negligibleShare);
  }

  /** Records a stretch, and the sums of its rows among those chosen. */
  void record(Stretch stretch, int[] rows) {
    int firstStep = stretch.firstStep();
    enterBorder(border, firstStep);
    enterBorder(before, firstStep);
    tape.begin(before.size);
    for (int step = firstStep; step < stretch.endStep(); step++) {
      recordSwitches(step);
      recordSums(step, rows, stretch);
      recordTransport(step);
      tape.endStep(after.size, before.size);
    }
  }

  /** Adds the values of later steps, which are read like rows where the tape ends. */
  void finish(CarriedValues later) {
    for (int combination = 0; combination < later.rank(); combination++) {
      for (int node = 0; node < before.size; node++) {
        tape.sumsBefore.add(node, later.at(combination, before.states[node]));
      }
      tape.sumsBefore.endRow();
      tape.sumsAfter.endRow();
    }
    tape.end();
  }

  /** Earlier shifts may have moved a cell's vehicles to any mode. */
  private void enterBorder(Layer layer, int step) {
    layer.clear();
    for (int index : present[step]) {
      Block block = blocks[index].block;
      double[][] shares = blocks[index].shares[step - block.firstStep()];
      for (int cell = 0; cell < block.cells(); cell++) {
        double total = 0;
        for (double[] ofMode : shares) {
          total += ofMode[cell + 1];
        }
        for (int mode = 0; total > negligible && mode < shares.length; mode++) {
          double reach = step > block.firstStep() ? total : shares[mode][cell + 1];
          layer.reach[firstState[index] + mode * block.cells() + cell] = reach;
        }
      }
    }
    number(layer, step);
  }

  private void number(Layer layer, int step) {
    for (int index : present[step]) {
      layer.number(firstState[index], firstState[index + 1]);
    }
  }

  private void recordSwitches(int step) {
    after.clear();
    for (int index : present[step]) {
      int k = step - blocks[index].block.firstStep();
      if (step < blocks[index].block.endStep()) {
        blocks[index].point(k, sweep.proximal());
      }
      switches.record(blocks[index], k, firstState[index]);
    }
    number(after, step);
    tape.policy.renameColumns(tape.firstPolicy[tape.steps], after.nodes);
    tape.edges.renameColumns(tape.firstEdge[tape.steps], after.nodes);
  }

  private void recordSums(int step, int[] rows, Stretch stretch) {
    List<CouplingRow> all = sweep.model.rows();
    for (int at = stretch.firstRow() + tape.sumsBefore.rows();
        at < stretch.endRow() && all.get(rows[at]).step() == step;
        at++) {
      for (int index : present[step]) {
        int k = step - blocks[index].block.firstStep();
        recordSum(
            blocks[index].before[k].weightsOf(rows[at]),
            firstState[index],
            before,
            tape.sumsBefore);
        recordSum(
            blocks[index].after[k].weightsOf(rows[at]), firstState[index], after, tape.sumsAfter);
      }
      tape.sumsBefore.endRow();
      tape.sumsAfter.endRow();
    }
  }

  private static void recordSum(
      @Nullable Weights weights, int offset, Layer read, SparseRows sums) {
    if (weights == null) {
      return;
    }
    for (int state = weights.first(); state < weights.end(); state++) {
      if (read.reach[offset + state] > 0 && weights.at(state) != 0) {
        sums.add(read.nodes[offset + state], weights.at(state));
      }
    }
  }

  private void recordTransport(int step) {
    before.clear();
    for (int index : present[step]) {
      Block block = blocks[index].block;
      for (int mode = 0; mode < block.modes(); mode++) {
        recordTransport(
            block.transport(mode).sharedMatrix(), firstState[index] + mode * block.cells());
      }
    }
    for (int index : present[step + 1]) {
      Weights inflow = blocks[index].stages[step + 1 - blocks[index].block.firstStep()].inflow();
      for (int state = inflow.first(); state < inflow.end(); state++) {
        before.reach[firstState[index] + state] += inflow.at(state);
      }
    }
    number(before, step + 1);
    tape.transport.renameColumns(tape.firstTransport[tape.steps], before.nodes);
  }

  private void recordTransport(DMatrixSparseCSC matrix, int offset) {
    for (int cell = 0; cell < matrix.numCols; cell++) {
      double reach = after.reach[offset + cell];
      if (reach > 0) {
        for (int entry = matrix.col_idx[cell]; entry < matrix.col_idx[cell + 1]; entry++) {
          double fraction = matrix.nz_values[entry];
          if (fraction * reach > negligible) {
            before.reach[offset + matrix.nz_rows[entry]] += fraction * reach;
            tape.transport.add(offset + matrix.nz_rows[entry], fraction);
          }
        }
        tape.transport.endRow();
      }
    }
  }
}
