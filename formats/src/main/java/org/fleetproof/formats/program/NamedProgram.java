package org.fleetproof.formats.program;

import static org.fleetproof.internal.text.Spelling.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.InputException;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.Decimal;
import org.fleetproof.model.program.ProgramBuilder;

/** A program with named columns and rows, in the file's own sense, as MPS and LP files state it. */
final class NamedProgram {
  static final Decimal NO_UPPER = Decimal.INFINITY;
  static final Decimal NO_LOWER = Decimal.INFINITY.negate();
  static final Decimal ONE = Decimal.of(1);
  static final Decimal HALF = Decimal.of(0.5);

  /** A column, which is not negative unless the file says so. */
  static final class Column {
    final int index;
    Decimal cost = Decimal.ZERO;
    Decimal lower = Decimal.ZERO;
    Decimal upper = NO_UPPER;

    Column(int index) {
      this.index = index;
    }
  }

  final Map<String, Column> columns = new LinkedHashMap<>();

  /** Must be set before any constant or quadratic term is added. */
  boolean maximises;

  private final ProgramText text;
  private final Caveats caveats;
  private final ProgramBuilder builder;
  private final List<String> rowNames = new ArrayList<>();
  private long entries;
  private boolean crossed;

  NamedProgram(String name, ProgramText text, Caveats caveats) {
    this.text = text;
    this.caveats = caveats;
    builder = ConicProgram.builder(name);
  }

  /** The column of this name, which is added if it is new. */
  Column column(String name) {
    Column column = columns.get(name);
    if (column == null) {
      text.reserve(1, name.length() / 32);
      column = new Column(columns.size());
      columns.put(name, column);
    }
    return column;
  }

  int rows() {
    return rowNames.size();
  }

  int addRow(String name, Decimal lower, Decimal upper) {
    checkBounds("row", name, lower, upper);
    rowNames.add(name);
    return builder.addRow(lower, upper);
  }

  void addEntry(int row, Column column, Decimal value) {
    text.reserve(0, 1);
    builder.addEntry(row, column.index, value);
    entries += value.value() == 0 ? 0 : 1;
  }

  void addConstant(Decimal value) {
    builder.addConstant(minimised(value));
  }

  /** Adds to an entry of Q and to its mirror image, where the objective holds ½·xᵀQx. */
  void addQuadratic(int first, int second, Decimal value) {
    builder.addQuadratic(first, second, minimised(value));
  }

  ConicProgram build() {
    columns.forEach(
        (name, column) -> {
          checkBounds("column", name, column.lower, column.upper);
          builder.addColumn(column.lower, column.upper, minimised(column.cost));
        });
    builder.name(List.copyOf(columns.keySet())::get, rowNames::get);
    if (maximises) {
      builder.markMaximisation();
    }
    ConicProgram program = builder.build();
    if (program.nonzeros() != entries) {
      throw new InputException("a column's entry in one row is given twice. Keep one.");
    }
    return program;
  }

  private Decimal minimised(Decimal value) {
    return maximises ? value.negate() : value;
  }

  private void checkBounds(String kind, String name, Decimal lower, Decimal upper) {
    boolean numbers = lower.value() < NO_UPPER.value() && upper.value() > NO_LOWER.value();
    if (numbers && (crossed || lower.value() <= upper.value())) {
      return;
    }
    String bounds =
        kind
            + " "
            + quote(name)
            + " has the lower bound "
            + Numbers.plain(lower.value())
            + " and the upper bound "
            + Numbers.plain(upper.value())
            + ", which no value meets.";
    if (!numbers) {
      throw new InputException(bounds + " Correct one of them.");
    }
    crossed = true;
    caveats.note(bounds);
  }
}
