package org.fleetproof.cases.internal.data;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.CountryClocks;
import org.fleetproof.cases.internal.notation.ZoneHints;
import org.fleetproof.cases.internal.notation.Zones;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The zone of those times in a file that name none.
 *
 * @param origin where it was found
 * @param assumed whether it is only the offset of the case's start, so that the file may differ
 * @param column the one that gives each row's zone, if that is where the file names it
 * @param fallback what a name in a row means that we cannot place
 */
record FileZone(
    ZoneId id,
    String origin,
    boolean assumed,
    @Nullable Column column,
    Function<String, Optional<ZoneId>> fallback) {
  private static final String FROM_HEADER = "from the header";
  private static final String FROM_START = "from the case's start, as the file names none";

  private static final Pattern ABOUT_TIMES =
      Pattern.compile(
          "(?i)time ?_?zone|zeitzone|\\btz\\b|\\btimes?(stamps)? (are |is )?in\\b|all"
              + " times|hours(.ending)? are");
  private static final Pattern ZONE_HEADING =
      Pattern.compile(
          "(start|end|local)?(date)?(timezone|tz|zeitzone|tidszone?|tijdzone|fuseau(horaire)?|zonahoraria|utcoffset)(name|id|start|from|von)?");

  /**
   * @param otherHeading that of the values, which may name the zone too
   * @param needed whether some time names no zone of its own
   */
  static FileZone of(
      DataTable table,
      TimeColumns columns,
      String otherHeading,
      Json keys,
      ZonedDateTime start,
      boolean needed) {
    Optional<ZoneId> given = keys.find("zone").map(FileZone::parse);
    Function<String, Optional<ZoneId>> fallback =
        name -> given.or(() -> Zones.atOffset(name, start.getOffset()));
    if (!needed) {
      return new FileZone(given.orElse(start.getZone()), "", false, null, fallback);
    }
    Optional<ZoneId> named =
        texts(table, columns, c -> String.join(" ", c.headings()))
            .flatMap(text -> Zones.in(text).stream())
            .findFirst();
    // Beside a column in UTC, the key describes the local column, which is not the one read.
    if (given.isPresent() && !(columns.amongZones() && named.isPresent())) {
      return new FileZone(given.get(), "from the key \"zone\"", false, null, fallback);
    }
    Optional<Column> column = named.isPresent() ? Optional.empty() : zoneColumn(table, columns);
    if (column.isPresent()) {
      return new FileZone(start.getZone(), "", false, column.get(), fallback);
    }
    return named
        .or(
            () ->
                unknownName(table, columns)
                    .map(name -> fallback.apply(name).orElseThrow(() -> unknownInHeader(name))))
        .or(() -> inPassing(table, otherHeading, start))
        .or(() -> ofCountry(columns, start))
        .map(id -> new FileZone(id, FROM_HEADER, false, null, fallback))
        .orElseGet(
            () ->
                new FileZone(
                    start.getZone(),
                    FROM_START,
                    start.getZone() instanceof ZoneOffset,
                    null,
                    fallback));
  }

  /** A name that may mean something else is a question, unless it agrees with the case's start. */
  private static Optional<ZoneId> inPassing(DataTable table, String heading, ZonedDateTime start) {
    List<String> titles =
        table.preamble().stream()
            .filter(
                line -> !(TimeHeadings.namesPublication(line) && line.matches("(?s).*20\\d\\d.*")))
            .toList();
    // Above a column of values, PT is Portugal.
    Stream<String> possible =
        Stream.concat(
            ZoneHints.possibleIn(heading).filter(name -> name.length() > 2).stream(),
            titles.stream().flatMap(line -> ZoneHints.possibleIn(line).stream()));
    return Stream.concat(Stream.of(heading), titles.stream())
        .flatMap(text -> ZoneHints.inPassing(text).stream())
        .findFirst()
        .or(() -> possible.findFirst().map(name -> agreeing(name, start)));
  }

  /** A country may be that of the market and not of the clock, so it must agree with the start. */
  private static Optional<ZoneId> ofCountry(TimeColumns columns, ZonedDateTime start) {
    for (Column column : List.of(columns.timeOfDay(), columns.main())) {
      Optional<ZoneId> clock = CountryClocks.in(column.name());
      if (clock.isPresent()) {
        if (!clock.get().getRules().getOffset(start.toInstant()).equals(start.getOffset())) {
          throw new InputException(
              "column %s names a country whose clock differs from the case's start. Add \"zone\": \"%s\" if the times are on that clock, or else the zone that they are in."
                  .formatted(column.label(), clock.get()));
        }
        return clock;
      }
    }
    return Optional.empty();
  }

  private static ZoneId agreeing(String name, ZonedDateTime start) {
    return Zones.in("time (" + name + ")")
        .filter(id -> id.getRules().getOffset(start.toInstant()).equals(start.getOffset()))
        .or(() -> Zones.atOffset(name, start.getOffset()))
        .orElseThrow(() -> unknownInHeader(name));
  }

  /** Of two columns of times, often only one names the zone of both. */
  FileZone orThatOf(FileZone other) {
    return origin.equals(FROM_START) && other.origin.equals(FROM_HEADER) ? other : this;
  }

  private static Optional<String> unknownName(DataTable table, TimeColumns columns) {
    return texts(table, columns, ColumnUnit::ownHeading)
        .flatMap(text -> ZoneHints.unknownIn(text).stream())
        .findFirst();
  }

  private static InputException unknownInHeader(String name) {
    return new InputException("its header names " + Spelling.quote(name) + ", " + unknown());
  }

  /** The headings of the times, and the lines above them that speak of times. */
  private static Stream<String> texts(
      DataTable table, TimeColumns columns, Function<Column, String> heading) {
    return Stream.concat(
        Stream.of(columns.timeOfDay(), columns.main()).map(heading),
        table.preamble().stream().filter(ABOUT_TIMES.asPredicate()));
  }

  /** The first such column after the times, or else the last before them. */
  private static Optional<Column> zoneColumn(DataTable table, TimeColumns columns) {
    int times = columns.timeOfDay().number();
    return table.columns().stream()
        .filter(column -> TimeHeadings.is(column, ZONE_HEADING) && column.kind() != CellKind.BLANK)
        .min(
            Comparator.comparingInt(
                c ->
                    c.number() > times
                        ? c.number() - times
                        : table.columns().size() + times - c.number()));
  }

  /** The rest of a sentence about a name or a cell. */
  static String unknown() {
    return "a zone that is unknown or has several meanings. Add the one that is meant as \"zone\","
        + " such as \"Asia/Kolkata\" or \"+05:30\".";
  }

  private static ZoneId parse(Json key) {
    return Zones.named(key.text())
        .orElseThrow(
            () -> {
              String hint =
                  Zones.ofCity(key.text())
                      .map(ZoneId::getId)
                      .or(
                          () ->
                              Spelling.closest(
                                  key.text(), new TreeSet<>(ZoneId.getAvailableZoneIds())))
                      .map(id -> " Did you mean \"" + id + "\"?")
                      .orElse("");
              return key.wrong(
                  "Give a zone such as \"Europe/Berlin\", \"UTC\" or \"+10:00\"." + hint);
            });
  }

  /** The zone that the row's own cell names; empty if the file has no column of zones. */
  String inRow(int row) {
    if (column == null || CellKind.of(column.text(row)).isAbsent()) {
      return "";
    }
    return column.text(row).matches("\\d.*") ? "+" + column.text(row) : column.text(row);
  }

  /** The zone that a row means by a name. */
  Optional<ZoneId> named(String name) {
    return Zones.named(name)
        .or(() -> Zones.in("time (" + name + ")"))
        .or(() -> fallback.apply(name));
  }

  String label() {
    if (column != null) {
      return "as written in column " + column.label();
    }
    return origin.isEmpty() ? "as written with each time" : Zones.label(id) + ", " + origin;
  }
}
