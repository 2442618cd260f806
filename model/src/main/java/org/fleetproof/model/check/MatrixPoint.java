package org.fleetproof.model.check;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.MatrixLayout;
import org.fleetproof.model.discrete.Policy;
import org.fleetproof.model.discrete.QuadraticCost;
import org.fleetproof.model.discrete.RowCost;
import org.fleetproof.model.discrete.SoftLimit;
import org.fleetproof.model.discrete.Stage;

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
    Optional<Policy> policy = answer.policyOn(model);
    if (answer.x().isEmpty() && policy.isPresent()) {
      full = full.withX(point.primal(policy.get()));
    }
    Optional<double[]> multipliers = answer.multipliersOn(model);
    if (answer.y().isEmpty() && multipliers.isPresent()) {
      // A proof of infeasibility is the multipliers of the same matrix with no costs.
      FleetModel priced =
          answer.status() == Status.INFEASIBLE ? model.feasibility(Map.of()) : model;
      full =
          full.withY(point.dual(priced, priced.chain().couplings().admissible(multipliers.get())));
    }
    return full;
  }

  private double[] primal(Policy policy) {
    double[] x = new double[layout.columns()];
    Rollout rollout =
        Rollout.ofStages(model, policy, (stage, shares) -> writeStage(x, policy, stage, shares));
    for (int row = 0; row < model.rows().size(); row++) {
      if (layout.missColumn(row) >= 0
          && model.rows().get(row).cost() instanceof QuadraticCost cost) {
        x[layout.missColumn(row)] =
            Math.sqrt(2 * cost.weight()) * (rollout.rowValue(row) - cost.target());
      }
    }
    List<SoftLimit> softLimits = model.chain().couplings().softLimits();
    for (int index = 0; index < softLimits.size(); index++) {
      x[layout.overrunColumn(index)] = layout.scale() * rollout.overrun(softLimits.get(index));
    }
    return x;
  }

  private void writeStage(double[] x, Policy policy, Stage stage, double[] shares) {
    int cells = stage.block().cells();
    for (int state = 0; state < shares.length; state++) {
      int stay = layout.stayColumn(stage, state);
      if (stay < 0) {
        continue;
      }
      x[stay] = layout.scale() * Math.max(0, shares[state]);
      for (int arc : stage.choices(state / cells)) {
        int flow = layout.flowColumn(stage, arc, state % cells);
        int cone = layout.coneColumn(stage, arc, state % cells);
        double chance = policy.chances().at(stage, arc, state % cells);
        x[flow] = chance * layout.scale() * Math.max(0, shares[state]);
        x[stay] = Math.max(0, x[stay] - x[flow]);
        if (cone >= 0) {
          x[cone] = chance * x[flow];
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
    BestResponse.observe(
        priced,
        multipliers,
        (stage, values, chances) -> {
          for (int state = values.length - 1; state >= 0; state--) {
            if (layout.balanceRow(stage, state) >= 0) {
              y[layout.balanceRow(stage, state)] = values[state] / layout.scale();
              nextCone[0] = writeCones(y, nextCone[0], stage, state, chances);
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
      double slope = cost.trackingPart(multiplier);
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
  private int writeCones(double[] y, int end, Stage priced, int state, double[] chances) {
    Stage stage = model.chain().stages().get(priced.index());
    int cells = stage.block().cells();
    int[] arcs = stage.choices(state / cells);
    int row = end;
    for (int option = arcs.length - 1; option >= 0; option--) {
      if (stage.cost(arcs[option]).square() > 0) {
        double square = priced.cost(arcs[option]).square() / layout.scale();
        double chance = chances[arcs[option] * cells + state % cells];
        row -= 3;
        y[row] = square;
        y[row + 1] = 2 * square * chance * chance;
        y[row + 2] = -2 * square * chance;
      }
    }
    return row;
  }
}
