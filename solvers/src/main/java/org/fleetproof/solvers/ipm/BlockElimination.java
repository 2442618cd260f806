package org.fleetproof.solvers.ipm;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.solvers.internal.linalg.Ints;
import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * Eliminates the {@link Blocks} from the Newton system.
 *
 * <p>Let G = W⁻¹A on a block's inner rows, and E be A on its outer rows. Its pivot is P + GᵀG,
 * whose condition grows like 1/μ², so forming it would lose the digits that the last iterations
 * need. Gram-Schmidt finds a triangular T with Tᵀ(P + GᵀG)T = I from G itself instead. With inner =
 * (GT, T) and outer = ET, the block adds −outer·outerᵀ to the reduced matrix.
 */
final class BlockElimination {
  private final ScaledProgram program;
  private final Blocks blocks;
  private final int[] reducedIndex;

  /** Indexed like a stacked vector. */
  private final NestedColumns inner;

  /** Indexed like the reduced system. */
  private final NestedColumns outer;

  /** For each block its first column of inner and outer, and then the number of those. */
  private final int[] first;

  /** Stacked: 1 on rows, and P's diagonal with the regularisation on columns. */
  private final double[] weights;

  private final double[] coordinates;
  private final double[] stackedWork;
  private final double[] reducedWork;

  BlockElimination(ScaledProgram program, Blocks blocks, int[] reducedIndex, int reducedSize) {
    this.program = program;
    this.blocks = blocks;
    this.reducedIndex = reducedIndex;
    first = new int[blocks.columns.length + 1];
    NestedColumns.Builder innerPattern = new NestedColumns.Builder(reducedIndex.length);
    NestedColumns.Builder outerPattern = new NestedColumns.Builder(reducedSize);
    for (int block = 0; block < blocks.columns.length; block++) {
      first[block + 1] = first[block] + blocks.columns[block].length;
      for (int column : blocks.columns[block]) {
        addPattern(column, innerPattern, outerPattern);
      }
      innerPattern.endBlock();
      outerPattern.endBlock();
    }
    inner = innerPattern.build();
    outer = outerPattern.build();
    weights = program.newStacked();
    Arrays.fill(weights, 1);
    for (int column = 0; column < program.columns; column++) {
      weights[program.rows + column] =
          program.quadratic.get(column, column) + Regularisation.SLIGHT;
    }
    coordinates = new double[first[blocks.columns.length]];
    stackedWork = program.newStacked();
    reducedWork = new double[reducedSize];
  }

  private void addPattern(
      int column, NestedColumns.Builder innerPattern, NestedColumns.Builder outerPattern) {
    DMatrixSparseCSC matrix = program.matrix;
    innerPattern.include(program.rows + column);
    for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
      int row = matrix.nz_rows[entry];
      if (blocks.isInner(row)) {
        for (int mixed = blocks.firstRowWith(row); mixed < blocks.endRowWith(row); mixed++) {
          innerPattern.include(mixed);
        }
      } else {
        outerPattern.include(reducedIndex[row]);
      }
    }
    innerPattern.endColumn();
    outerPattern.endColumn();
  }

  /** The number of terms that {@link #declareTerms} adds. */
  double terms() {
    double terms = 0;
    for (int block = 1; block < first.length; block++) {
      double length = outer.start[first[block]] - outer.start[first[block] - 1];
      terms += 0.5 * length * (length + 1);
    }
    return terms;
  }

  /** Declares, for each block, the lower triangle on its outer rows. */
  void declareTerms(Ints rows, Ints columns) {
    for (int block = 1; block < first.length; block++) {
      int from = outer.start[first[block] - 1];
      for (int one = from; one < outer.start[first[block]]; one++) {
        for (int other = from; other <= one; other++) {
          rows.add(outer.index[one]);
          columns.add(outer.index[other]);
        }
      }
    }
  }

  /** Eliminates every block into a matrix whose first terms are the declared ones. */
  void eliminate(Scaling scaling, SymmetricMatrix reduced) {
    int term = 0;
    for (int block = 0; block < blocks.columns.length; block++) {
      int end = term;
      for (int at = first[block]; at < first[block + 1]; at++) {
        load(at, blocks.columns[block][at - first[block]], scaling);
        orthonormalise(at, first[block]);
        end = subtractSquare(at, reduced, term);
      }
      term = end;
    }
  }

  private void load(int at, int column, Scaling scaling) {
    DMatrixSparseCSC matrix = program.matrix;
    int end = matrix.col_idx[column + 1];
    stackedWork[program.rows + column] = 1;
    for (int entry = matrix.col_idx[column]; entry < end; entry++) {
      int row = matrix.nz_rows[entry];
      if (!blocks.isInner(row)) {
        reducedWork[reducedIndex[row]] = matrix.nz_values[entry];
      } else if (blocks.coneOf(row) < 0) {
        stackedWork[row] = matrix.nz_values[entry] / scaling.w[row];
      } else {
        stackedWork[row] = matrix.nz_values[entry];
        if (entry + 1 == end || matrix.nz_rows[entry + 1] >= blocks.endRowWith(row)) {
          scaling.applyInverse(blocks.coneOf(row), stackedWork);
        }
      }
    }
    inner.take(at, stackedWork);
    outer.take(at, reducedWork);
  }

  private void orthonormalise(int at, int firstOfBlock) {
    for (int earlier = firstOfBlock; earlier < at; earlier++) {
      double overlap = inner.weightedDot(earlier, at, weights);
      inner.subtract(at, overlap, earlier);
      outer.subtract(at, overlap, earlier);
    }
    double factor = 1 / Math.sqrt(inner.weightedDot(at, at, weights));
    inner.scale(at, factor);
    outer.scale(at, factor);
  }

  private int subtractSquare(int at, SymmetricMatrix reduced, int firstTerm) {
    int term = firstTerm;
    for (int one = outer.start[at]; one < outer.start[at + 1]; one++) {
      double value = outer.values[one];
      for (int other = outer.start[at]; other <= one; other++) {
        reduced.values[reduced.entryOf[term++]] -= value * outer.values[other];
      }
    }
    return term;
  }

  /** Moves the blocks' part of a stacked right-hand side into the reduced one. */
  void reduce(double[] stacked, double[] reduced) {
    for (int at = 0; at < coordinates.length; at++) {
      coordinates[at] = inner.dot(at, stacked);
      outer.addTo(reduced, -coordinates[at], at);
    }
  }

  /** Replaces the blocks' part of that right-hand side by the solution; spoils the other parts. */
  void recover(double[] reduced, double[] stacked) {
    Vectors.scale(stacked, -1, 0, program.rows);
    Arrays.fill(stacked, program.rows, stacked.length, 0);
    for (int at = 0; at < coordinates.length; at++) {
      inner.addTo(stacked, coordinates[at] - outer.dot(at, reduced), at);
    }
  }
}
