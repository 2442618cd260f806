package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Weights;

/**
 * A sweep linearised at its last response, as sparse matrices over the states that hold vehicles.
 * Most of the grid is empty under any one policy, and is left out.
 *
 * <p>Each step has three layers. <em>Before</em> nodes are states as it begins and <em>after</em>
 * nodes are states once its switches are made. An <em>edge</em> joins two after nodes between which
 * a cell's vehicles would shift if the values there changed.
 */
final class Tape {
  /** A row for each before node: its chances, over the after nodes of its step. */
  final SparseRows policy = new SparseRows();

  /** A row for each after node: its transport, over the before nodes of the next step. */
  final SparseRows transport = new SparseRows();

  /** A row for each edge: ±√(shift per unit of value), over the after nodes of its step. */
  final SparseRows edges = new SparseRows();

  /** A row for each chosen coupling row: its weights over the before nodes of its step. */
  final SparseRows sumsBefore = new SparseRows();

  /** The same over the after nodes. */
  final SparseRows sumsAfter = new SparseRows();

  /**
   * The transposes of {@link #policy} and {@link #edges} side by side, a row for each after node.
   * Edge e is the column states + e. Storing transposes pays: adding into scattered rows stalls on
   * the row that was just written, and took four times as long as reading from them.
   */
  final SparseRows switchedFrom = new SparseRows();

  /** The transpose of {@link #transport}, a row for each before node. */
  final SparseRows carriedFrom = new SparseRows();

  /** For each step and the end, its first row in the matrix of that name; then their number. */
  final int[] firstPolicy;

  final int[] firstTransport;
  final int[] firstEdge;
  final int[] firstSum;

  /** The states of all blocks. */
  final int states;

  private final Sweep sweep;
  private final int steps;
  private final int[] firstState;
  private final Layer before;
  private final Layer after;
  private final double[] conductances;
  private final double[] slacks;
  private final int[] counts;
  private double negligible;

  Tape(Sweep sweep) {
    this.sweep = sweep;
    steps = sweep.model.steps();
    firstPolicy = new int[steps + 2];
    firstTransport = new int[steps + 2];
    firstEdge = new int[steps + 2];
    firstSum = new int[steps + 2];
    firstState = new int[sweep.blocks.length + 1];
    int modes = 0;
    for (int index = 0; index < sweep.blocks.length; index++) {
      firstState[index + 1] = firstState[index] + sweep.blocks[index].block.states();
      modes = Math.max(modes, sweep.blocks[index].block.modes());
    }
    states = firstState[sweep.blocks.length];
    before = new Layer(states);
    after = new Layer(states);
    counts = new int[states];
    conductances = new double[modes];
    slacks = new double[modes];
  }

  /** Records the last response. States that hold no more than a negligible share are left out. */
  void record(int[] rows, int count, double damping, double negligible) {
    this.negligible = negligible;
    List.of(policy, transport, edges, sumsBefore, sumsAfter, switchedFrom, carriedFrom)
        .forEach(SparseRows::clear);
    before.clear();
    sweep.replay();
    for (int step = 0; step <= steps; step++) {
      beginStep(step);
      if (step > 0) {
        transposeTransport(step - 1);
      }
      while (carriedFrom.rows() < policy.rows() + before.size) {
        carriedFrom.endRow();
      }
      recordSwitches(step, damping);
      recordSums(step, rows, count);
      transposeSwitches(step);
      recordTransport();
      firstPolicy[step + 1] = policy.rows();
      firstTransport[step + 1] = transport.rows();
      firstEdge[step + 1] = edges.rows();
    }
  }

  /** Enters what flows in, and points each block's choices at the step. */
  private void beginStep(int step) {
    for (int index = 0; index < sweep.blocks.length; index++) {
      BlockSweep block = sweep.blocks[index];
      int k = step - block.block.firstStep();
      if (k >= 0 && k < block.stages.length - 1) {
        block.point(k, sweep.proximal());
        Weights inflow = block.stages[k].inflow();
        for (int state = inflow.first(); state < inflow.end(); state++) {
          if (inflow.at(state) > negligible) {
            before.enter(
                index, state / block.block.cells(), firstState[index] + state, inflow.at(state));
          }
        }
      }
    }
  }

  private void recordSwitches(int step, double damping) {
    after.clear();
    for (int node = 0; node < before.size; node++) {
      int index = before.blocks[node];
      Block block = sweep.blocks[index].block;
      if (step < block.endStep()) {
        int mode = before.modes[node];
        int cell = before.states[node] - state(index, mode, 0);
        recordCell(index, step - block.firstStep(), mode, cell, before.reach[node], damping);
      }
      policy.endRow();
    }
  }

  private int state(int block, int mode, int cell) {
    return firstState[block] + mode * sweep.blocks[block].block.cells() + cell;
  }

