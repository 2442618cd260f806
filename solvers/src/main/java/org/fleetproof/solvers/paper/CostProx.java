package org.fleetproof.solvers.paper;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.RowCost;

/** The primal step: the exact prox of φ, which falls apart into states and coupling rows. */
final class CostProx {
  private final Unknowns unknowns;
  private final FleetModel model;

  /** For each mode, the positions of its shares before the end. */
  private final int[][] shares;

  private final SwitchProx[] switches;
  private final int[] finalShares;
  private final RowCost[] rowCosts;

  /** The energy and the fixed cost of switching, for each unknown. */
  private final double[] linearCost;

  private final double[] hat;
  private final double[] chances;

  CostProx(Unknowns unknowns) {
    this.unknowns = unknowns;
    model = unknowns.model;
    shares = new int[model.modes()][];
    Arrays.setAll(shares, mode -> positions(0, model.steps(), mode, mode + 1));
    finalShares = positions(model.steps(), model.steps() + 1, 0, model.modes());
    switches =
        Arrays.stream(unknowns.arcsFrom)
            .map(arcs -> Arrays.stream(arcs).mapToDouble(a -> model.arcs().get(a).rush()).toArray())
            .map(SwitchProx::new)
            .toArray(SwitchProx[]::new);
    rowCosts = model.rows().stream().map(CouplingRow::cost).toArray(RowCost[]::new);
    linearCost = new double[unknowns.count()];
    hat = new double[unknowns.count()];
    chances = new double[unknowns.count()];
    IntStream.range(0, model.steps()).forEach(this::price);
  }

  private int[] positions(int firstStep, int endStep, int firstMode, int endMode) {
    return IntStream.range(firstStep, endStep)
        .flatMap(
            step ->
                IntStream.range(firstMode * model.cells(), endMode * model.cells())
                    .map(state -> unknowns.share(step, state)))
        .filter(position -> position >= 0)
        .toArray();
  }

  private void price(int step) {
    double perKw = model.pricePerKwh(step) * model.grid().stepHours();
    for (int state = 0; state < model.states(); state++) {
      int at = unknowns.share(step, state);
      if (at >= 0) {
        linearCost[at] = perKw * model.powerKw().at(state);
        for (int arc : unknowns.switchesAt(step, state)) {
          linearCost[++at] =
              model.arcs().get(arc).cost()
                  + perKw * unknowns.flowWeight(model.powerKw(), arc, state);
        }
      }
    }
  }

  /** y ← prox of τ·φ at y − τ·σ. */
  void step(double[] y, double[] sigma, double tau) {
    for (int index = 0; index < hat.length; index++) {
      hat[index] = y[index] - tau * (sigma[index] + linearCost[index]);
    }
    for (int mode = 0; mode < shares.length; mode++) {
      for (int at : shares[mode]) {
        switches[mode].apply(hat, at, tau, y, chances);
      }
    }
    for (int at : finalShares) {
      y[at] = Math.max(0, hat[at]);
    }
    for (int row = 0; row < rowCosts.length; row++) {
      double unit = unknowns.sumUnit(row);
      int at = unknowns.sum(row);
      y[at] = rowCosts[row].prox(unit * hat[at], unit * unit * tau) / unit;
    }
  }

  /** The policy of the last step's result; before any step, nobody switches. */
  Policy policy() {
    return Policy.of(model, this::chance);
  }

  private double chance(int step, int arc, int cell) {
    int mode = model.arcs().get(arc).from();
    int at = unknowns.share(step, mode * model.cells() + cell);
    if (at < 0) {
      return 0;
    }
    int[] arcs = unknowns.arcsFrom[mode];
    // Rounding in a nearly empty state can push the total past 1.
    double total = 0;
    for (int index = 1; index <= arcs.length; index++) {
      total += chances[at + index];
    }
    return chances[at + 1 + Arrays.binarySearch(arcs, arc)] / Math.max(1, total);
  }
}
