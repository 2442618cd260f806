package org.fleetproof.model.check;

import java.util.List;
import java.util.function.BiConsumer;
import org.fleetproof.model.discrete.ArcCost;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Chain;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.SoftLimit;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.Transport;

/** A policy applied to the continuum from the start: the checker's forward pass. */
public final class Rollout {
  private final Chain chain;
  private final double[] rowValues;
  private final double[][] modeShares;
  private final double[] powerKw;
  private double objective;

  private Rollout(FleetModel model) {
    chain = model.chain();
    rowValues = new double[model.rows().size()];
    modeShares = new double[model.steps()][chain.blocks().stream().mapToInt(Block::modes).sum()];
    powerKw = new double[model.steps()];
  }

  public static Rollout of(FleetModel model, Policy policy) {
    return ofStages(model, policy, (stage, shares) -> {});
  }

  /** Shows the share in each state as each stage begins. The observer must not keep the array. */
  public static Rollout ofStages(
      FleetModel model, Policy policy, BiConsumer<Stage, double[]> observer) {
    Rollout rollout = new Rollout(model);
    double[] shares = {};
    for (Stage stage : rollout.chain.stages()) {
      if (stage.isFirst()) {
        shares = new double[stage.block().states()];
      }
      stage.inflow().addTo(shares, 1);
      observer.accept(stage, shares);
      rollout.read(stage.before(), shares);
      if (!stage.isLast()) {
        shares = rollout.makeSwitches(stage, policy, shares);
        rollout.read(stage.after(), shares);
        rollout.record(stage, shares);
        transport(stage.block(), shares);
      }
    }
    rollout.objective += rollout.chain.couplings().value(rollout.rowValues);
    return rollout;
  }

  private double[] makeSwitches(Stage stage, Policy policy, double[] shares) {
    Block block = stage.block();
    double[] switched = shares.clone();
    double[] chances = new double[block.cells()];
    double paid = 0;
    for (int arc = 0; arc < stage.arcs(); arc++) {
      ArcCost cost = stage.cost(arc);
      int from = block.from(arc) * block.cells();
      int to = block.to(arc) * block.cells();
      policy.chances().copy(stage, arc, chances);
      for (int cell = 0; cell < chances.length; cell++) {
        double flow = chances[cell] * shares[from + cell];
        switched[from + cell] -= flow;
        switched[to + cell] += flow;
        paid += cost.value(cell, shares[from + cell], chances[cell]);
      }
    }
    objective += paid;
    return switched;
  }

  private void read(List<Reading> readings, double[] shares) {
    for (Reading reading : readings) {
      double sum = reading.weights().sum(shares);
      if (reading.isCoupled()) {
        rowValues[reading.row()] += sum;
      } else {
        objective += reading.price() * sum;
      }
    }
  }

  private void record(Stage stage, double[] switched) {
    Block block = stage.block();
    powerKw[stage.step()] += block.powerKw().sum(switched);
    double[] byMode = modeShares[stage.step()];
    for (int mode = 0; mode < block.modes(); mode++) {
      for (int cell = 0; cell < block.cells(); cell++) {
        byMode[block.chainMode(mode)] += switched[mode * block.cells() + cell];
      }
    }
  }

  private static void transport(Block block, double[] shares) {
    int cells = block.cells();
    for (int mode = 0; mode < block.modes(); mode++) {
      Transport transport = block.transport(mode);
      int first = mode * cells;
      for (int substep = 0; substep < transport.substeps(); substep++) {
        double fromBelow = 0;
        for (int cell = 0; cell < cells; cell++) {
          double here = shares[first + cell];
          double fromAbove =
              cell + 1 < cells ? transport.down(cell + 1) * shares[first + cell + 1] : 0;
          shares[first + cell] = transport.stay(cell) * here + fromBelow + fromAbove;
          fromBelow = transport.up(cell) * here;
        }
      }
    }
  }

  /** The cost in money per vehicle. */
  public double objective() {
    return objective;
  }

  /** The worst broken limit, in shares. */
  public double violation() {
    return chain.couplings().violation(rowValues);
  }

  double violation(int row) {
    return chain.couplings().violation(row, rowValues[row]);
  }

  public double overrun(SoftLimit limit) {
    return limit.overrun(rowValues);
  }

  /** The value of a coupling row. */
  public double rowValue(int row) {
    return rowValues[row];
  }

  /**
   * The share of all vehicles in a mode during a step, once its switches are made, whatever the
   * timing.
   */
  public double modeShare(int step, int mode) {
    return modeShares[step][mode];
  }

  /** The mean power of a vehicle during a step, once its switches are made. */
  public double powerKw(int step) {
    return powerKw[step];
  }
}
