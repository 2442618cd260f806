package org.fleetproof.cases.internal.data;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.notation.Numeral;
import org.fleetproof.cases.internal.notation.Unit;
import org.fleetproof.cases.internal.notation.Words;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/** The unit of a column, which the case or the file must name. */
final class ColumnUnit {
  private static final Pattern UNIT_HEADING =
      Pattern.compile("units?|einheit|unité|uom|unitofmeasure");

  private static final Pattern MONEY_HEADING =
      Pattern.compile("currency|währung|valuta|devise|moneda|" + UNIT_HEADING);

  private ColumnUnit() {}

  /** The unit of the key, or else of the file. Shares and weights need none. */
  static Unit ofSeries(
      DataTable table, Column column, Json keys, Measure quantity, Map<String, String> facts) {
    if (keys.has("unit")) {
      Unit given = givenUnit(keys.get("unit"), quantity);
      facts.put("unit", origin(column, given, keys));
      return given;
    }
    Optional<Unit> own = namedUnit(table, column);
    if (quantity == Measure.PRICE && own.filter(unit -> scaleConverts(unit, keys)).isPresent()) {
      facts.put("unit", "hundredths per kWh, which \"scale\" converts");
      return Unit.in("per kWh").orElseThrow();
    }
    Optional<Unit> named = own.or(() -> inPreamble(table, column, quantity));
    if (quantity.needsUnit() || quantity == Measure.SHARE) {
      checkKnown(
          column,
          named,
          "Add \"unit\": " + quantity.choices + ", with \"scale\" for any other factor.");
    }
    boolean fits = named.filter(unit -> unit.kind() == quantity.kind && unit.isKnown()).isPresent();
    if (!quantity.needsUnit() && !fits && (named.isEmpty() || quantity != Measure.SHARE)) {
      facts.put("unit", "none: the values are taken as they stand");
      return Unit.FRACTION;
    }
    String fix = " Add \"unit\": " + quantity.choices + ".";
    if (named.isEmpty()) {
      throw new InputException(
          "the unit of column "
              + column.label()
              + " is unknown: the file names none that fits."
              + fix);
    }
    Unit unit = named.get();
    if (unit.kind() != quantity.kind) {
      throw new InputException(
          "column "
              + column.label()
              + " is in "
              + unit.name()
              + ", which does not fit here. Choose another \"column\". If this one is right, add"
              + " \"unit\": "
              + quantity.choices
              + ".");
    }
    if (unit.isInHundredths() && keys.has("scale")) {
      throw new InputException(
          "column "
              + column.label()
              + " is in "
              + unit.name()
              + ", and \"scale\" may be meant to convert that. Add \"unit\": \"per kWh\" if it is,"
              + " or \"unit\": \"ct/kWh\" if it is not.");
    }
    facts.put("unit", origin(column, unit, keys));
    return unit;
  }

  /** A price in a small coin is scaled by 0.01 for no other reason than to convert it. */
  private static boolean scaleConverts(Unit unit, Json keys) {
    return unit.kind() == Unit.Kind.PRICE
        && unit.name().contains("kWh")
        && (unit.isInHundredths() || !unit.isKnown())
        && keys.find("scale").filter(scale -> scale.number() == 0.01).isPresent();
  }

  /** A unit that the file names and we do not know is never taken for the usual one. */
  static void checkKnown(Column column, Optional<Unit> named, String advice) {
    named
        .map(unit -> unit.isKnown() ? Optional.<String>empty() : Optional.of(unit.name()))
        .orElseGet(() -> Unit.unknownIn(ownHeading(column)))
        .ifPresent(
            text -> {
              throw new InputException(
                  "the unit of column %s is not one that we know%s. %s"
                      .formatted(
                          column.label(),
                          text.equals(column.name()) ? "" : ": " + Spelling.quote(text),
                          advice));
            });
  }

  /** The unit's name, and where it was found. */
  static String origin(Column column, Unit unit, Json keys) {
    if (!keys.has("unit")) {
      return unit.name() + ", as the file says";
    }
    return unit.name()
        + ", from the key \"unit\""
        + inHeading(column)
            .filter(named -> named.isKnown() && !named.equals(unit))
            .map(named -> ", although the header says " + named.name())
            .orElse("");
  }

  static Unit givenUnit(Json key, Measure quantity) {
    return Unit.in(key.text())
        .filter(Unit::isKnown)
        .filter(
            unit ->
                unit.kind() == quantity.kind
                    || (quantity == Measure.POWER && unit.kind() == Unit.Kind.ENERGY))
        .orElseThrow(() -> key.wrong("Give " + quantity.choices + "."));
  }

  /** The unit that stands in the cells, in the column's heading, or in a column of units. */
  static Optional<Unit> namedUnit(DataTable table, Column column) {
    return common(table, column, row -> Numeral.parse(column.text(row)).map(Numeral::unit))
        .or(
            () ->
                inHeading(column)
                    .map(unit -> unit.beside(ownHeading(column), remarks(table, column))))
        .or(
            () ->
                table.columns().stream()
                    .filter(other -> UNIT_HEADING.matcher(Words.key(other.name())).matches())
                    .findFirst()
                    .flatMap(
                        units ->
                            common(
                                table,
                                units,
                                row ->
                                    Optional.of(units.text(row)).filter(text -> !text.isEmpty()))));
  }

  /** Where else the money may be named: in a title, beside a value, or in a column of its own. */
  private static Stream<String> remarks(DataTable table, Column column) {
    return Stream.of(
            table.preamble().stream(),
            column.sample().stream()
                .flatMap(cell -> Numeral.parse(cell).stream())
                .map(Numeral::unit),
            table.columns().stream()
                .filter(other -> TimeHeadings.is(other, MONEY_HEADING))
                .map(other -> other.text(0)))
        .flatMap(texts -> texts);
  }

  /** The name and a single word under it, such as a unit, but no title that stands above it. */
  static String ownHeading(Column column) {
    return column.headings().stream()
        .filter(text -> text.equals(column.name()) || !text.contains(" "))
        .collect(Collectors.joining(" "));
  }

  static Optional<Unit> inHeading(Column column) {
    return Unit.in(String.join(" ", column.headings()));
  }

  private static Optional<Unit> inPreamble(DataTable table, Column column, Measure quantity) {
    // "Price (ct)" overrules a title, but the area in "Price (FI)" does not.
    if (Unit.unknownIn(column.name())
        .filter(name -> !name.matches("[A-Z]{2}[A-Z\\d]*"))
        .isPresent()) {
      return Optional.empty();
    }
    List<Unit> units =
        table.preamble().stream()
            .flatMap(line -> Unit.in(line).stream())
            .filter(unit -> unit.kind() == quantity.kind)
            .distinct()
            .toList();
    return units.size() == 1 && quantity.needsUnit() ? Optional.of(units.get(0)) : Optional.empty();
  }

  /** The unit that all rows agree on. */
  private static Optional<Unit> common(
      DataTable table, Column column, IntFunction<Optional<String>> unitText) {
    String first = null;
    for (int row = 0; row < table.rows(); row++) {
      Optional<String> text = unitText.apply(row);
      if (text.isEmpty() || text.get().equals(first)) {
        continue;
      }
      if (first == null) {
        first = text.get();
      } else if (!Unit.in(first).equals(Unit.in(text.get()))) {
        throw column.wrong(
            row,
            "in another unit than the rows above. Write all in one unit, or keep one series with"
                + " \"where\".");
      }
    }
    return Optional.ofNullable(first).flatMap(Unit::in);
  }
}
