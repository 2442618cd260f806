package org.fleetproof.cases.internal.data;

import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Numeral;
import org.fleetproof.cases.internal.notation.Unit;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.model.InputException;

/** The energies of a log in kWh, or the powers of its chargers in kW. */
final class LogAmounts {
  /** Few chargers have more kW, and none has fewer W. */
  private static final double MOST_UNNAMED_KW = 1000;

  private final IntToDoubleFunction values;
  private final IntFunction<InputException> faults;

  private LogAmounts(IntToDoubleFunction values, IntFunction<InputException> faults) {
    this.values = values;
    this.faults = faults;
  }

  static LogAmounts energies(DataTable table, Json keys, Map<String, String> facts) {
    Json key = keys.get("energy");
    Column column = DataFile.keyedColumn(table, key);
    Unit unit =
        unit(table, column, keys, Unit.Kind.ENERGY, "\"kWh\" or \"Wh\"")
            .orElseThrow(
                () ->
                    new InputException(
                        "the unit of column %s is unknown: the file names none. Set %s.unit to \"kWh\" or \"Wh\"."
                            .formatted(column.label(), keys.path())));
    facts.put("energy", describe(column, unit, keys));
    return of(column, unit, key);
  }

  /** The key's name says kW, so a column need not. */
  static LogAmounts chargers(DataTable table, Json keys, Map<String, String> facts) {
    if (!keys.node().isObject()) {
      String fix = "Give a number above 0, or {\"column\": \"name\"}.";
      if (!keys.node().isNumber() || keys.number() <= 0) {
        throw keys.wrong(fix);
      }
      double kw = keys.number();
      return new LogAmounts(row -> kw, row -> keys.wrong(fix));
    }
    Json key = keys.allow(SessionFile.CHARGER_KEYS).get("column");
    Column column = DataFile.keyedColumn(table, key);
    Optional<Unit> unit = unit(table, column, keys, Unit.Kind.POWER, "\"kW\" or \"W\"");
    if (unit.isPresent()) {
      facts.put("chargers", describe(column, unit.get(), keys));
      return of(column, unit.get(), key);
    }
    facts.put("chargers", "in column " + column.label() + ", in kW, as the file names no unit");
    LogAmounts plain = of(column, Unit.FRACTION, key);
    return new LogAmounts(
        row -> {
          double kw = plain.value(row);
          if (kw > MOST_UNNAMED_KW) {
            throw column.wrong(
                row, "which may be in W. Set " + keys.path() + ".unit to \"kW\" or \"W\".");
          }
          return kw;
        },
        plain.faults);
  }

  private static LogAmounts of(Column column, Unit unit, Json key) {
    return new LogAmounts(
        row -> {
          String cell = column.text(row);
          return Numeral.parse(cell)
              .map(numeral -> unit.convert(column.value(row, numeral)))
              .orElseGet(() -> CellKind.of(cell).isAbsent() ? 0 : Double.NaN);
        },
        row -> column.wrong(row, "which is not a number. Check " + key.path() + "."));
  }

  private static Optional<Unit> unit(
      DataTable table, Column column, Json keys, Unit.Kind kind, String choices) {
    if (keys.has("unit")) {
      Json key = keys.get("unit");
      return Optional.of(
          Unit.in(key.text())
              .filter(unit -> unit.kind() == kind && unit.isKnown())
              .orElseThrow(() -> key.wrong("Give " + choices + ".")));
    }
    Optional<Unit> named = ColumnUnit.namedUnit(table, column);
    ColumnUnit.checkKnown(
        column,
        named,
        "If it is the same as one of these, set %s.unit to %s. If not, convert the column to the first."
            .formatted(keys.path(), choices));
    if (named.isPresent() && named.get().kind() != kind) {
      throw new InputException(
          "column %s is in %s, which does not fit here. Choose another column. If only the heading is wrong, set %s.unit to %s."
              .formatted(column.label(), named.get().name(), keys.path(), choices));
    }
    return named;
  }

  private static String describe(Column column, Unit unit, Json keys) {
    return "in column " + column.label() + ", in " + ColumnUnit.origin(column, unit, keys);
  }

  /** 0 if the cell is absent, and NaN if it is not a number. */
  double value(int row) {
    return values.applyAsDouble(row);
  }

  InputException unreadable(int row) {
    return faults.apply(row);
  }
}
