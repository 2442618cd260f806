package org.fleetproof.solvers.library.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.solvers.library.OrToolsMilp;
import org.fleetproof.solvers.library.schedule.Diagram.Edge;
import org.fleetproof.solvers.library.schedule.Diagram.Node;

/**
 * Plans by a MILP whose whole columns count the vehicles on each edge of the {@link Diagram}. It is
 * exact but for the costs of coupling rows, which it underestimates by {@link Secants}; each round
 * adds those that the last one lacked.
 */
final class MilpPlanner {
  /**
   * What a round found.
   *
   * @param bound the solver's claim that no schedule bills less
   */
  record Round(Optional<Plans> plans, double bound, boolean finished) {}

  private final FleetModel model;
  private final Arrivals fleet;
  private final Diagram diagram;
  private final List<Node> starts;
  private final ProgramRows rows;

  /** Each node's first column. The last stage's nodes have one for the vehicles that end there. */
  private final int[] firstColumn;

  /** Takes the model's chain, or that with further limits. */
  MilpPlanner(FleetModel model, Chain chain, Arrivals fleet) {
    this.model = model;
    this.fleet = fleet;
    diagram = new Diagram(chain);
    starts =
        IntStream.range(0, fleet.count())
            .mapToObj(
                v ->
                    diagram.node(
                        fleet.block(v).stageIndex(fleet.firstStep(v)), fleet.mode(v), fleet.soc(v)))
            .toList();
    rows = new ProgramRows(model, chain, fleet.count());
    firstColumn = new int[diagram.nodes.size()];
  }

  Round next(OrToolsMilp solver, double seconds) {
    ProgramBuilder milp = rows.begin();
    int[] arriving = new int[diagram.nodes.size()];
    starts.forEach(node -> arriving[node.index]++);
    int[] balances = Arrays.stream(arriving).map(count -> milp.addRow(count, count)).toArray();
    BitSet integers = new BitSet();
    for (Node node : diagram.nodes) {
      for (Optional<Edge> way : ways(node)) {
        int column = addFlow(milp, node, way);
        integers.set(column);
        milp.addEntry(balances[node.index], column, 1);
        way.ifPresent(edge -> milp.addEntry(balances[edge.target().index], column, -1));
      }
      firstColumn[node.index] = integers.length() - ways(node).size();
    }
    OrToolsMilp.Claim claim = solver.solve(milp.build(), integers, seconds);
    claim.x().ifPresent(rows::visit);
    double bound = claim.bound() * rows.moneyUnit / fleet.count();
    return new Round(claim.x().map(this::plans), bound, claim.finished());
  }

  private static List<Optional<Edge>> ways(Node node) {
    return node.edges.isEmpty()
        ? List.of(Optional.empty())
        : node.edges.stream().map(Optional::of).toList();
  }

  /** The column of the vehicles that leave a node by an edge, or that end there. */
  private int addFlow(ProgramBuilder milp, Node node, Optional<Edge> way) {
    record Weighed(Reading reading, double weight) {}
    List<Weighed> readings = new ArrayList<>();
    node.stage
        .before()
        .forEach(r -> readings.add(new Weighed(r, r.exact().weight(node.mode, node.soc))));
    way.ifPresent(
        edge ->
            node.stage
                .after()
                .forEach(
                    r -> readings.add(new Weighed(r, r.exact().weight(edge.mode(), node.soc)))));
    double cost =
        way.map(Edge::switchCost).orElse(0.0)
            + readings.stream().mapToDouble(w -> w.reading.price() * w.weight).sum();
    int column = milp.addColumn(0, fleet.count(), cost / rows.moneyUnit);
    readings.stream()
        .filter(weighed -> weighed.reading.isCoupled())
        .forEach(weighed -> milp.addEntry(weighed.reading.row(), column, weighed.weight));
    return column;
  }

  /** Sends each vehicle along edges that have flow left. */
  private Plans plans(double[] x) {
    long[] flows = Arrays.stream(x).mapToLong(Math::round).toArray();
    Plans plans = new Plans(model, fleet);
    for (int vehicle = 0; vehicle < fleet.count(); vehicle++) {
      for (Node node = starts.get(vehicle); !node.edges.isEmpty(); ) {
        int way = 0;
        while (way + 1 < node.edges.size() && flows[firstColumn[node.index] + way] <= 0) {
          way++;
        }
        flows[firstColumn[node.index] + way]--;
        plans.set(vehicle, node.stage.step(), node.edges.get(way).mode());
        node = node.edges.get(way).target();
      }
    }
    return plans;
  }
}
