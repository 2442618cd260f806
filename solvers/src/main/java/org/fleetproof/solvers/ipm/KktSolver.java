package org.fleetproof.solvers.ipm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.solvers.internal.Heap;
import org.fleetproof.solvers.internal.Ints;

/**
 * Solves, up to regularisation, the system in z̃ = Wz and x
 *
 * <pre>
 * W⁻¹Ax − z̃ = r₁   (with no z̃ term on equations)
 * AᵀW⁻¹z̃ + Px = r₂
 * </pre>
 *
 * <p>Once the blocks are eliminated, the quasi-definite <em>reduced</em> matrix [−W² A; Aᵀ P] is
 * factored on what is left. There a cone's dense W² = η²(I + uuᵀ − vvᵀ) is kept sparse by two more
 * unknowns, one for u and one for v.
 */
final class KktSolver {
  private static final double BLOCK_REGULARISATION = 1e-12;
  private static final double COLUMN_REGULARISATION = 1e-8;
  private static final double ROW_REGULARISATION = 1e-12;
  private static final double EXPOSED_REGULARISATION = 1e-8;

  /** A term's place, its group and its entry while the pattern is built, with room to grow. */
  private static final int BYTES_PER_TERM = 40;

  private final ScaledProgram program;
  private final Scaling scaling;
  private final int[] outerRows;
  private final int[] outerCones;
  private final int[] keptColumns;

  /** For a stacked index, the reduced one: outer rows, each cone's v, kept columns, each u. */
  private final int[] reducedIndex;

  private final BlockElimination elimination;
  private final SymmetricMatrix reduced;
  private final SparseLdl ldl;
  private final int firstConeTerm;

  /** The reduced matrix's values from A and P, which never change. */
  private final double[] fixedValues;

  private final double[] regularisation;
  private final double[] vector;

  KktSolver(ScaledProgram program, Scaling scaling) {
    this.program = program;
    this.scaling = scaling;
    Blocks blocks = new Blocks(program);
    Cones cones = program.cones;
    outerRows = IntStream.range(0, program.rows).filter(row -> !blocks.isInner(row)).toArray();
    outerCones =
        IntStream.range(0, cones.count)
            .filter(cone -> !blocks.isInner(cones.start[cone]))
            .toArray();
    keptColumns =
        IntStream.range(0, program.columns)
            .filter(column -> !blocks.isEliminated(column))
            .toArray();
    int negatives = outerRows.length + outerCones.length;
    vector = new double[negatives + keptColumns.length + outerCones.length];
    reducedIndex = new int[program.rows + program.columns];
    for (int index = 0; index < outerRows.length; index++) {
      reducedIndex[outerRows[index]] = index;
    }
    for (int index = 0; index < keptColumns.length; index++) {
      reducedIndex[program.rows + keptColumns[index]] = negatives + index;
    }
    elimination = new BlockElimination(program, blocks, reducedIndex, vector.length);
    Heap.require("its normal equations", BYTES_PER_TERM * elimination.terms());
    Ints rows = new Ints();
    Ints columns = new Ints();
    elimination.declareTerms(rows, columns);
    firstConeTerm = rows.size();
    declareConeTerms(rows, columns);
    int[] term = {rows.size()};
    forEachFixedTerm(
        (row, column, value) -> {
          rows.add(row);
          columns.add(column);
        });
    reduced = new SymmetricMatrix(vector.length, rows, columns);
    fixedValues = new double[reduced.values.length];
    regularisation = new double[vector.length];
    Arrays.fill(regularisation, 0, cones.firstInequality, -ROW_REGULARISATION);
    Arrays.fill(regularisation, negatives, negatives + keptColumns.length, COLUMN_REGULARISATION);
    forEachFixedTerm(
        (row, column, value) -> {
          fixedValues[reduced.entryOf[term[0]++]] += value;
          if (row < negatives && outerRows[row] < cones.firstInequality) {
            regularisation[row] = -EXPOSED_REGULARISATION;
          }
        });
    ldl = new SparseLdl(reduced, negatives);
  }

  private interface TermVisitor {
    void visit(int row, int column, double value);
  }

