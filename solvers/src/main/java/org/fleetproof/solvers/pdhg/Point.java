package org.fleetproof.solvers.pdhg;

import java.util.Arrays;

/** A primal and a dual vector of the scaled program. */
final class Point {
  final double[] x;
  final double[] y;

  Point(int columns, int rows) {
    x = new double[columns];
    y = new double[rows];
  }

  Point copy() {
    Point copy = new Point(x.length, y.length);
    copy.set(this);
    return copy;
  }

  void set(Point other) {
    System.arraycopy(other.x, 0, x, 0, x.length);
    System.arraycopy(other.y, 0, y, 0, y.length);
  }

  Point minus(Point other) {
    Point difference = new Point(x.length, y.length);
    Arrays.setAll(difference.x, column -> x[column] - other.x[column]);
    Arrays.setAll(difference.y, row -> y[row] - other.y[row]);
    return difference;
  }
}
