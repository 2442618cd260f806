package org.fleetproof.model.check;

import java.util.Map;
import java.util.Optional;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.MatrixLayout;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.RowCost;

/** Writes a policy and its multipliers as the x and y of the model's matrix, without the matrix. */
final class MatrixPoint {
  private final FleetModel model;
  private final MatrixLayout layout;

  private MatrixPoint(FleetModel model) {
    this.model = model;
    layout = model.layout();
  }

  static Answer of(FleetModel model, Answer answer) {
    Answer full = answer;
    MatrixPoint point = new MatrixPoint(model);
    Optional<Policy> policy = Checker.policy(model, answer);
    if (answer.x().isEmpty() && policy.isPresent()) {
      full = full.withX(point.primal(policy.get()));
    }
    Optional<double[]> multipliers = Checker.multipliers(model, answer);
    if (answer.y().isEmpty() && multipliers.isPresent()) {
      // A proof of infeasibility is the multipliers of the same matrix with no costs.
      FleetModel priced =
          answer.status() == Status.INFEASIBLE ? model.feasibility(Map.of()) : model;
      full = full.withY(point.dual(priced, BestResponse.admissible(priced, multipliers.get())));
    }
    return full;
  }

  private double[] primal(Policy policy) {
    double[] x = new double[layout.columns()];
    Rollout rollout =
        Rollout.of(model, policy, (step, shares) -> writeStep(x, policy, step, shares));
    for (int row = 0; row < model.rows().size(); row++) {
      if (layout.missColumn(row) >= 0
          && model.rows().get(row).cost() instanceof QuadraticCost cost) {
        x[layout.missColumn(row)] =
            Math.sqrt(2 * cost.weight()) * (rollout.rowValue(row) - cost.target());
      }
    }
    return x;
  }

  private void writeStep(double[] x, Policy policy, int step, double[] shares) {
    for (int state = 0; state < shares.length; state++) {
      if (layout.stayColumn(step, state) >= 0) {
        x[layout.stayColumn(step, state)] = layout.scale() * Math.max(0, shares[state]);
      }
    }
    for (int arc = 0; step < model.steps() && arc < model.arcs().size(); arc++) {
      for (int cell = 0; cell < model.cells(); cell++) {
        int column = layout.flowColumn(step, arc, cell);
        if (column < 0) {
          continue;
        }
        int state = model.arcs().get(arc).from() * model.cells() + cell;
        double chance = policy.chance(step, arc, cell);
        x[column] = chance * layout.scale() * Math.max(0, shares[state]);
        int stay = layout.stayColumn(step, state);
        x[stay] = Math.max(0, x[stay] - x[column]);
        if (layout.rushColumn(step, arc, cell) >= 0) {
          x[layout.rushColumn(step, arc, cell)] = chance * x[column];
        }
      }
    }
  }

  private double[] dual(FleetModel priced, double[] multipliers) {
    double[] y = new double[layout.rows()];
    for (int row = 0; row < multipliers.length; row++) {
      writeCouplingRow(y, row, priced.rows().get(row).cost(), multipliers[row]);
    }
    int[] nextCone = {y.length};
    BestResponse.lowerBound(
        priced,
        multipliers,
        (step, values, chances) -> {
          for (int state = values.length - 1; state >= 0; state--) {
            if (layout.balanceRow(step, state) >= 0) {
              y[layout.balanceRow(step, state)] = values[state] / layout.scale();
              nextCone[0] =
                  step < model.steps()
                      ? writeCones(y, nextCone[0], priced, state, chances)
                      : nextCone[0];
            }
          }
        });
    return y;
  }

  /** Splits a multiplier into the slope of the tracking cost and the price of a limit. */
  private void writeCouplingRow(double[] y, int row, RowCost priced, double multiplier) {
    int next = layout.firstRow(row);
    double ofLimit = multiplier;
    if (layout.missColumn(row) >= 0 && priced instanceof QuadraticCost cost) {
      double atLower = cost.weight() == 0 ? 0 : 2 * cost.weight() * (cost.lower() - cost.target());
      double atUpper = cost.weight() == 0 ? 0 : 2 * cost.weight() * (cost.upper() - cost.target());
      double slope = Math.max(atLower, Math.min(atUpper, multiplier));
      y[next++] = -slope / layout.scale();
      ofLimit -= slope;
    }
    if (Double.isFinite(priced.lower())) {
      y[next++] = Math.max(0, -ofLimit) / layout.scale();
    }
    if (Double.isFinite(priced.upper())) {
      y[next] = Math.min(0, -ofLimit) / layout.scale();
    }
  }

  /** Writes a node's cones, backwards from a row: each is the tangent at the best chance. */
  private int writeCones(double[] y, int end, FleetModel priced, int state, double[] chances) {
    int row = end;
    for (int arc = model.arcs().size() - 1; arc >= 0; arc--) {
      if (model.arcs().get(arc).from() == state / model.cells()
          && model.arcs().get(arc).rush() > 0) {
        double rush = priced.arcs().get(arc).rush() / layout.scale();
        double chance = chances[arc * model.cells() + state % model.cells()];
        row -= 3;
        y[row] = rush;
        y[row + 1] = 2 * rush * chance * chance;
        y[row + 2] = -2 * rush * chance;
      }
    }
    return row;
  }
}
