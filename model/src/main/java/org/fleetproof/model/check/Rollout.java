package org.fleetproof.model.check;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Arc;
import org.fleetproof.model.discrete.CouplingRow;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.Transport;
import org.fleetproof.model.scenario.Timing;

/** A policy applied to the continuum from the start: the checker's forward pass. */
public final class Rollout {
  /** Sees the share in each state as each step begins, and last at the end. Must not keep it. */
  @FunctionalInterface
  public interface Observer {
    void see(int step, double[] shares);
  }

  private final FleetModel model;
  private final double[] rowValues;
  private final double[][] modeShares;
  private final double[] powerKw;
  private double[] shares;
  private double objective;

  private Rollout(FleetModel model) {
    this.model = model;
    rowValues = new double[model.rows().size()];
    modeShares = new double[model.steps()][model.modes()];
    powerKw = new double[model.steps()];
    shares = model.initialShares();
  }

  public static Rollout of(FleetModel model, Policy policy) {
    return of(model, policy, (step, shares) -> {});
  }

  public static Rollout of(FleetModel model, Policy policy, Observer observer) {
    Rollout rollout = new Rollout(model);
    int row = 0;
    for (int step = 0; step < model.steps(); step++) {
      observer.see(step, rollout.shares);
      double[] switched = rollout.makeSwitches(policy, step);
      double[] read = model.timing() == Timing.APPLIED ? switched : rollout.shares;
      rollout.objective +=
          model.pricePerKwh(step) * model.powerKw().sum(read) * model.grid().stepHours();
      row = rollout.readRows(row, step, read);
      rollout.record(step, switched);
      rollout.shares = rollout.transport(switched);
    }
    observer.see(model.steps(), rollout.shares);
    rollout.readRows(row, model.steps(), rollout.shares);
    return rollout;
  }

  private double[] makeSwitches(Policy policy, int step) {
    int cells = model.cells();
    double[] switched = shares.clone();
    double cost = 0;
    for (int index = 0; index < model.arcs().size(); index++) {
      Arc arc = model.arcs().get(index);
      for (int cell = 0; cell < cells; cell++) {
        double chance = policy.chance(step, index, cell);
        double flow = chance * shares[arc.from() * cells + cell];
        switched[arc.from() * cells + cell] -= flow;
        switched[arc.to() * cells + cell] += flow;
        // rush·p·f, never rush·f²/x: an emptied cell can round to just below 0.
        cost += (arc.cost() + arc.rush() * chance) * flow;
      }
    }
    objective += cost;
    return switched;
  }

  private int readRows(int first, int step, double[] read) {
    int index = first;
    for (; index < rowValues.length && model.rows().get(index).step() == step; index++) {
      CouplingRow row = model.rows().get(index);
      rowValues[index] = row.weights().sum(read);
      objective += row.cost().value(rowValues[index]);
    }
    return index;
  }

  private void record(int step, double[] switched) {
    powerKw[step] = model.powerKw().sum(switched);
    for (int mode = 0; mode < model.modes(); mode++) {
      double sum = 0;
      for (int cell = 0; cell < model.cells(); cell++) {
        sum += switched[mode * model.cells() + cell];
      }
      modeShares[step][mode] = sum;
    }
  }

  private double[] transport(double[] switched) {
    int cells = model.cells();
    double[] moved = new double[switched.length];
    for (int mode = 0; mode < model.modes(); mode++) {
      Transport transport = model.transport(mode);
      double[] from = Arrays.copyOfRange(switched, mode * cells, (mode + 1) * cells);
      for (int substep = 0; substep < transport.substeps(); substep++) {
        double[] to = new double[cells];
        for (int cell = 0; cell < cells; cell++) {
          double fromBelow = cell > 0 ? transport.up(cell - 1) * from[cell - 1] : 0;
          double fromAbove = cell + 1 < cells ? transport.down(cell + 1) * from[cell + 1] : 0;
          to[cell] = transport.stay(cell) * from[cell] + fromBelow + fromAbove;
        }
        from = to;
      }
      System.arraycopy(from, 0, moved, mode * cells, cells);
    }
    return moved;
  }

  /** The cost in money per vehicle. */
  public double objective() {
    return objective;
  }

  /** The worst broken limit, in shares. */
  public double violation() {
    return IntStream.range(0, rowValues.length).mapToDouble(this::violation).max().orElse(0);
  }

  double violation(int row) {
    return model.rows().get(row).cost().violation(rowValues[row]);
  }

  /** The value of a coupling row. */
  public double rowValue(int row) {
    return rowValues[row];
  }

  /** The share in a mode during a step, once its switches are made, whatever the timing. */
  public double modeShare(int step, int mode) {
    return modeShares[step][mode];
  }

  /** The mean power of a vehicle during a step, once its switches are made. */
  public double powerKw(int step) {
    return powerKw[step];
  }
}
