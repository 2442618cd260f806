package org.example.plugin;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.fleetproof.model.check.Answer;
import org.fleetproof.model.check.Status;
import org.fleetproof.model.program.ConicProgram;

/** A point x with multipliers y, and the steps that improve them. */
final class Iterate {
  private final ConicProgram program;
  private final DMatrixSparseCSC matrix;
  private final double[] x;
  private final double[] y;
  private final double[] sumX;
  private final double[] sumY;
  private final double[] primalStep;
  private final double[] dualStep;
  private final double[] rowValues;
  private final double[] startX;
  private final double[] startY;
  private int summed;

  /** How far y moves for each unit that x does. */
  private double weight = 1;

  /** A step is one over the sum of its row or column. */
  Iterate(ConicProgram program) {
    this.program = program;
    matrix = program.matrix();
    x = new double[program.columns()];
    y = new double[program.rows()];
    sumX = x.clone();
    sumY = y.clone();
    rowValues = y.clone();
    primalStep = x.clone();
    dualStep = y.clone();
    startX = x.clone();
    startY = y.clone();
    for (int column = 0; column < x.length; column++) {
      for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
        primalStep[column] += Math.abs(matrix.nz_values[entry]);
        dualStep[matrix.nz_rows[entry]] += Math.abs(matrix.nz_values[entry]);
      }
    }
    Arrays.setAll(primalStep, column -> 0.99 / Math.max(1, primalStep[column]));
    Arrays.setAll(dualStep, row -> 1 / Math.max(1, dualStep[row]));
  }

  void step() {
    Arrays.fill(rowValues, 0);
    for (int column = 0; column < x.length; column++) {
      stepColumn(column);
    }
    for (int row = 0; row < y.length; row++) {
      // y is positive at a lower bound and negative at an upper one.
      double step = weight * dualStep[row];
      double atLower = y[row] + step * (program.rowLower(row) - rowValues[row]);
      double atUpper = y[row] + step * (program.rowUpper(row) - rowValues[row]);
      y[row] = Math.max(atLower, Math.min(0, atUpper));
      sumY[row] += y[row];
    }
    summed++;
  }

  /** Moves against the reduced cost, and adds the extrapolated column to the rows. */
  private void stepColumn(int column) {
    double reducedCost = program.cost(column);
    for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
      reducedCost -= matrix.nz_values[entry] * y[matrix.nz_rows[entry]];
    }
    double free = x[column] - primalStep[column] / weight * reducedCost;
    double next =
        Math.max(program.columnLower(column), Math.min(program.columnUpper(column), free));
    for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
      rowValues[matrix.nz_rows[entry]] += matrix.nz_values[entry] * (2 * next - x[column]);
    }
    x[column] = next;
    sumX[column] += next;
  }

  void restartFromAverage() {
    Arrays.setAll(x, column -> sumX[column] / summed);
    Arrays.setAll(y, row -> sumY[row] / summed);
    Arrays.fill(sumX, 0);
    Arrays.fill(sumY, 0);
    summed = 0;
    double ratio = travel(startY, y) / travel(startX, x);
    if (ratio > 1e-8 && ratio < 1e8) {
      weight = Math.sqrt(weight * ratio);
    }
  }

  /** Moves a mark to a point, and returns the distance. */
  private static double travel(double[] mark, double[] point) {
    double squares = 0;
    for (int index = 0; index < mark.length; index++) {
      squares += Math.pow(point[index] - mark[index], 2);
      mark[index] = point[index];
    }
    return Math.sqrt(squares);
  }

  /** The point, with no claim. */
  Answer answer() {
    return Answer.of(Status.LIMIT).withX(x).withY(y);
  }
}
