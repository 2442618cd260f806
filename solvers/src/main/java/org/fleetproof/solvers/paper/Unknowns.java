package org.fleetproof.solvers.paper;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.MatrixLayout;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.Weights;

/**
 * Where each unknown stands in the paper's vector y = (m, E), which here holds shares and flows.
 * Each reachable state has its share, followed by its flow on each switch that it can choose. The
 * coupling rows' sums come last.
 */
final class Unknowns {
  final FleetModel model;
  final MatrixLayout layout;

  /** For each node the position of its share, and then that of the first sum. */
  private final int[] shareAt;

  private final double[] sumUnit;

  Unknowns(FleetModel model) {
    this.model = model;
    layout = model.layout();
    shareAt = new int[layout.firstRow(0) + 1];
    layout.forEachNode(
        (stage, state) -> {
          int node = layout.balanceRow(stage, state);
          shareAt[node + 1] = shareAt[node] + 1 + choices(stage, state).length;
        });
    sumUnit = new double[model.rows().size()];
    for (Stage stage : model.chain().stages()) {
      stage
          .readings()
          .filter(Reading::isCoupled)
          .forEach(reading -> sumUnit[reading.row()] += squares(reading.weights()));
    }
    Arrays.setAll(sumUnit, row -> sumUnit[row] > 0 ? Math.sqrt(sumUnit[row]) : 1);
  }

  private static double squares(Weights weights) {
    return IntStream.range(weights.first(), weights.end())
        .mapToDouble(state -> weights.at(state) * weights.at(state))
        .sum();
  }

  /** The switches whose flows follow a state's share. */
  static int[] choices(Stage stage, int state) {
    return stage.choices(state / stage.block().cells());
  }

  /** The state that a switch leads to. */
  static int target(Stage stage, int arc, int state) {
    int cells = stage.block().cells();
    return stage.block().to(arc) * cells + state % cells;
  }

  int count() {
    return sum(sumUnit.length);
  }

  /** The position of a state's share, or −1 if no vehicle can be there. */
  int share(Stage stage, int state) {
    int node = layout.balanceRow(stage, state);
    return node < 0 ? -1 : shareAt[node];
  }

  /** The position of a switch's flow, or −1. */
  int flow(Stage stage, int arc, int cell) {
    int mode = stage.block().from(arc);
    int share = share(stage, mode * stage.block().cells() + cell);
    return share < 0 ? -1 : share + 1 + Arrays.binarySearch(stage.choices(mode), arc);
  }

  int sum(int row) {
    return shareAt[shareAt.length - 1] + row;
  }

  /**
   * The unit in which a row's sum is held: the length of its weights. The unknown is then a
   * coordinate of the shares along a unit vector, and moves as it would in the paper's prox.
   */
  double sumUnit(int row) {
    return sumUnit[row];
  }
}
