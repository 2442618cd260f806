package org.fleetproof.cases.internal.data;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Words;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;

/** Finds the column that holds a series' values. */
final class ValueColumn {
  private static final Pattern COUNTER = Pattern.compile("id|index|no|nr|row|unnamed0");

  private ValueColumn() {}

  /** Whether a column is numeric, and not a spreadsheet's or a data frame's row counter. */
  static boolean holdsValues(Column column) {
    if (column.kind() != CellKind.NUMBER) {
      return false;
    }
    boolean unnamedFirst =
        column.number() == 1 && !column.headings().isEmpty() && Words.key(column.name()).isEmpty();
    boolean whole = column.sample().stream().allMatch(cell -> cell.matches("\\d+"));
    return !(whole && (unnamedFirst || COUNTER.matcher(Words.key(column.name())).matches()));
  }

  static Column choose(DataTable table, Json keys, Measure quantity, Predicate<Column> holdsTimes) {
    if (keys.has("column")) {
      return DataFile.column(table, keys.get("column"));
    }
    List<Column> numeric =
        table.columns().stream().filter(holdsTimes.negate().and(ValueColumn::holdsValues)).toList();
    if (numeric.isEmpty()) {
      throw new InputException(
          "no column but the time holds numbers. Write each value as a plain number, such as"
              + " 12.5.");
    }
    List<Column> fitting =
        numeric.stream()
            .filter(
                column ->
                    ColumnUnit.inHeading(column)
                        .filter(unit -> unit.kind() == quantity.kind)
                        .isPresent())
            .toList();
    // With a unit given, a column need not name its own, so each is a candidate.
    return DataFile.only(
        fitting.isEmpty() || keys.has("unit") ? numeric : fitting, "values", "column");
  }
}
