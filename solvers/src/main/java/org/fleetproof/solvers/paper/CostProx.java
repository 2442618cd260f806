package org.fleetproof.solvers.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.ArcTable;
import org.fleetproof.model.discrete.Couplings;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Stage;

/** The primal step: the exact prox of φ, which falls apart into states and coupling rows. */
final class CostProx {
  /** The reachable cells of one mode in one stage, and the positions of their shares. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Strip(StateProx prox, int[] cells, int[] positions) {}

  private final Unknowns unknowns;
  private final FleetModel model;
  private final List<Strip> strips = new ArrayList<>();

  /** The fixed prices, and the linear part of each quadratic switching cost, for each unknown. */
  private final double[] linearCost;

  private final double[] hat;
  private final double[] chances;
  private double tau = 1;

  CostProx(Unknowns unknowns) {
    this.unknowns = unknowns;
    model = unknowns.model;
    linearCost = new double[unknowns.count()];
    hat = new double[unknowns.count()];
    chances = new double[unknowns.count()];
    for (Stage stage : model.chain().stages()) {
      IntStream.range(0, stage.block().modes()).forEach(mode -> addStrip(stage, mode));
    }
  }

  private void addStrip(Stage stage, int mode) {
    int first = mode * stage.block().cells();
    int[] cells =
        IntStream.range(0, stage.block().cells())
            .filter(cell -> unknowns.share(stage, first + cell) >= 0)
            .toArray();
    int[] arcs = stage.choices(mode);
    ArcCost[] costs = IntStream.of(arcs).mapToObj(stage::cost).toArray(ArcCost[]::new);
    boolean quadratic = Stream.of(costs).allMatch(ArcCost.Quadratic.class::isInstance);
    for (int cell : cells) {
      int state = first + cell;
      double staying = stage.fixedPrice(state, state);
      linearCost[unknowns.share(stage, state)] = staying;
      for (int arc : arcs) {
        double going = stage.fixedPrice(state, Unknowns.target(stage, arc, state));
        linearCost[unknowns.flow(stage, arc, cell)] =
            going - staying + (quadratic ? stage.cost(arc).linear() : 0);
      }
    }
    StateProx prox =
        quadratic
            ? new QuadraticProx(Stream.of(costs).mapToDouble(ArcCost::square).toArray())
            : new ConvexProx(costs);
    int[] positions =
        IntStream.of(cells).map(cell -> unknowns.share(stage, first + cell)).toArray();
    strips.add(new Strip(prox, cells, positions));
  }

  /** y ← prox of τ·φ at y − τ·σ. */
  void step(double[] y, double[] sigma, double tau) {
    this.tau = tau;
    for (int index = 0; index < hat.length; index++) {
      hat[index] = y[index] - tau * (sigma[index] + linearCost[index]);
    }
    for (Strip strip : strips) {
      for (int index = 0; index < strip.cells.length; index++) {
        strip.prox.apply(hat, strip.positions[index], strip.cells[index], tau, y, chances);
      }
    }
    Couplings couplings = model.chain().couplings();
    for (int row = 0; row < couplings.size(); row++) {
      double unit = unknowns.sumUnit(row);
      int at = unknowns.sum(row);
      y[at] = couplings.cost(row).prox(unit * hat[at], unit * unit * tau) / unit;
    }
  }

  /** The policy of the last step's result; before any step, nobody switches. */
  Policy policy() {
    // Rounding in a nearly empty state can push the total past 1.
    return Policy.ofStages(model, table(chances, (stage, arc, cell) -> 0)).normalised(model);
  }

  /** The slopes of the switching costs at the last step's result y. */
  Answer.CostSlopes slopes(double[] y) {
    double[] onShare = new double[y.length];
    double[] onFlow = new double[y.length];
    for (Strip strip : strips) {
      if (strip.prox instanceof ConvexProx prox) {
        for (int index = 0; index < strip.cells.length; index++) {
          prox.slopes(
              hat, strip.positions[index], strip.cells[index], tau, y, chances, onShare, onFlow);
        }
      }
    }
    return new Answer.CostSlopes(
        new ArcTable(
            model.chain(),
            table(onShare, (stage, arc, cell) -> stage.cost(arc).shareSlope(cell, 0, 0))),
        new ArcTable(
            model.chain(),
            table(onFlow, (stage, arc, cell) -> stage.cost(arc).flowSlope(cell, 0, 0))));
  }

  /** The numbers at the flows' positions, and others for the cells that no vehicle can reach. */
  private ArcTable.Source table(double[] atFlows, ArcTable.Source unreachable) {
    return (stage, arc, cell) -> {
      int at = unknowns.flow(stage, arc, cell);
      return at < 0 ? unreachable.at(stage, arc, cell) : atFlows[at];
    };
  }
}
