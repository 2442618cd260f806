package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import java.util.List;

/**
 * Some steps of a sweep, linearised at its last response, as sparse matrices over the states that
 * hold vehicles. Most of the grid is empty under any one policy, and is left out.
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

  /** A row for each variable of the segment: its weights over the before nodes of its step. */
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

  /** For each step and their end, its first row in the matrix of that name; then their number. */
  final int[] firstPolicy;

  final int[] firstTransport;
  final int[] firstEdge;
  final int[] firstSum;

  /** The states of all blocks. */
  final int states;

  /** The number of steps recorded. */
  int steps;

  private final int[] counts;

  Tape(int mostSteps, int states) {
    this.states = states;
    firstPolicy = new int[mostSteps + 2];
    firstTransport = new int[mostSteps + 2];
    firstEdge = new int[mostSteps + 2];
    firstSum = new int[mostSteps + 2];
    counts = new int[states];
  }

  /** Starts afresh, from so many before nodes. */
  void begin(int beforeNodes) {
    steps = 0;
    for (SparseRows matrix :
        List.of(policy, transport, edges, sumsBefore, sumsAfter, switchedFrom, carriedFrom)) {
      matrix.clear();
    }
    for (int node = 0; node < beforeNodes; node++) {
      carriedFrom.endRow();
    }
  }

  /** Closes the step whose rows have been written, and transposes them. */
  void endStep(int afterNodes, int nextNodes) {
    Arrays.fill(counts, 0, afterNodes, 0);
    policy.countColumns(firstPolicy[steps], counts);
    edges.countColumns(firstEdge[steps], counts);
    switchedFrom.openRows(afterNodes, counts);
    switchedFrom.place(policy, firstPolicy[steps], 0, counts);
    switchedFrom.place(edges, firstEdge[steps], states + firstEdge[steps], counts);

    Arrays.fill(counts, 0, nextNodes, 0);
    transport.countColumns(firstTransport[steps], counts);
    carriedFrom.openRows(nextNodes, counts);
    carriedFrom.place(transport, firstTransport[steps], 0, counts);

    steps++;
    firstPolicy[steps] = policy.rows();
    firstPolicy[steps + 1] = policy.rows() + nextNodes;
    firstTransport[steps] = transport.rows();
    firstEdge[steps] = edges.rows();
    firstSum[steps] = sumsBefore.rows();
  }

  /** Closes the rows that are read where the tape ends. */
  void end() {
    firstSum[steps + 1] = sumsBefore.rows();
  }
}
