package org.fleetproof.fleet.flow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * Shares a flow among steps whose costs are any convex functions, by the decomposition algorithm
 * for polymatroids (Fujishige; Groenevelt). A part of the network tries the one price at which its
 * steps would take all of its energy. If the flow cannot follow, the minimum cut splits it into a
 * cheaper part and a dearer one.
 */
final class Decomposition {
  /** The most that a step takes at a price. It may be infinite. */
  interface Supply {
    double kwh(int step, double price);
  }

  /** Nodes whose prices lie in a range. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Piece(int[] nodes, double lowest, double highest) {}

  private static final int BISECTIONS = 200;

  private final Network network;
  private final int firstStepNode;
  private final double[] kwh;
  private final Supply taken;
  private final Deque<Piece> pieces = new ArrayDeque<>();

  /** The steps are the last nodes, and hold so many kWh each, which this changes. */
  Decomposition(Network network, int firstStepNode, double[] kwh, Supply taken) {
    this.network = network;
    this.firstStepNode = firstStepNode;
    this.kwh = kwh;
    this.taken = taken;
  }

  /** Works on the closed nodes, and closes them again, each at its price. */
  void run(double lowestPrice, double highestPrice) {
    int nodes = firstStepNode + kwh.length;
    int[] closed = IntStream.range(0, nodes).filter(network::isClosed).toArray();
    network.offer = highestPrice;
    IntStream.range(0, nodes).forEach(network::close);
    // Just below the lowest price, no step takes anything.
    double margin = Flow.ROUNDING * (Math.abs(lowestPrice) + Math.abs(highestPrice));
    pieces.push(new Piece(closed, lowestPrice - margin, highestPrice));
    while (!pieces.isEmpty()) {
      share(pieces.pop());
    }
  }

  private void share(Piece piece) {
    int[] steps =
        IntStream.of(piece.nodes).map(node -> node - firstStepNode).filter(k -> k >= 0).toArray();
    double total = IntStream.of(steps).mapToDouble(step -> kwh[step]).sum();
    double low = piece.lowest;
    double high = piece.highest;
    for (int round = 0; round < BISECTIONS && high > Math.nextUp(low); round++) {
      double middle = (low + high) / 2;
      if (takenAt(steps, middle) < total) {
        low = middle;
      } else {
        high = middle;
      }
    }
    network.offer = high;
    IntStream.of(piece.nodes).forEach(node -> network.open(node, 0));
    double lacking = move(steps, targets(steps, total, low, high));
    int[] cheaper = IntStream.of(piece.nodes).filter(network::isClosed).toArray();
    int[] dearer = IntStream.of(piece.nodes).filter(node -> !network.isClosed(node)).toArray();
    IntStream.of(dearer).forEach(network::close);
    if (lacking > Flow.ROUNDING * total && cheaper.length > 0 && dearer.length > 0) {
      pieces.push(new Piece(cheaper, piece.lowest, high));
      pieces.push(new Piece(dearer, low, piece.highest));
    }
  }

  private double takenAt(int[] steps, double price) {
    double sum = 0;
    for (int step : steps) {
      sum += taken.kwh(step, price);
    }
    return sum;
  }

  /** What the steps take between two neighbouring prices. The earlier ones get what is left. */
  private double[] targets(int[] steps, double total, double low, double high) {
    double left = Math.max(0, total - takenAt(steps, low));
    double[] targets = new double[steps.length];
    for (int at = 0; at < steps.length; at++) {
      double least = Math.min(total, taken.kwh(steps[at], low));
      double more = Math.min(left, taken.kwh(steps[at], high) - least);
      targets[at] = least + more;
      left -= more;
    }
    return targets;
  }

  /** Moves energy from the steps above their targets to those below. Returns what these lack. */
  private double move(int[] steps, double[] targets) {
    for (int at = 0; at < steps.length; at++) {
      double surplus = Math.max(0, kwh[steps[at]] - targets[at]);
      network.supply[firstStepNode + steps[at]] = surplus;
      kwh[steps[at]] = Math.min(kwh[steps[at]], targets[at]);
    }
    double lacking = 0;
    for (int at = 0; at < steps.length; at++) {
      kwh[steps[at]] += network.pull(firstStepNode + steps[at], targets[at] - kwh[steps[at]]);
      lacking += targets[at] - kwh[steps[at]];
    }
    for (int step : steps) {
      kwh[step] += network.supply[firstStepNode + step];
      network.supply[firstStepNode + step] = 0;
    }
    return lacking;
  }
}
