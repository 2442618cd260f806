package org.fleetproof.solvers.internal.sweep;

/**
 * The states of all blocks at one moment, of which those that hold vehicles are numbered as nodes.
 */
final class Layer {
  /** By state: the share that is there, or that an edge could bring there. */
  final double[] reach;

  /** By state: its node. Means nothing where the reach is 0. */
  final int[] nodes;

  /** By node: its state. */
  final int[] states;

  int size;

  Layer(int capacity) {
    reach = new double[capacity];
    nodes = new int[capacity];
    states = new int[capacity];
  }

  /** Numbers the states with some reach, from one up to another. */
  void number(int from, int to) {
    int next = size;
    for (int state = from; state < to; state++) {
      if (reach[state] > 0) {
        nodes[state] = next;
        states[next++] = state;
      }
    }
    size = next;
  }

  void clear() {
    while (size > 0) {
      reach[states[--size]] = 0;
    }
  }
}
