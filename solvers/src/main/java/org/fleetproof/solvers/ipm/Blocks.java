package org.fleetproof.solvers.ipm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.fleetproof.solvers.internal.linalg.Ints;

/**
 * Finds the small blocks of the Newton system that can be eliminated one by one: a few columns with
 * their <em>inner</em> rows, which are bounds and small cones that touch no other column. Every
 * other row is <em>outer</em>. In a fleet model a block is a state's stay, flows and cones.
 */
final class Blocks {
  /** Dense work on a block grows with the cube of its size. */
  private static final int MAX_SIZE = 24;

  /** For each block its columns, those with the fewest outer rows first. */
  final int[][] columns;

  private final ScaledProgram program;
  private final int[] coneOf;
  private final boolean[] inner;
  private final boolean[] eliminated;

  Blocks(ScaledProgram program) {
    this.program = program;
    coneOf = program.cones.coneOfRows();
    inner = new boolean[program.rows];
    eliminated = new boolean[program.columns];
    DMatrixSparseCSC byRow = CommonOps_DSCC.transpose(program.matrix, null, null);
    Cones cones = program.cones;
    for (int row = cones.firstInequality; row < cones.firstConeRow; row++) {
      inner[row] = byRow.col_idx[row + 1] - byRow.col_idx[row] == 1;
    }
    for (int cone = 0; cone < cones.count; cone++) {
      Arrays.fill(
          inner,
          cones.start[cone],
          cones.start[cone + 1],
          cones.start[cone + 1] - cones.start[cone] <= MAX_SIZE);
    }
    // A block joins all of its outer rows to each other, which a dense column must not do.
    double maxOuterRows = Math.max(40, 0.5 * Math.sqrt(program.rows));
    columns =
        Arrays.stream(joinedByCones(byRow))
            .filter(block -> isEliminable(block, maxOuterRows))
            .toArray(int[][]::new);
    for (int[] block : columns) {
      sortByOuterRows(block);
      for (int column : block) {
        eliminated[column] = true;
      }
    }
    for (int row = 0; row < program.rows; row++) {
      int from = byRow.col_idx[firstRowWith(row)];
      inner[row] &= from < byRow.col_idx[endRowWith(row)] && eliminated[byRow.nz_rows[from]];
    }
  }

  boolean isInner(int row) {
    return inner[row];
  }

  boolean isEliminated(int column) {
    return eliminated[column];
  }

  /** The row's second-order cone, or −1. */
  int coneOf(int row) {
    return coneOf[row];
  }

  /** The first row of the row's cone, or the row itself. */
  int firstRowWith(int row) {
    return coneOf[row] < 0 ? row : program.cones.start[coneOf[row]];
  }

  /** The row after the row's cone, or after itself. */
  int endRowWith(int row) {
    return coneOf[row] < 0 ? row + 1 : program.cones.start[coneOf[row] + 1];
  }

  /** The sets of columns that small cones join, by union-find; some sets are empty. */
  private int[][] joinedByCones(DMatrixSparseCSC byRow) {
    int[] leader = IntStream.range(0, program.columns).toArray();
    Cones cones = program.cones;
    for (int cone = 0; cone < cones.count; cone++) {
      int from = byRow.col_idx[cones.start[cone]];
      int to = inner[cones.start[cone]] ? byRow.col_idx[cones.start[cone + 1]] : from;
      for (int entry = from + 1; entry < to; entry++) {
        leader[find(leader, byRow.nz_rows[entry])] = find(leader, byRow.nz_rows[from]);
      }
    }
    Arrays.setAll(leader, column -> find(leader, column));
    return Ints.group(leader, leader.length);
  }

  private static int find(int[] leader, int column) {
    int root = column;
    while (leader[root] != root) {
      leader[root] = leader[leader[root]];
      root = leader[root];
    }
    return root;
  }

  /** A free column with no curvature has no pivot of its own, so it is left to the factor. */
  private boolean isEliminable(int[] block, double maxOuterRows) {
    DMatrixSparseCSC quadratic = program.quadratic;
    int outerRows = 0;
    int pivotTerms = 0;
    for (int column : block) {
      for (int entry = quadratic.col_idx[column]; entry < quadratic.col_idx[column + 1]; entry++) {
        if (quadratic.nz_rows[entry] != column) {
          return false;
        }
        pivotTerms++;
      }
      int outer = outerRows(column);
      outerRows += outer;
      pivotTerms += program.matrix.col_idx[column + 1] - program.matrix.col_idx[column] - outer;
    }
    return block.length <= MAX_SIZE
        && pivotTerms > 0
        && outerRows <= maxOuterRows * Math.sqrt(block.length);
  }

  private int outerRows(int column) {
    DMatrixSparseCSC matrix = program.matrix;
    int count = 0;
    for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
      count += inner[matrix.nz_rows[entry]] ? 0 : 1;
    }
    return count;
  }

  private void sortByOuterRows(int[] block) {
    long[] keyed = new long[block.length];
    Arrays.setAll(keyed, index -> (long) outerRows(block[index]) << Integer.SIZE | block[index]);
    Arrays.sort(keyed);
    Arrays.setAll(block, index -> (int) keyed[index]);
  }
}
