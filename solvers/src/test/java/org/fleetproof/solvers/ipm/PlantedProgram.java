package org.fleetproof.solvers.ipm;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fleetproof.model.program.Cone;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * A random program built around a chosen answer. It has every kind of bound, row and cone, empty
 * and repeated rows, degenerate multipliers, a singular P, and rows and columns in unlike units.
 */
final class PlantedProgram {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final SplittableRandom random;
  private final int columns;
  private final double decades;
  private final double[] x;
  private final double[] cost;
  private final double[] units;
  private final double[] lower;
  private final double[] upper;
  private final ProgramBuilder builder;

  /** The builder's rows are added at once, and its columns last, when their costs are known. */
  PlantedProgram(long seed, int maxColumns) {
    random = new SplittableRandom(seed);
    builder = ConicProgram.builder("planted-" + seed);
    columns = random.nextInt(1, maxColumns + 1);
    decades = random.nextInt(3);
    x = new double[columns];
    Arrays.setAll(x, column -> random.nextInt(-5, 6));
    cost = new double[columns];
    units = new double[columns];
    Arrays.setAll(units, column -> unit());
    lower = new double[columns];
    upper = new double[columns];
    for (int column = 0; column < columns; column++) {
      double[] range = range(x[column]);
      lower[column] = range[0];
      upper[column] = range[1];
      cost[column] = range[2];
    }
    for (int count = random.nextInt(columns + 2); count > 0; count--) {
      addRow();
    }
    for (int count = random.nextBoolean() ? 0 : random.nextInt(columns / 3 + 2);
        count > 0;
        count--) {
      addCone();
    }
    for (int count = random.nextBoolean() ? 0 : random.nextInt(columns + 1); count > 0; count--) {
      addSquare();
    }
  }

  /** The program whose optimum is {@link #solution()}. */
  ConicProgram solvable() {
    for (int column = 0; column < columns; column++) {
      double unit = units[column];
      builder.addColumn(lower[column] / unit, upper[column] / unit, cost[column] * unit);
    }
    return builder.build();
  }

  double[] solution() {
    return IntStream.range(0, columns).mapToDouble(column -> x[column] / units[column]).toArray();
  }

  /** Adds the rows u ≥ 0, v ≥ 0 and u + v ≤ −1. */
  PlantedProgram withConflict() {
    double[] first = sparse();
    double[] second = sparse();
    addEntries(builder.addRow(0, NONE), first, 1);
    addEntries(builder.addRow(0, NONE), second, 1);
    int sum = builder.addRow(-NONE, -1);
    addEntries(sum, first, 1);
    addEntries(sum, second, 1);
    return this;
  }

  /** The program with two more columns, which gain for ever along a row that they share. */
  ConicProgram withDescent() {
    double[] entries = sparse();
    int row = builder.addRow(1, 1);
    addEntries(row, entries, 1);
    solvable();
    builder.addEntry(row, builder.addColumn(0, NONE, -2), 3);
    builder.addEntry(row, builder.addColumn(-NONE, NONE, 1), -2);
    return builder.build();
  }

  /** A power of two, so that the planted answer stays exact. */
  private double unit() {
    return Math.scalb(1.0, (int) Math.round(decades * random.nextDouble(-3.3, 3.3)));
  }

  /** A lower bound, an upper bound and a multiplier that fit a value. */
  private double[] range(double value) {
    double price = random.nextInt(4);
    double room = random.nextBoolean() ? NONE : random.nextInt(1, 10);
    return switch (random.nextInt(6)) {
      case 0 -> new double[] {value, value, price - 2};
      case 1, 2 -> new double[] {value, value + room, price};
      case 3 -> new double[] {value - room, value, -price};
      default -> new double[] {value - room, random.nextBoolean() ? NONE : value + 1, 0};
    };
  }

  private double[] sparse() {
    double[] entries = new double[columns];
    for (int count = random.nextInt(5); count > 0; count--) {
      entries[random.nextInt(columns)] = random.nextInt(-9, 10);
    }
    return entries;
  }

  private void addEntries(int row, double[] entries, double factor) {
    for (int column = 0; column < columns; column++) {
      builder.addEntry(row, column, factor * entries[column] * units[column]);
    }
  }

  private void addRow() {
    double[] entries = sparse();
    double[] range = range(Vectors.dot(entries, x, 0, columns));
    Vectors.add(cost, range[2], entries);
    do {
      double unit = unit();
      addEntries(builder.addRow(range[0] * unit, range[1] * unit), entries, unit);
    } while (random.nextInt(10) == 0);
  }

  /** A cone whose value is inside it, on its surface or at its tip, with a multiplier to match. */
  private void addCone() {
    int size = random.nextInt(8) == 0 ? random.nextInt(2, 40) : random.nextInt(2, 5);
    double[] value = random.doubles(size, -2, 2).toArray();
    value[0] = Vectors.norm(value, 1, size);
    double[] multiplier = value.clone();
    Vectors.scale(multiplier, -1, 1, size);
    switch (random.nextInt(4)) {
      case 0 -> {
        value[0]++;
        Arrays.fill(multiplier, 0);
      }
      case 1 -> {
        multiplier[0]++;
        Arrays.fill(value, 0);
      }
      default -> {}
    }
    boolean rotated = random.nextBoolean();
    if (rotated) {
      rotate(value);
      rotate(multiplier);
    }
    double[][] entries = new double[size][];
    Arrays.setAll(entries, row -> sparse());
    double unit = unit();
    Arrays.setAll(value, row -> unit * (value[row] - Vectors.dot(entries[row], x, 0, columns)));
    int first = builder.addCone(rotated ? Cone.Kind.ROTATED : Cone.Kind.SECOND_ORDER, value);
    for (int row = 0; row < size; row++) {
      addEntries(first + row, entries[row], unit);
      Vectors.add(cost, multiplier[row], entries[row]);
    }
  }

  private static void rotate(double[] values) {
    double sum = values[0] + values[1];
    values[1] = Math.sqrt(0.5) * (values[0] - values[1]);
    values[0] = Math.sqrt(0.5) * sum;
  }

  /** Adds ½(fᵀx)² to the objective, and takes its slope at the answer out of the cost. */
  private void addSquare() {
    double[] f = sparse();
    Vectors.add(cost, -Vectors.dot(f, x, 0, columns), f);
    for (int one = 0; one < columns; one++) {
      for (int other = 0; other <= one && f[one] != 0; other++) {
        builder.addQuadratic(one, other, f[one] * f[other] * units[one] * units[other]);
      }
    }
  }
}