  private void forEachFixedTerm(TermVisitor visitor) {
    DMatrixSparseCSC matrix = program.matrix;
    DMatrixSparseCSC quadratic = program.quadratic;
    for (int column : keptColumns) {
      int index = reducedIndex[program.rows + column];
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        visitor.visit(reducedIndex[matrix.nz_rows[entry]], index, matrix.nz_values[entry]);
      }
      for (int entry = quadratic.col_idx[column]; entry < quadratic.col_idx[column + 1]; entry++) {
        if (quadratic.nz_rows[entry] >= column) {
          visitor.visit(
              reducedIndex[program.rows + quadratic.nz_rows[entry]],
              index,
              quadratic.nz_values[entry]);
        }
      }
    }
  }

  private void declareConeTerms(Ints rows, Ints columns) {
    int[] start = program.cones.start;
    for (int index = 0; index < outerCones.length; index++) {
      for (int row = start[outerCones[index]]; row < start[outerCones[index] + 1]; row++) {
        rows.add(reducedIndex[row]);
        columns.add(indexOfU(index));
        rows.add(reducedIndex[row]);
        columns.add(indexOfV(index));
      }
    }
  }

  private int indexOfU(int outerCone) {
    return vector.length - outerCones.length + outerCone;
  }

  private int indexOfV(int outerCone) {
    return outerRows.length + outerCone;
  }

  /** Roughly how many solves cost as much as one factorisation. */
  double solvesPerFactor() {
    return ldl.operations() / (8 * ldl.entries() + 40.0 * reducedIndex.length);
  }

  /** Factors at the present scaling. */
  void factor() {
    System.arraycopy(fixedValues, 0, reduced.values, 0, fixedValues.length);
    for (int index = 0; index < vector.length; index++) {
      reduced.values[index] += regularisation[index];
    }
    for (int row : outerRows) {
      if (isInequality(row)) {
        reduced.values[reducedIndex[row]] -= scaling.w[row] * scaling.w[row];
      }
    }
    int term = firstConeTerm;
    for (int index = 0; index < outerCones.length; index++) {
      term = expandCone(index, term);
    }
    elimination.eliminate(scaling, BLOCK_REGULARISATION, reduced);
    ldl.factor();
  }

  private boolean isInequality(int row) {
    return row >= program.cones.firstInequality && row < program.cones.firstConeRow;
  }

  /**
   * W²/η² has the eigenvalues ρ² and 1/ρ², with ρ = w₀ + ‖w₁‖, along (1, ±w₁/‖w₁‖), and otherwise
   * 1. So u and v lie along those, and ‖v‖ &lt; 1 keeps the matrix quasi-definite.
   */
  private int expandCone(int index, int firstTerm) {
    int cone = outerCones[index];
    int head = program.cones.start[cone];
    int end = program.cones.start[cone + 1];
    double eta = scaling.eta[cone];
    double tail = Math.sqrt(Cones.tailDot(scaling.w, scaling.w, head, end));
    double rho = scaling.w[head] + tail;
    double u = eta * Math.sqrt(tail * rho);
    double v = eta * Math.sqrt(tail / rho);
    int term = firstTerm;
    for (int row = head; row < end; row++) {
      double unit = row == head ? 1 : tail > 0 ? scaling.w[row] / tail : 0;
      reduced.values[reducedIndex[row]] -= eta * eta;
      reduced.values[reduced.entryOf[term++]] = u * unit;
      reduced.values[reduced.entryOf[term++]] = row == head ? v : -v * unit;
    }
    reduced.values[indexOfU(index)] = 1;
    reduced.values[indexOfV(index)] = -1;
    return term;
  }

  /** Replaces a stacked right-hand side by the solution, with 0 for τ. */
  void solve(double[] stacked) {
    scaleOuterCones(stacked);
    Arrays.fill(vector, 0);
    for (int row : outerRows) {
      vector[reducedIndex[row]] = stacked[row] * (isInequality(row) ? scaling.w[row] : 1);
    }
    for (int column : keptColumns) {
      vector[reducedIndex[program.rows + column]] = stacked[program.rows + column];
    }
    elimination.reduce(stacked, vector);
    ldl.solve(vector);
    elimination.recover(vector, stacked);
    for (int row : outerRows) {
      stacked[row] = vector[reducedIndex[row]] * (isInequality(row) ? scaling.w[row] : 1);
    }
    for (int column : keptColumns) {
      stacked[program.rows + column] = vector[reducedIndex[program.rows + column]];
    }
    scaleOuterCones(stacked);
  }

  private void scaleOuterCones(double[] stacked) {
    for (int cone : outerCones) {
      scaling.apply(cone, stacked);
    }
  }
}
