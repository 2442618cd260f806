package org.fleetproof.fleet.chargers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A dense simplex method for a few dozen bounded columns and rows Ax ≤ b that 0 satisfies. Every
 * point on its way is feasible, so it may stop at any time.
 */
final class Simplex {
  private static final int MOST_COLUMNS = 100;
  private static final int MOST_PIVOTS = 200;
  private static final double ZERO = 1e-9;

  /** A column or a row's sum, which moves between two bounds. */
  private static final class Variable {
    final double lower;
    final double upper;
    double value;

    Variable(double lower, double upper) {
      this.lower = Math.min(0, lower);
      this.upper = Math.max(0, upper);
    }

    double room(double direction) {
      return Math.max(0, direction > 0 ? upper - value : value - lower);
    }
  }

  /** One basic variable, by how it changes with each that is not basic. */
  static final class Row {
    private final double[] slopes = new double[MOST_COLUMNS];
    private Variable basic;

    private Row(double upper) {
      basic = new Variable(Double.NEGATIVE_INFINITY, upper);
    }

    Row add(int column, double coefficient) {
      slopes[column] += coefficient;
      return this;
    }
  }

  private final List<Variable> free = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Row objective = addRow(Double.POSITIVE_INFINITY);

  /** A measure of the work done. */
  long work;

  int addColumn(double lower, double upper, double cost) {
    objective.add(free.size(), cost);
    free.add(new Variable(lower, upper));
    return free.size() - 1;
  }

  Row addRow(double upper) {
    rows.add(new Row(upper));
    return rows.get(rows.size() - 1);
  }

  /** The columns' values at the least cost. */
  double[] solve() {
    List<Variable> columns = List.copyOf(free);
    for (int pivots = 0, entering = steepest(); entering >= 0 && pivots < MOST_PIVOTS; pivots++) {
      advance(entering, -Math.signum(objective.slopes[entering]));
      entering = steepest();
    }
    double[] x = new double[columns.size()];
    Arrays.setAll(x, column -> columns.get(column).value);
    return x;
  }

  private int steepest() {
    int best = -1;
    double steepest = ZERO;
    for (int column = 0; column < free.size(); column++) {
      double slope = objective.slopes[column];
      if (Math.abs(slope) > steepest && free.get(column).room(-slope) > ZERO * ZERO) {
        best = column;
        steepest = Math.abs(slope);
      }
    }
    return best;
  }

  private void advance(int entering, double direction) {
    double length = free.get(entering).room(direction);
    Row leaving = objective;
    for (Row row : rows) {
      double slope = direction * row.slopes[entering];
      if (Math.abs(slope) > ZERO && row.basic.room(slope) < length * Math.abs(slope)) {
        length = row.basic.room(slope) / Math.abs(slope);
        leaving = row;
      }
    }
    length = Double.isFinite(length) ? length : 0;
    free.get(entering).value += direction * length;
    for (Row row : rows) {
      row.basic.value += direction * length * row.slopes[entering];
    }
    Variable stopped = leaving == objective ? free.get(entering) : leaving.basic;
    boolean up = direction * (leaving == objective ? 1 : leaving.slopes[entering]) > 0;
    stopped.value = up ? stopped.upper : stopped.lower;
    if (leaving != objective) {
      pivot(leaving, entering);
    }
  }

  private void pivot(Row leaving, int entering) {
    leaving.basic = free.set(entering, leaving.basic);
    double pivot = leaving.slopes[entering];
    leaving.slopes[entering] = -1;
    for (int column = 0; column < free.size(); column++) {
      leaving.slopes[column] /= -pivot;
    }
    for (Row row : rows) {
      double factor = row.slopes[entering];
      if (row != leaving && factor != 0) {
        row.slopes[entering] = 0;
        for (int column = 0; column < free.size(); column++) {
          row.slopes[column] += factor * leaving.slopes[column];
        }
      }
    }
    work += 4L * rows.size() + 8L * free.size();
  }
}
