package org.fleetproof.solvers.paper;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.MatrixLayout;
import org.fleetproof.model.discrete.Weights;
import org.fleetproof.model.scenario.Timing;

/**
 * Where each unknown stands in the paper's vector y = (m, E), which here holds shares and flows.
 * Each reachable state has its share, followed before the end by its flow on each switch out of its
 * mode. The coupling rows' sums come last.
 */
final class Unknowns {
  final FleetModel model;

  /** For each mode, the switches that leave it. */
  final int[][] arcsFrom;

  private final int[] shareAt;
  private final int firstSum;
  private final double[] sumUnit;

  Unknowns(FleetModel model) {
    this.model = model;
    arcsFrom = new int[model.modes()][];
    Arrays.setAll(
        arcsFrom,
        mode ->
            IntStream.range(0, model.arcs().size())
                .filter(arc -> model.arcs().get(arc).from() == mode)
                .toArray());
    MatrixLayout layout = model.layout();
    shareAt = new int[(model.steps() + 1) * model.states()];
    int next = 0;
    for (int place = 0; place < shareAt.length; place++) {
      int step = place / model.states();
      int state = place % model.states();
      boolean reachable = layout.balanceRow(step, state) >= 0;
      shareAt[place] = reachable ? next : -1;
      next += reachable ? 1 + switchesAt(step, state).length : 0;
    }
    firstSum = next;
    sumUnit = model.rows().stream().mapToDouble(row -> length(row.weights())).toArray();
  }

  private static double length(Weights weights) {
    double squares =
        IntStream.range(weights.first(), weights.end())
            .mapToDouble(state -> weights.at(state) * weights.at(state))
            .sum();
    return squares > 0 ? Math.sqrt(squares) : 1;
  }

  int count() {
    return firstSum + sumUnit.length;
  }

  /** The position of a state's share, or −1 if no vehicle can be there. */
  int share(int step, int state) {
    return shareAt[step * model.states() + state];
  }

  /** The switches whose flows follow a state's share. */
  int[] switchesAt(int step, int state) {
    return step < model.steps() ? arcsFrom[state / model.cells()] : new int[0];
  }

  /** The state that a switch leads to. */
  int target(int arc, int state) {
    return model.arcs().get(arc).to() * model.cells() + state % model.cells();
  }

  int sum(int row) {
    return firstSum + row;
  }

  /**
   * The unit in which a row's sum is held: the length of its weights. The unknown is then a
   * coordinate of the shares along a unit vector, and moves as it would in the paper's prox.
   */
  double sumUnit(int row) {
    return sumUnit[row];
  }

  /** What a flow adds to a step's weighted sum: nothing under the paper's timing. */
  double flowWeight(Weights weights, int arc, int state) {
    return model.timing() == Timing.APPLIED
        ? weights.at(target(arc, state)) - weights.at(state)
        : 0;
  }
}
