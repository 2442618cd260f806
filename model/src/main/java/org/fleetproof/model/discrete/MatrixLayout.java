package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Where the model's quantities stand in its matrix. A <em>node</em> is a reachable state at one
 * step; nodes come in the order of step, mode and cell. Shares are multiplied by {@link #scale()}.
 *
 * <p>Columns: for each node {@code stay_k_i_l}, the share that keeps its mode, and then (before the
 * end) for each switch a out of the mode {@code flow_k_a_l} and, if it has a rush cost, {@code
 * rush_k_a_l} ≥ flow²/share. After all nodes comes {@code miss_…} for each tracked coupling row:
 * its distance from the target, scaled so that the cost is ½·miss². Last come {@code overrun_peak},
 * the power that a demand charge is paid on, and {@code overrun_export_k}.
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

  /** How the name of a cone's column begins. */
  static final String CONE_COLUMN = "rush_";

  /** Sees a reachable state. */
  @FunctionalInterface
  public interface NodeVisitor {
    void visit(Stage stage, int state);
  }

  /** For each stage its first node, and then the number of nodes. */
  final int[] firstNode;

  /** For each node its first column, and then the column after the last node. */
  final int[] firstColumn;

  /** For each coupling row its first matrix row, and then the first row of the cones. */
  final int[] firstRow;

  /** For each node, its state. */
  final int[] states;

  private final FleetModel model;
  private final Chain chain;
  private final int[][] nodeAt;
  private final int[] missColumn;
  private final int firstOverrun;
  private final double scale;
  private final int columns;
  private final int rows;

  MatrixLayout(FleetModel model) {
    this.model = model;
    chain = model.chain();
    List<BitSet> reachable = Reachability.of(chain);
    states = reachable.stream().flatMapToInt(BitSet::stream).toArray();
    firstNode = new int[reachable.size() + 1];
    firstColumn = new int[states.length + 1];
    nodeAt = new int[reachable.size()][];
    int coneRows = 0;
    for (Stage stage : chain.stages()) {
      int index = stage.index();
      firstNode[index + 1] = firstNode[index] + reachable.get(index).cardinality();
      nodeAt[index] = new int[stage.block().states()];
      Arrays.fill(nodeAt[index], -1);
      for (int node = firstNode[index]; node < firstNode[index + 1]; node++) {
        nodeAt[index][states[node]] = node;
        firstColumn[node + 1] = firstColumn[node] + 1;
        for (int arc : stage.choices(states[node] / stage.block().cells())) {
          firstColumn[node + 1] += width(stage, arc);
          coneRows += 3 * (width(stage, arc) - 1);
        }
      }
    }
    missColumn = new int[model.rows().size()];
    firstRow = new int[missColumn.length + 1];
    firstRow[0] = states.length;
    int nextColumn = firstColumn[states.length];
    for (int index = 0; index < missColumn.length; index++) {
      CouplingRow row = model.rows().get(index);
      missColumn[index] = isTracked(row) ? nextColumn++ : -1;
      firstRow[index + 1] = firstRow[index] + Part.of(row).size();
    }
    firstOverrun = nextColumn;
    columns = nextColumn + chain.couplings().softLimits().size();
    scale = SCALE_PER_CELL * chain.blocks().stream().mapToDouble(Block::cells).sum();
    rows = firstRow[missColumn.length] + coneRows;
  }

  /** The columns of a switch in one cell: its flow, and its cone's if it has one. */
  private static int width(Stage stage, int arc) {
    return stage.cost(arc).square() > 0 ? 2 : 1;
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
    return scale;
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  /** The row that equates a state's share with what arrives there, at any step up to the end. */
  public int balanceRow(Stage stage, int state) {
    return nodeAt[stage.index()][state];
  }

  /** The column of the share that keeps its mode; at the end, of the final share. */
  public int stayColumn(Stage stage, int state) {
    int node = balanceRow(stage, state);
    return node < 0 ? -1 : firstColumn[node];
  }

  public int flowColumn(Stage stage, int arc, int cell) {
    int mode = stage.block().from(arc);
    int stay = stayColumn(stage, mode * stage.block().cells() + cell);
    int offset = 1;
    for (int earlier : stage.choices(mode)) {
      offset += earlier < arc ? width(stage, earlier) : 0;
    }
    return stay < 0 || stage.isLast() ? -1 : stay + offset;
  }

  public int coneColumn(Stage stage, int arc, int cell) {
    int flow = flowColumn(stage, arc, cell);
    return flow < 0 || width(stage, arc) == 1 ? -1 : flow + 1;
  }

  /** Visits the nodes in their order. */
  public void forEachNode(NodeVisitor visitor) {
    for (Stage stage : chain.stages()) {
      for (int node = firstNode[stage.index()]; node < firstNode[stage.index() + 1]; node++) {
        visitor.visit(stage, states[node]);
      }
    }
  }

  /** The column of a tracked coupling row's distance from its target. */
  public int missColumn(int couplingRow) {
    return missColumn[couplingRow];
  }

  /** The column of the overrun of the soft limit at a position. */
  public int overrunColumn(int softLimit) {
    return firstOverrun + softLimit;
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
    return Policy.ofStages(model, (stage, arc, cell) -> chance(x, stage, arc, cell));
  }

  private double chance(double[] x, Stage stage, int arc, int cell) {
    int column = flowColumn(stage, arc, cell);
    if (column < 0 || x[column] <= 0) {
      return 0;
    }
    int mode = stage.block().from(arc);
    double share = Math.max(0, x[stayColumn(stage, mode * stage.block().cells() + cell)]);
    for (int sibling : stage.choices(mode)) {
      share += Math.max(0, x[flowColumn(stage, sibling, cell)]);
    }
    return x[column] / share;
  }
}
