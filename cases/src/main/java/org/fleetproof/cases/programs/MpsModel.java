package org.fleetproof.cases.programs;

import static org.fleetproof.internal.text.Spelling.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;

/** The rows and columns of an MPS file by name, as its sections fill them in. */
final class MpsModel {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A row. The objective has the index −1. */
  static final class Row {
    final int index;
    final char type;
    double rightSide = Double.NaN;
    double range = Double.NaN;
    int lastColumn = -1;

    Row(int index, char type) {
      this.index = index;
      this.type = type;
    }
  }

  /** A column. Its lower bound is NaN until the file gives one. */
  static final class Column {
    final int index;
    double cost;
    double lower = Double.NaN;
    double upper = NONE;

    Column(int index) {
      this.index = index;
    }
  }

  final Map<String, Row> rows = new LinkedHashMap<>();
  final Map<String, Column> columns = new LinkedHashMap<>();

  /** Entries of Q as listed, by {@link #pair}. */
  final Map<Long, Double> quadratic = new LinkedHashMap<>();

  final ProgramBuilder builder;
  boolean maximises;

  /** Whether Q is listed whole (QMATRIX), and not as one triangle. */
  boolean bothTriangles;

  MpsModel(String name) {
    builder = ConicProgram.builder(name);
  }

  /** The factor is odd and large, so that the keys of a banded matrix do not share hash codes. */
  static long pair(int one, int other) {
    return one * (long) Integer.MAX_VALUE + other;
  }

  ConicProgram build() {
    double sign = maximises ? -1 : 1;
    List<String> rowNames = new ArrayList<>();
    rows.forEach(
        (name, row) -> {
          if (row.index >= 0) {
            addRow(name, row);
            rowNames.add(name);
          } else if (!Double.isNaN(row.rightSide)) {
            // The objective's right-hand side is minus its constant.
            builder.addConstant(-sign * row.rightSide);
          }
        });
    columns.forEach((name, column) -> addColumn(name, column, sign));
    List<String> columnNames = List.copyOf(columns.keySet());
    quadratic.forEach((pair, value) -> addQuadratic(pair, value, sign, columnNames));
    builder.name(columnNames::get, rowNames::get);
    if (maximises) {
      builder.markMaximisation();
    }
    return builder.build();
  }

  private void addRow(String name, Row row) {
    double side = Double.isNaN(row.rightSide) ? 0 : row.rightSide;
    double width = Double.isNaN(row.range) ? (row.type == 'E' ? 0 : NONE) : Math.abs(row.range);
    boolean downwards = row.type == 'L' || (row.type == 'E' && row.range < 0);
    double far = width == NONE ? (downwards ? -NONE : NONE) : side + (downwards ? -width : width);
    double lower = row.type == 'N' ? -NONE : downwards ? far : side;
    double upper = row.type == 'N' ? NONE : downwards ? side : far;
    checkBounds("row", name, lower, upper);
    builder.addRow(lower, upper);
  }

  private void addColumn(String name, Column column, double sign) {
    // By custom, a negative upper bound alone removes the default lower bound of 0.
    double lower = Double.isNaN(column.lower) ? (column.upper < 0 ? -NONE : 0) : column.lower;
    checkBounds("column", name, lower, column.upper);
    builder.addColumn(lower, column.upper, sign * column.cost);
  }

  private void addQuadratic(long pair, double value, double sign, List<String> names) {
    int first = (int) (pair / Integer.MAX_VALUE);
    int second = (int) (pair % Integer.MAX_VALUE);
    boolean mirrored = first != second && quadratic.containsKey(pair(second, first));
    if (mirrored && !bothTriangles) {
      throw new InputException(
          "QUADOBJ lists columns "
              + quote(names.get(first))
              + " and "
              + quote(names.get(second))
              + " in both orders. List one triangle, or call the section QMATRIX.");
    }
    if (bothTriangles && first != second && !mirrored && value != 0) {
      throw new InputException(
          "QMATRIX lists columns "
              + quote(names.get(first))
              + " and "
              + quote(names.get(second))
              + " in one order only. List both triangles, or call the section QUADOBJ.");
    }
    builder.addQuadratic(first, second, sign * (mirrored ? value / 2 : value));
  }

  private static void checkBounds(String kind, String name, double lower, double upper) {
    if (!(lower <= upper) || lower == NONE || upper == -NONE) {
      throw new InputException(
          kind
              + " "
              + quote(name)
              + " has the lower bound "
              + Numbers.plain(lower)
              + " and the upper bound "
              + Numbers.plain(upper)
              + ", which no value meets. Correct one of them.");
    }
  }
}
