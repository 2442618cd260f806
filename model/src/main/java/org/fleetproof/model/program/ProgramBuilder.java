package org.fleetproof.model.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.fleetproof.model.program.Digits.Part;

/** Collects the columns, rows and entries of a {@link ConicProgram}. Builds once. */
public final class ProgramBuilder {
  final String name;
  final Values cost = new Values();
  final Values columnLower = new Values();
  final Values columnUpper = new Values();
  final Values rowLower = new Values();
  final Values rowUpper = new Values();
  final Values rowOffset = new Values();
  final Triplets entries = new Triplets();
  final Triplets quadratic = new Triplets();
  final List<Cone> cones = new ArrayList<>();
  final Digits digits = new Digits();
  private final Map<List<Integer>, Decimal> quadraticSums = new LinkedHashMap<>();
  private Decimal constantSum = Decimal.ZERO;
  double constant;
  boolean maximises;
  IntFunction<String> columnNames = column -> "x" + column;
  IntFunction<String> rowNames = row -> "r" + row;

  ProgramBuilder(String name) {
    this.name = name;
  }

  /** Adds a column and returns its index. Either bound may be infinite. */
  public int addColumn(double lower, double upper, double linearCost) {
    columnLower.add(lower);
    columnUpper.add(upper);
    return cost.add(linearCost);
  }

  /** The same with a file's decimals. */
  public int addColumn(Decimal lower, Decimal upper, Decimal linearCost) {
    int column = addColumn(lower.value(), upper.value(), linearCost.value());
    digits.given = true;
    digits.keep(Part.COLUMN_LOWER, column, 0, lower);
    digits.keep(Part.COLUMN_UPPER, column, 0, upper);
    digits.keep(Part.COST, column, 0, linearCost);
    return column;
  }

  /** Adds a linear row and returns its index. Either bound may be infinite. */
  public int addRow(double lower, double upper) {
    rowLower.add(lower);
    rowUpper.add(upper);
    return rowOffset.add(0);
  }

  /** The same with a file's decimals. */
  public int addRow(Decimal lower, Decimal upper) {
    int row = addRow(lower.value(), upper.value());
    digits.keep(Part.ROW_LOWER, row, 0, lower);
    digits.keep(Part.ROW_UPPER, row, 0, upper);
    return row;
  }

  /** Adds a cone with one row for each offset, and returns the index of its first row. */
  public int addCone(Cone.Kind kind, double... offsets) {
    if (offsets.length < (kind == Cone.Kind.ROTATED ? 2 : 1)) {
      throw new IllegalArgumentException(kind + " cone with " + offsets.length + " rows");
    }
    int firstRow = rowOffset.size;
    for (double offset : offsets) {
      rowLower.add(Double.NEGATIVE_INFINITY);
      rowUpper.add(Double.POSITIVE_INFINITY);
      rowOffset.add(offset);
    }
    cones.add(new Cone(kind, firstRow, offsets.length));
    return firstRow;
  }

  /** The same with a file's decimals. */
  public int addCone(Cone.Kind kind, List<Decimal> offsets) {
    int firstRow = addCone(kind, offsets.stream().mapToDouble(Decimal::value).toArray());
    for (int member = 0; member < offsets.size(); member++) {
      digits.keep(Part.ROW_OFFSET, firstRow + member, 0, offsets.get(member));
    }
    return firstRow;
  }

  /** Adds to an entry of A. */
  public void addEntry(int row, int column, double value) {
    entries.add(row, column, value);
  }

  /** Gives an entry of A as a file's decimal. Terms of one entry must be added up beforehand. */
  public void addEntry(int row, int column, Decimal value) {
    addEntry(row, column, value.value());
    digits.keep(Part.MATRIX, row, column, value);
  }

  /** Adds to an entry of P and, off the diagonal, to its mirror image. P must be convex. */
  public void addQuadratic(int first, int second, double value) {
    quadratic.add(first, second, value);
    if (first != second) {
      quadratic.add(second, first, value);
    }
  }

  /** The same with a file's decimal. Terms add up exactly. */
  public void addQuadratic(int first, int second, Decimal value) {
    quadraticSums.merge(
        List.of(Math.min(first, second), Math.max(first, second)), value, Decimal::plus);
  }

  /** Adds to the objective's constant. */
  public void addConstant(double value) {
    constant += value;
  }

  /** The same with a file's decimal. Terms add up exactly. */
  public void addConstant(Decimal value) {
    constantSum = constantSum.plus(value);
  }

  /** Records that the objective given here is the negative of one to be maximised. */
  public void markMaximisation() {
    maximises = true;
  }

  /** Names columns and rows by index. Names are made only when asked for. */
  public void name(IntFunction<String> columns, IntFunction<String> rows) {
    columnNames = columns;
    rowNames = rows;
  }

  public ConicProgram build() {
    quadraticSums.forEach(
        (pair, sum) -> {
          addQuadratic(pair.get(0), pair.get(1), sum.value());
          digits.keep(Part.QUADRATIC, pair.get(0), pair.get(1), sum);
          digits.keep(Part.QUADRATIC, pair.get(1), pair.get(0), sum);
        });
    quadraticSums.clear();
    addConstant(constantSum.value());
    digits.keep(Part.CONSTANT, 0, 0, constantSum);
    constantSum = Decimal.ZERO;
    return new ConicProgram(this);
  }

  /** A growing list of numbers. */
  static final class Values {
    private double[] values = new double[16];
    private int size;

    int add(double value) {
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
      }
      values[size] = value;
      return size++;
    }

    double[] toArray() {
      return Arrays.copyOf(values, size);
    }
  }
}
