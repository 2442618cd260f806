package org.fleetproof.solvers.internal.sweep;

import java.util.Arrays;
import org.fleetproof.solvers.internal.linalg.DenseKernels;
import org.fleetproof.solvers.internal.linalg.DenseRows;
import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * How the values at the border of two segments answer to all later multipliers. Transport and the
 * choices blur each row's effect as it goes back in time, so a few combinations describe them all.
 */
final class CarriedValues {

  /** For each node at the border, its answer to each variable of the later segment. */
  final DenseRows answers = new DenseRows();

  /** For each combination, the value of each node. */
  private final DenseRows combinations = new DenseRows();

  private final DenseKernels kernels;

  private final int[] firstState;

  /** For each state of each block, its node at the border, or −1. */
  private final int[] nodeOf;

  private final int[] stateOf;
  private final double[] shares;
  private final double[] residuals;
  private int nodes;

  CarriedValues(DenseKernels kernels, int[] firstState) {
    this.firstState = firstState;
    int states = firstState[firstState.length - 1];
    this.kernels = kernels;
    nodeOf = new int[states];
    stateOf = new int[states];
    shares = new double[states];
    residuals = new double[states];
    Arrays.fill(nodeOf, -1);
  }

  void clear() {
    while (nodes > 0) {
      nodeOf[stateOf[--nodes]] = -1;
    }
    combinations.clear(0, 0);
  }

  int rank() {
    return combinations.rows();
  }

  /** A combination's value in a state; 0 in one that the later segment left out. */
  double at(int combination, int state) {
    return nodeOf[state] < 0 ? 0 : combinations.line(combination)[nodeOf[state]];
  }

  /**
   * Replaces the combinations by those of the {@link #answers}, through Gram-Schmidt on the nodes,
   * the worst fitted first.
   *
   * @param tolerance what may be left out of the answers, in the root mean square over the fleet
   * @param link receives the orthonormal rows that turn the segment's variables into combinations
   */
  void compress(Layer border, double tolerance, int mostRank, DenseRows link) {
    clear();
    nodes = border.size;
    int width = answers.width();
    for (int node = 0; node < nodes; node++) {
      stateOf[node] = border.states[node];
      nodeOf[stateOf[node]] = node;
      shares[node] = border.reach[stateOf[node]];
    }
    removeMeans();
    for (int node = 0; node < nodes; node++) {
      residuals[node] = kernels.dot(answers.line(node), answers.line(node), 0, width);
    }
    for (int pivot = worst(tolerance);
        pivot >= 0 && rank() < Math.min(mostRank, answers.columns());
        pivot = worst(tolerance)) {
      addCombination(pivot, link);
    }
  }

  private void addCombination(int pivot, DenseRows link) {
    int rank = rank();
    int width = answers.width();
    link.grow(rank + 1, answers.columns());
    combinations.grow(rank + 1, nodes);
    double[] direction = link.line(rank);
    System.arraycopy(answers.line(pivot), 0, direction, 0, width);
    for (int earlier = 0; earlier < rank; earlier++) {
      double along = kernels.dot(link.line(earlier), direction, 0, width);
      kernels.addScaled(-along, link.line(earlier), direction, 0, width);
    }
    double length = Math.sqrt(kernels.dot(direction, direction, 0, width));
    Vectors.scale(direction, length > 0 ? 1 / length : 0, 0, width);
    double[] values = combinations.line(rank);
    for (int node = 0; node < nodes; node++) {
      values[node] = kernels.dot(answers.line(node), direction, 0, width);
      residuals[node] -= values[node] * values[node];
    }
    residuals[pivot] = 0;
  }

  /** No shift changes the share of a block, so its mean value acts on nothing. */
  private void removeMeans() {
    int width = answers.width();
    answers.grow(nodes + 1, answers.columns());
    double[] mean = answers.line(nodes);
    for (int block = 0, first = 0, end = 0; first < nodes; block++, first = end) {
      Arrays.fill(mean, 0);
      double total = 0;
      for (; end < nodes && stateOf[end] < firstState[block + 1]; end++) {
        kernels.addScaled(shares[end], answers.line(end), mean, 0, width);
        total += shares[end];
      }
      for (int node = first; node < end; node++) {
        kernels.addScaled(-1 / total, mean, answers.line(node), 0, width);
      }
    }
  }

  /** The node that adds most to the error, or −1 if the error is small enough. */
  private int worst(double tolerance) {
    int worst = -1;
    double most = 0;
    double total = 0;
    for (int node = 0; node < nodes; node++) {
      double error = shares[node] * residuals[node];
      total += error;
      if (error > most) {
        most = error;
        worst = node;
      }
    }
    return total > tolerance * tolerance ? worst : -1;
  }
}
