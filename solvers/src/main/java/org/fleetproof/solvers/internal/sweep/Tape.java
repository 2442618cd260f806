package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Weights;
import org.fleetproof.model.scenario.Timing;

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

  /** A row for each chosen coupling row: its weights, over the nodes that it reads. */
  final SparseRows sums = new SparseRows();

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

  private final Sweep sweep;
  private final FleetModel model;
  private final DMatrixSparseCSC[] transports;
  private final Layer before;
  private final Layer after;
  private final double[] conductances;
  private final int[] counts;
  private double negligible;

  Tape(Sweep sweep) {
    this.sweep = sweep;
    model = sweep.model;
    firstPolicy = new int[model.steps() + 2];
    firstTransport = new int[model.steps() + 2];
    firstEdge = new int[model.steps() + 2];
    firstSum = new int[model.steps() + 2];
    transports = new DMatrixSparseCSC[model.modes()];
    Arrays.setAll(transports, mode -> model.transport(mode).matrix());
    before = new Layer(model.states());
    after = new Layer(model.states());
    counts = new int[model.states()];
    conductances = new double[model.modes()];
  }

  /** Records the last response. States that hold no more than a negligible share are left out. */
  void record(int[] rows, int count, double damping, double negligible) {
    this.negligible = negligible;
    policy.clear();
    transport.clear();
    edges.clear();
    sums.clear();
    switchedFrom.clear();
    carriedFrom.clear();
    before.clear();
    sweep.replay();
    int cells = model.cells();
    for (int state = 0; state < model.states(); state++) {
      double share = sweep.shares[0][state / cells][state % cells + 1];
      if (share > negligible) {
        before.enter(state / cells, state, share);
        carriedFrom.endRow();
      }
    }
    boolean applied = model.timing() == Timing.APPLIED;
    for (int step = 0; step < model.steps(); step++) {
      recordSwitches(step, damping);
      recordSums(step, rows, count, applied ? after : before);
      recordTransport();
      transpose(step);
      firstPolicy[step + 1] = policy.rows();
      firstTransport[step + 1] = transport.rows();
      firstEdge[step + 1] = edges.rows();
    }
    firstPolicy[model.steps() + 1] = policy.rows() + before.size;
    recordSums(model.steps(), rows, count, before);
  }

  private void recordSwitches(int step, double damping) {
    after.clear();
    for (int mode = 0; mode < model.modes(); mode++) {
      sweep.point(step, mode);
    }
    for (int node = 0; node < before.size; node++) {
      int mode = before.modes[node];
      int cell = before.states[node] - mode * model.cells();
      recordCell(step, mode, cell, before.reach[node], damping);
    }
  }

  /**
   * A cell's options act like resistors that meet in one point. A switch in use has the resistance
   * 2·stiffness and staying, if in use, has none. An option out of use would have infinite
   * resistance; damping gives it its distance from being used, divided by the damping.
   */
  private void recordCell(int step, int mode, int cell, double reach, double damping) {
    double share = sweep.shares[step][mode][cell + 1];
    Choice[] choices = sweep.choices[mode];
    double staying = sweep.expected[step][mode][cell + 1];
    double level = 0;
    double steepest = 0;
    for (Choice choice : choices) {
      level =
          Math.max(
              level,
              choice.gain(staying, cell + 1) - 2 * choice.stiffness * choice.chances[cell + 1]);
      steepest = Math.max(steepest, choice.slope);
    }
    double total = 0;
    for (int option = 0; option < choices.length; option++) {
      Choice choice = choices[option];
      double slack = Math.max(0, level - choice.gain(staying, cell + 1));
      conductances[option] = damping / (2 * choice.stiffness * damping + slack);
      total += conductances[option];
    }
    // The star of resistors as a mesh: staying has the conductance damping / level.
    double perConductance = 1 / (damping + level * total);
    double remaining = 1;
    for (int option = 0; option < choices.length; option++) {
      Choice choice = choices[option];
      double weight = conductances[option] * perConductance;
      double chance = choice.chances[cell + 1];
      remaining -= chance;
      link(choice.arc.to(), cell, chance, reach);
      addEdge(choice.arc.to(), mode, cell, share * weight * damping, steepest);
      for (int other = 0; level > 0 && other < option; other++) {
        addEdge(
            choice.arc.to(),
            choices[other].arc.to(),
            cell,
            share * weight * conductances[other] * level,
            steepest);
      }
    }
    link(mode, cell, remaining, reach);
    policy.endRow();
  }

  private void link(int mode, int cell, double chance, double reach) {
    if (chance * reach > negligible) {
      policy.add(after.enter(mode, mode * model.cells() + cell, chance * reach), chance);
    }
  }

  private void addEdge(int firstMode, int secondMode, int cell, double weight, double steepest) {
    if (weight > negligible * steepest) {
      double root = Math.sqrt(weight);
      double reach = weight / steepest;
      edges.add(after.enter(firstMode, firstMode * model.cells() + cell, reach), root);
      edges.add(after.enter(secondMode, secondMode * model.cells() + cell, reach), -root);
      edges.endRow();
    }
  }

  private void recordSums(int step, int[] rows, int count, Layer read) {
    while (sums.rows() < count && rows[sums.rows()] < sweep.firstRow[step + 1]) {
      Weights weights = model.rows().get(rows[sums.rows()]).weights();
      for (int state = weights.first(); state < weights.end(); state++) {
        if (read.nodes[state] >= 0 && weights.at(state) != 0) {
          sums.add(read.nodes[state], weights.at(state));
        }
      }
      sums.endRow();
    }
    firstSum[step + 1] = sums.rows();
  }

  private void recordTransport() {
    before.clear();
    for (int node = 0; node < after.size; node++) {
      int mode = after.modes[node];
      int offset = mode * model.cells();
      int cell = after.states[node] - offset;
      DMatrixSparseCSC matrix = transports[mode];
      for (int entry = matrix.col_idx[cell]; entry < matrix.col_idx[cell + 1]; entry++) {
        double reach = matrix.nz_values[entry] * after.reach[node];
        if (reach > negligible) {
          transport.add(
              before.enter(mode, offset + matrix.nz_rows[entry], reach), matrix.nz_values[entry]);
        }
      }
      transport.endRow();
    }
  }

  private void transpose(int step) {
    Arrays.fill(counts, 0, after.size, 0);
    policy.countColumns(firstPolicy[step], counts);
    edges.countColumns(firstEdge[step], counts);
    switchedFrom.openRows(after.size, counts);
    switchedFrom.place(policy, firstPolicy[step], 0, counts);
    switchedFrom.place(edges, firstEdge[step], model.states() + firstEdge[step], counts);
    Arrays.fill(counts, 0, before.size, 0);
    transport.countColumns(firstTransport[step], counts);
    carriedFrom.openRows(before.size, counts);
    carriedFrom.place(transport, firstTransport[step], 0, counts);
  }

  /** The nodes of one layer, numbered as they are first reached. */
  private static final class Layer {
    final int[] nodes;
    final int[] states;
    final int[] modes;

    /** The share that is there, or that an edge could bring there. */
    final double[] reach;

    int size;

    Layer(int capacity) {
      nodes = new int[capacity];
      Arrays.fill(nodes, -1);
      states = new int[capacity];
      modes = new int[capacity];
      reach = new double[capacity];
    }

    int enter(int mode, int state, double share) {
      int node = nodes[state];
      if (node < 0) {
        node = size++;
        nodes[state] = node;
        states[node] = state;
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
