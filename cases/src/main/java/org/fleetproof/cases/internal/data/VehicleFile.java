package org.fleetproof.cases.internal.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.notation.Unit;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.Fleet;

/** A fleet from a file with a row for each vehicle. */
public final class VehicleFile {
  public static final List<String> KEYS =
      List.of("file", "sheet", "column", "id", "mode", "where", "unit", "decimal");

  /** A full battery that floating point has made 100.00000000000001 is full. */
  private static final double ROUNDING = 1e-9;

  private VehicleFile() {}

  /** Reads the fleet, and adds the account of the file to the sources. */
  public static Fleet read(Json keys, Path folder, List<Source> sources) {
    String mode = keys.allow(KEYS).get("mode").name();
    DataFile.Read<Fleet> read =
        DataFile.read(
            keys,
            folder,
            (table, facts) -> Fleet.listed(mode, socs(table, keys, facts), ids(table, keys)));
    sources.add(read.source());
    return read.value();
  }

  private static List<String> ids(DataTable table, Json keys) {
    return keys.find("id")
        .map(key -> DataFile.keyedColumn(table, key))
        .map(column -> IntStream.range(0, table.rows()).mapToObj(column::text).toList())
        .orElse(List.of());
  }

  private static double[] socs(DataTable table, Json keys, Map<String, String> facts) {
    Column column =
        keys.find("column")
            .map(key -> DataFile.column(table, key))
            .orElseGet(() -> SocColumn.choose(table));
    facts.put("column", column.label());
    facts.put(
        "rows",
        table.rows()
            + ", from "
            + table.place(0)
            + " to "
            + table.place(table.rows() - 1)
            + ", one for each vehicle");
    double[] values = IntStream.range(0, table.rows()).mapToDouble(column::value).toArray();
    Unit unit = unit(table, column, values, keys, facts);
    double full = Math.rint(1 / unit.factor());
    for (int row = 0; row < values.length; row++) {
      double soc = values[row] / full;
      if (soc < 0 || soc > 1 + ROUNDING) {
        throw column.wrong(
            row,
            "but a state of charge lies between 0 and "
                + Numbers.plain(full)
                + " ("
                + unit.name()
                + "). Correct it, or choose another \"column\".");
      }
      values[row] = Math.min(1, soc);
    }
    return values;
  }

  private static Unit unit(
      DataTable table, Column column, double[] values, Json keys, Map<String, String> facts) {
    if (keys.has("unit")) {
      Unit given = ColumnUnit.givenUnit(keys.get("unit"), Measure.SHARE);
      facts.put("unit", given.name() + ", from the key \"unit\"");
      return given;
    }
    Optional<Unit> named = ColumnUnit.namedUnit(table, column);
    ColumnUnit.checkKnown(
        column,
        named,
        "If it is the same as one of these, add \"unit\": "
            + Measure.SHARE.choices
            + ". If not, convert the column to percent.");
    if (named.isPresent() && named.get().kind() != Unit.Kind.SHARE) {
      throw new InputException(
          "column "
              + column.label()
              + " is in "
              + named.get().name()
              + ", but a state of charge is a fraction or a percentage. Choose another"
              + " \"column\".");
    }
    long aboveOne = Arrays.stream(values).filter(value -> value > 1 + ROUNDING).count();
    long fractional = Arrays.stream(values).filter(value -> value > 0 && value < 1).count();
    Unit unit = named.orElse(aboveOne > 0 ? Unit.PERCENT : Unit.FRACTION);
    // Few vehicles arrive with under 1%: these are fractions with a slip, or with a misleading
    // heading.
    if (unit.equals(Unit.PERCENT)
        && fractional > 0
        && 2 * fractional >= aboveOne
        && !column.text(0).endsWith("%")) {
      String doubt =
          IntStream.range(0, values.length)
              .filter(row -> values[row] > 1 + ROUNDING)
              .boxed()
              .findFirst()
              .map(row -> table.place(row) + " has " + Spelling.quote(column.text(row)))
              .orElse("its heading says percent");
      throw new InputException(
          "column "
              + column.label()
              + " has "
              + fractional
              + " values that look like fractions, but "
              + doubt
              + ". Say which is meant: \"unit\": \"fraction\" or \"unit\": \"percent\".");
    }
    facts.put(
        "unit",
        unit.name()
            + (named.isPresent()
                ? ", as the file says"
                : ", as " + (aboveOne > 0 ? "values are" : "no value is") + " above 1"));
    return unit;
  }
}