  /**
   * * A cell's options act like resistors that meet in one point. A switch in use has the
   * resistance 2·stiffness and staying, if in use, has none. An option out of use would have
   * infinite resistance; damping gives it its distance from being used, divided by the damping.
   */
  private void recordCell(int block, int k, int mode, int cell, double reach, double damping) {
    double share = sweep.blocks[block].shares[k][mode][cell + 1];
    double staying = sweep.blocks[block].expected[k][mode][cell + 1];
    Option[] options = sweep.blocks[block].choices[mode].options;
    double remaining = 1;
    double level = 0;
    double steepest = 0;
    for (int index = 0; index < options.length; index++) {
      Option option = options[index];
      slacks[index] = -option.marginalGain(staying, cell + 1);
      remaining -= option.chances[cell + 1];
      level = Math.max(level, -slacks[index]);
      steepest = Math.max(steepest, option.slope);
    }
    level = remaining < 1e-9 ? level : 0;
    double total = 0;
    for (int index = 0; index < options.length; index++) {
      Option option = options[index];
      double slack = option.chances[cell + 1] > 0 ? 0 : Math.max(0, level + slacks[index]);
      conductances[index] = damping / (2 * option.stiffness(cell + 1) * damping + slack);
      total += conductances[index];
    }
    // The star of resistors as a mesh: staying has the conductance damping / level.
    double perConductance = 1 / (damping + level * total);
    for (int index = 0; index < options.length; index++) {
      Option option = options[index];
      double weight = share * conductances[index] * perConductance;
      link(block, option.to, cell, option.chances[cell + 1], reach);
      addEdge(block, option.to, mode, cell, weight * damping, steepest);
      for (int other = 0; level > 0 && other < index; other++) {
        addEdge(
            block,
            option.to,
            options[other].to,
            cell,
            weight * conductances[other] * level,
            steepest);
      }
    }
    link(block, mode, cell, remaining, reach);
  }

  private void link(int block, int mode, int cell, double chance, double reach) {
    if (chance * reach > negligible) {
      policy.add(after.enter(block, mode, state(block, mode, cell), chance * reach), chance);
    }
  }

  private void addEdge(int block, int first, int second, int cell, double weight, double steepest) {
    if (weight > negligible * steepest) {
      double root = Math.sqrt(weight);
      double reach = weight / steepest;
      edges.add(after.enter(block, first, state(block, first, cell), reach), root);
      edges.add(after.enter(block, second, state(block, second, cell), reach), -root);
      edges.endRow();
    }
  }

  private void recordSums(int step, int[] rows, int count) {
    List<CouplingRow> all = sweep.model.rows();
    while (sumsBefore.rows() < count && all.get(rows[sumsBefore.rows()]).step() == step) {
      int row = rows[sumsBefore.rows()];
      for (int index = 0; index < sweep.blocks.length; index++) {
        BlockSweep block = sweep.blocks[index];
        int k = step - block.block.firstStep();
        if (k >= 0 && k < block.stages.length) {
          recordSum(block.stages[k].before(), row, firstState[index], before, sumsBefore);
          recordSum(block.stages[k].after(), row, firstState[index], after, sumsAfter);
        }
      }
      sumsBefore.endRow();
      sumsAfter.endRow();
    }
    firstSum[step + 1] = sumsBefore.rows();
  }

  private static void recordSum(
      List<Reading> readings, int row, int offset, Layer read, SparseRows sums) {
    for (Reading reading : readings) {
      Weights weights = reading.weights();
      for (int state = weights.first(); reading.row() == row && state < weights.end(); state++) {
        if (read.nodes[offset + state] >= 0 && weights.at(state) != 0) {
          sums.add(read.nodes[offset + state], weights.at(state));
        }
      }
    }
  }

  private void recordTransport() {
    before.clear();
    for (int node = 0; node < after.size; node++) {
      int block = after.blocks[node];
      int mode = after.modes[node];
      int offset = state(block, mode, 0);
      int cell = after.states[node] - offset;
      DMatrixSparseCSC matrix = sweep.blocks[block].block.transport(mode).sharedMatrix();
      for (int entry = matrix.col_idx[cell]; entry < matrix.col_idx[cell + 1]; entry++) {
        double reach = matrix.nz_values[entry] * after.reach[node];
        if (reach > negligible) {
          transport.add(
              before.enter(block, mode, offset + matrix.nz_rows[entry], reach),
              matrix.nz_values[entry]);
        }
      }
      transport.endRow();
    }
  }

  private void transposeSwitches(int step) {
    Arrays.fill(counts, 0, after.size, 0);
    policy.countColumns(firstPolicy[step], counts);
    edges.countColumns(firstEdge[step], counts);
    switchedFrom.openRows(after.size, counts);
    switchedFrom.place(policy, firstPolicy[step], 0, counts);
    switchedFrom.place(edges, firstEdge[step], states + firstEdge[step], counts);
  }

  private void transposeTransport(int step) {
    Arrays.fill(counts, 0, before.size, 0);
    transport.countColumns(firstTransport[step], counts);
    carriedFrom.openRows(before.size, counts);
    carriedFrom.place(transport, firstTransport[step], 0, counts);
  }

  /** The nodes of one layer, numbered as they are first reached. */
  private static final class Layer {
    final int[] nodes;
    final int[] states;
    final int[] blocks;
    final int[] modes;

    /** The share that is there, or that an edge could bring there. */
    final double[] reach;

    int size;

    Layer(int capacity) {
      nodes = new int[capacity];
      Arrays.fill(nodes, -1);
      states = new int[capacity];
      blocks = new int[capacity];
      modes = new int[capacity];
      reach = new double[capacity];
    }

    int enter(int block, int mode, int state, double share) {
      int node = nodes[state];
      if (node < 0) {
        node = size++;
        nodes[state] = node;
        states[node] = state;
        blocks[node] = block;
        modes[node] = mode;
        reach[node] = 0;
      }
      reach[node] += share;
      return node;
    }

    void clear() {
      while (size > 0) {
        nodes[states[--size]] = -1;
      }
    }
  }
}
