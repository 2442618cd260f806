package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where the model's quantities stand in its matrix. A <em>node</em> is a reachable state at one
 * step; nodes come in the order of step, mode and cell. Shares are multiplied by {@link #scale()}.
 *
 * <p>Columns: for each node {@code stay_k_i_l}, the share that keeps its mode, and then (before the
 * end) for each switch a out of the mode {@code flow_k_a_l} and, if it has a rush cost, {@code
 * rush_k_a_l} ≥ flow²/share. After all nodes comes {@code miss_…} for each tracked coupling row:
 * its distance from the target, scaled so that the cost is ½·miss².
 *
 * <p>Rows: {@code balance_k_i_l} for each node; then for each coupling row those of {@code
 * track_…}, {@code min_…} and {@code max_…} that it has; then three rows of a rotated cone for each
 * rush column, in the order of those columns.
 *
 * <p>Methods that return a column or a row give −1 where there is none.
 */
public final class MatrixLayout {
  /** Interior-point solvers fail on these models unless a typical entry of x is well above 1. */
  private static final double SCALE_PER_CELL = 30;

  final FleetModel model;

  /** For each node, {@code step * states + state}, ascending. */
  final int[] places;

  /** For each node its first column, and then the column after the last node. */
  final int[] firstColumn;

  /** For each coupling row its first matrix row, and then the first row of the cones. */
  final int[] firstRow;

  private final int[] nodeAt;
  private final int[] flowOffset;
  private final int[] missColumn;
  private final int columns;
  private final int rows;

  MatrixLayout(FleetModel model) {
    this.model = model;
    places = Reachability.of(model).stream().toArray();
    nodeAt = new int[(model.steps() + 1) * model.states()];
    Arrays.fill(nodeAt, -1);
    flowOffset = new int[model.arcs().size()];
    int[] width = new int[model.modes()];
    int[] cones = new int[model.modes()];
    for (int index = 0; index < flowOffset.length; index++) {
      Arc arc = model.arcs().get(index);
      flowOffset[index] = 1 + width[arc.from()];
      width[arc.from()] += arc.rush() > 0 ? 2 : 1;
      cones[arc.from()] += arc.rush() > 0 ? 1 : 0;
    }
    firstColumn = new int[places.length + 1];
    int coneRows = 0;
    for (int node = 0; node < places.length; node++) {
      nodeAt[places[node]] = node;
      boolean switches = step(node) < model.steps();
      firstColumn[node + 1] = firstColumn[node] + 1 + (switches ? width[mode(node)] : 0);
      coneRows += switches ? 3 * cones[mode(node)] : 0;
    }
    missColumn = new int[model.rows().size()];
    firstRow = new int[missColumn.length + 1];
    firstRow[0] = places.length;
    int nextColumn = firstColumn[places.length];
    for (int index = 0; index < missColumn.length; index++) {
      CouplingRow row = model.rows().get(index);
      missColumn[index] = isTracked(row) ? nextColumn++ : -1;
      firstRow[index + 1] = firstRow[index] + Part.of(row).size();
    }
    columns = nextColumn;
    rows = firstRow[missColumn.length] + coneRows;
  }

  /** The matrix rows that a coupling row can have, in their order. */
  enum Part {
    TRACK,
    MIN,
    MAX;

    static List<Part> of(CouplingRow row) {
      List<Part> parts = new ArrayList<>();
      if (isTracked(row)) {
        parts.add(TRACK);
      }
      if (Double.isFinite(row.cost().lower())) {
        parts.add(MIN);
      }
      if (Double.isFinite(row.cost().upper())) {
        parts.add(MAX);
      }
      return parts;
    }
  }

  static boolean isTracked(CouplingRow row) {
    return row.cost() instanceof QuadraticCost cost && cost.weight() > 0;
  }

  /** The factor on every share in the matrix. */
  public double scale() {
    return SCALE_PER_CELL * model.cells();
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  /** The row that equates a state's share with what arrives there, at any step up to the end. */
  public int balanceRow(int step, int state) {
    return nodeAt[step * model.states() + state];
  }

  /** The column of the share that keeps its mode; at the end, of the final share. */
  public int stayColumn(int step, int state) {
    int node = balanceRow(step, state);
    return node < 0 ? -1 : firstColumn[node];
  }

  public int flowColumn(int step, int arc, int cell) {
    int stay = stayColumn(step, model.arcs().get(arc).from() * model.cells() + cell);
    return stay < 0 ? -1 : stay + flowOffset[arc];
  }

  public int rushColumn(int step, int arc, int cell) {
    int flow = flowColumn(step, arc, cell);
    return flow < 0 || model.arcs().get(arc).rush() == 0 ? -1 : flow + 1;
  }

  /** The column of a tracked coupling row's distance from its target. */
  public int missColumn(int couplingRow) {
    return missColumn[couplingRow];
  }

  /** The first matrix row of a coupling row; for the number of coupling rows, that of the cones. */
  public int firstRow(int couplingRow) {
    return firstRow[couplingRow];
  }

  /** The multipliers of the coupling rows that the matrix's multipliers y amount to. */
  public double[] multipliers(double[] y) {
    double[] multipliers = new double[missColumn.length];
    for (int index = 0; index < multipliers.length; index++) {
      for (int row = firstRow[index]; row < firstRow[index + 1]; row++) {
        multipliers[index] -= scale() * y[row];
      }
    }
    return multipliers;
  }

  /** The policy flow / share of a point, with negative entries read as 0. Always valid. */
  public Policy policy(double[] x) {
    return Policy.of(model, (step, arc, cell) -> chance(x, step, arc, cell));
  }

  private double chance(double[] x, int step, int arc, int cell) {
    int column = flowColumn(step, arc, cell);
    if (column < 0 || x[column] <= 0) {
      return 0;
    }
    int from = model.arcs().get(arc).from();
    int stay = column - flowOffset[arc];
    double share = Math.max(0, x[stay]);
    for (int other = 0; other < flowOffset.length; other++) {
      if (model.arcs().get(other).from() == from) {
        share += Math.max(0, x[stay + flowOffset[other]]);
      }
    }
    return x[column] / share;
  }

  int step(int node) {
    return places[node] / model.states();
  }

  int mode(int node) {
    return places[node] % model.states() / model.cells();
  }

  int cell(int node) {
    return places[node] % model.cells();
  }
}
