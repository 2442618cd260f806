package org.fleetproof.solvers.cp;

import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.solvers.internal.sweep.Curvature;
import org.fleetproof.solvers.internal.sweep.MultiplierStep;
import org.fleetproof.solvers.internal.sweep.Response;
import org.fleetproof.solvers.internal.sweep.Sweep;
import org.fleetproof.solvers.internal.sweep.WorkingSet;

/**
 * The curvature of the dual function as the metric. A price at one step moves vehicles at all the
 * others, which no diagonal scaling can capture.
 *
 * <p>The line search grows the metric only along the change that broke the condition, so one bad
 * direction does not shorten the steps in all others. How often it had to decides how cautious the
 * next restart's metric is; the factors were chosen on random cases.
 */
final class DenseMetric implements RowMetric {
  private static final int MANY_GROWTHS = 2;

  private final double costScale;
  private final WorkingSet workingSet;
  private final Curvature curvature;
  private final MultiplierStep step;
  private final double[] anchor;
  private double damping = 0.3;
  private double radius;
  private int growths = 1;

  DenseMetric(FleetModel model, Sweep sweep, double costScale, int threads) {
    this.costScale = costScale;
    workingSet = new WorkingSet(model);
    curvature = new Curvature(sweep, threads);
    step = new MultiplierStep(curvature);
    anchor = new double[model.rows().size()];
    radius = 0.1 * costScale;
  }

  @Override
  public void restart(Response last, double rho) {
    double size = Math.max(costScale, last.largestMultiplier());
    double travelled = 0;
    for (int row = 0; row < anchor.length; row++) {
      travelled = Math.max(travelled, Math.abs(last.multipliers[row] - anchor[row]));
      anchor[row] = last.multipliers[row];
    }
    if (growths == 0) {
      damping = Math.max(1e-8, 0.3 * damping);
      radius = Math.min(1e4 * size, 4 * radius);
    } else if (growths > MANY_GROWTHS) {
      damping = Math.min(10, damping / 0.3);
      radius = Math.max(0.1 * radius, 0.5 * Math.min(radius, travelled));
    }
    growths = 0;
    workingSet.choose(last);
    curvature.update(workingSet, damping, last.error());
    step.setMetric(Math.max(1e-18 / size, last.largestGradient(size) / radius));
  }

  @Override
  public boolean covers(Response last) {
    return workingSet.covers(last);
  }

  @Override
  public double step(double[] start, double[] rowValues, double[] result) {
    return step.step(start, rowValues, result);
  }

  @Override
  public void growFor(double[] change, double bregmanCost) {
    growths++;
    step.stiffen(0.55 / bregmanCost, change);
  }
}
