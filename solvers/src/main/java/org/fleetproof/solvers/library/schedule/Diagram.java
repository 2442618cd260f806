package org.fleetproof.solvers.library.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.Battery;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;

/**
 * All plans of a fleet's vehicles, as the paths of a decision diagram. A node is a mode in a step,
 * with the interval of charges from which every plan has the same readings. So vehicles share
 * nodes, and with constant power the diagram's size hardly depends on their number.
 */
final class Diagram {
  /** Branch and bound is hopeless long before this, and would only fill the memory. */
  private static final int MOST_NODES = 100_000;

  /** The diagram is built by recursion over the steps. */
  private static final int MOST_STEPS = 1_000;

  /** Charges this near are the same charge, reached by steps in another order. */
  private static final double SAME = 1e-13;

  /** Staying or a switch, with the node that it leads to. */
  record Edge(int mode, double switchCost, Node target) {}

  /** The charges from {@code low} to {@code high}, of which {@code soc} was met first. */
  static final class Node {
    final int index;
    final Stage stage;
    final int mode;
    final double soc;
    final List<Edge> edges = new ArrayList<>();
    private double low;
    private double high = 1;

    private Node(int index, Stage stage, int mode, double soc) {
      this.index = index;
      this.stage = stage;
      this.mode = mode;
      this.soc = soc;
    }

    private void narrow(double from, double to) {
      low = Math.max(low, Math.min(soc, from));
      high = Math.min(high, Math.max(soc, to));
    }
  }

  final List<Node> nodes = new ArrayList<>();

  private final List<Stage> stages;
  private final List<Battery[]> batteries;

  /** For each stage and mode, its nodes by their lowest charge. */
  private final Map<List<Integer>, TreeMap<Double, Node>> known = new HashMap<>();

  Diagram(Chain chain) {
    stages = chain.stages();
    if (chain.blocks().stream()
        .anyMatch(block -> block.endStep() - block.firstStep() > MOST_STEPS)) {
      throw new InputException(
          "The MILP takes at most " + MOST_STEPS + " steps. Use the default method.");
    }
    batteries = chain.blocks().stream().map(Battery::of).toList();
  }

  /** The node of a vehicle as a stage begins. It and all that follows are added if they are new. */
  Node node(int stageIndex, int mode, double soc) {
    TreeMap<Double, Node> others =
        known.computeIfAbsent(List.of(stageIndex, mode), any -> new TreeMap<>());
    Map.Entry<Double, Node> below = others.floorEntry(soc);
    if (below != null && soc <= below.getValue().high) {
      return below.getValue();
    }
    if (nodes.size() == MOST_NODES) {
      throw new InputException(
          "The vehicles of this case can reach more than the MILP's limit of "
              + MOST_NODES
              + " different states. Use the default method, or fewer steps with constant powers and"
              + " rates.");
    }
    Stage stage = stages.get(stageIndex);
    Node node = new Node(nodes.size(), stage, mode, soc);
    nodes.add(node);
    keepReadings(node, stage.before(), mode);
    if (!stage.isLast()) {
      addEdge(node, mode, 0);
      for (int arc : stage.choices(mode)) {
        addEdge(node, stage.block().to(arc), stage.cost(arc).linear());
      }
    }
    others.put(node.low, node);
    return node;
  }

  private void addEdge(Node node, int mode, double switchCost) {
    Battery battery = batteries.get(node.stage.block().index())[mode];
    Node target = node(node.stage.index() + 1, mode, battery.after(node.soc));
    node.edges.add(new Edge(mode, switchCost, target));
    keepReadings(node, node.stage.after(), mode);
    node.narrow(
        lastWithin(target, battery, node.soc, node.low),
        lastWithin(target, battery, node.soc, node.high));
  }

  /** Narrows a node to the charges that weigh what its own does. */
  private static void keepReadings(Node node, List<Reading> readings, int mode) {
    for (Reading reading : readings) {
      double from = 0;
      double to = 1;
      for (double knot : reading.exact().knots(mode)) {
        from = knot <= node.soc ? Math.max(from, knot + SAME) : from;
        to = knot > node.soc ? Math.min(to, knot - SAME) : to;
      }
      double own = reading.exact().weight(mode, node.soc);
      boolean flat =
          reading.exact().weight(mode, from) == own && reading.exact().weight(mode, to) == own;
      node.narrow(flat ? from : node.soc - SAME, flat ? to : node.soc + SAME);
    }
  }

  /** The charge nearest to the end from which a step still leads into the target, by bisection. */
  private static double lastWithin(Node target, Battery battery, double start, double end) {
    double inside = start;
    double outside = end;
    for (double tried = end; ; tried = (inside + outside) / 2) {
      double after = battery.after(tried);
      if (after >= target.low && after <= target.high) {
        inside = tried;
      } else {
        outside = tried;
      }
      if (Math.abs(outside - inside) <= Math.ulp(1.0)) {
        return inside;
      }
    }
  }
}
