package org.fleetproof.formats.program;

import static org.fleetproof.formats.program.NamedProgram.NO_LOWER;
import static org.fleetproof.formats.program.NamedProgram.NO_UPPER;
import static org.fleetproof.internal.text.Spelling.quote;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.formats.program.NamedProgram.Column;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Decimal;
import org.jspecify.annotations.Nullable;

/** What the sections of an MPS file mean together: sides and ranges, default bounds, and Q. */
final class MpsModel {
  /** A row. The objective has the index −1. */
  static final class Row {
    final int index;
    final char type;
    @Nullable Decimal rightSide;
    @Nullable Decimal range;
    int lastColumn = -1;

    Row(int index, char type) {
      this.index = index;
      this.type = type;
    }
  }

  final NamedProgram program;
  final Map<String, Row> rows = new LinkedHashMap<>();

  /** Entries of Q as listed, by {@link #pair}. */
  final Map<Long, Decimal> quadratic = new LinkedHashMap<>();

  /** The columns between integer markers. */
  final BitSet marked = new BitSet();

  /** Whether Q is listed whole (QMATRIX), and not as one triangle. */
  boolean bothTriangles;

  private final Caveats caveats;
  private final BitSet lowerGiven = new BitSet();
  private final BitSet upperGiven = new BitSet();

  MpsModel(NamedProgram program, Caveats caveats) {
    this.program = program;
    this.caveats = caveats;
  }

  /** The factor is odd and large, so that the keys of a banded matrix do not share hash codes. */
  static long pair(int one, int other) {
    return one * (long) Integer.MAX_VALUE + other;
  }

  void setLower(Column column, Decimal value) {
    column.lower = value;
    lowerGiven.set(column.index);
  }

  void setUpper(Column column, Decimal value) {
    column.upper = value;
    upperGiven.set(column.index);
  }

  ConicProgram build() {
    rows.forEach(this::addRow);
    program.columns.values().forEach(this::applyCustoms);
    List<String> columnNames = List.copyOf(program.columns.keySet());
    quadratic.forEach((pair, value) -> addQuadratic(pair, value, columnNames));
    return program.build();
  }

  private void addRow(String name, Row row) {
    Decimal side = row.rightSide == null ? Decimal.ZERO : row.rightSide;
    Decimal range = row.range != null ? row.range : row.type == 'E' ? Decimal.ZERO : NO_UPPER;
    boolean endless = Double.isInfinite(range.value());
    if (row.index < 0) {
      // The objective's right-hand side is minus its constant.
      program.addConstant(side.negate());
    } else if (row.type == 'N') {
      program.addRow(name, NO_LOWER, NO_UPPER);
    } else if (row.type == 'L' || (row.type == 'E' && range.value() < 0)) {
      program.addRow(name, endless ? NO_LOWER : side.plus(range.abs().negate()), side);
    } else {
      program.addRow(name, side, endless ? NO_UPPER : side.plus(range.abs()));
    }
  }

  private void applyCustoms(Column column) {
    if (lowerGiven.get(column.index)) {
      return;
    }
    if (column.upper.value() < 0) {
      column.lower = NO_LOWER;
    } else if (marked.get(column.index) && !upperGiven.get(column.index)) {
      column.upper = NamedProgram.ONE;
      caveats.note("integer variables without any bound lie between 0 and 1, as is the custom.");
    }
  }

  private void addQuadratic(long pair, Decimal value, List<String> names) {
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
    if (bothTriangles && first != second && !mirrored && value.value() != 0) {
      throw new InputException(
          "QMATRIX lists columns "
              + quote(names.get(first))
              + " and "
              + quote(names.get(second))
              + " in one order only. List both triangles, or call the section QUADOBJ.");
    }
    program.addQuadratic(first, second, mirrored ? value.times(NamedProgram.HALF) : value);
  }
}
