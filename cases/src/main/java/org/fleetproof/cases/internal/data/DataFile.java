package org.fleetproof.cases.internal.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fleetproof.cases.internal.notation.Numeral;
import org.fleetproof.cases.internal.notation.Words;
import org.fleetproof.cases.internal.table.Column;
import org.fleetproof.cases.internal.table.DataTable;
import org.fleetproof.cases.internal.table.TableRequest;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.json.Json;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/** What all data files share: the keys file, sheet, decimal and where, and naming a column. */
final class DataFile {
  private DataFile() {}

  /** A result, with the account of how the file gave it. */
  record Read<T>(T value, Source source) {}

  /**
   * Hands the chosen rows to a reader, which adds its own facts. Errors get the key and the file.
   */
  static <T> Read<T> read(
      Json keys, Path folder, BiFunction<DataTable, Map<String, String>, T> reader) {
    return read(keys, folder, false, reader);
  }

  /** The same for a series, whose times may stand across the columns. */
  static <T> Read<T> readSeries(
      Json keys, Path folder, BiFunction<DataTable, Map<String, String>, T> reader) {
    return read(keys, folder, true, reader);
  }

  private static <T> Read<T> read(
      Json keys,
      Path folder,
      boolean isSeries,
      BiFunction<DataTable, Map<String, String>, T> reader) {
    String name = keys.get("file").text();
    if (name.matches("(?s)\\s*|\\w{2,}://.*")) {
      throw keys.get("file").wrong("Give the path of a file on this machine.");
    }
    TableRequest request = request(keys, isSeries);
    try {
      Map<String, String> facts = new LinkedHashMap<>();
      DataTable table = DataTable.read(locate(name, folder), request, facts);
      table = keys.has("where") ? where(table, keys.get("where"), facts) : table;
      return new Read<>(reader.apply(table, facts), new Source(keys.path(), name, facts));
    } catch (InputException e) {
      throw e.in(name).in(keys.path());
    }
  }

  private static TableRequest request(Json keys, boolean isSeries) {
    Stream<String> columns =
        Stream.of("column", "timeColumn", "arrival", "departure", "energy")
            .flatMap(key -> keys.find(key).stream())
            .flatMap(key -> key.node().isArray() ? key.list().stream() : Stream.of(key))
            .map(key -> key.node().asText());
    Stream<String> conditions = keys.find("where").stream().flatMap(where -> where.keys().stream());
    return new TableRequest(
        keys.find("decimal").map(DataFile::decimalMark),
        keys.find("sheet")
            .map(key -> key.node().isNumber() ? Integer.toString(key.integer()) : key.text()),
        Stream.concat(columns, conditions).toList(),
        isSeries);
  }

  private static Path locate(String name, Path folder) {
    for (String spelling : List.of(name, name.replace('\\', '/'))) {
      Path file = folder.resolve(TextFile.path(spelling));
      if (Files.exists(file)) {
        return file;
      }
    }
    throw new InputException(
        "there is no such file. A relative path begins at the case's folder, "
            + folder.toAbsolutePath().normalize()
            + ".");
  }

  private static char decimalMark(Json mark) {
    if (!mark.text().matches("[.,]")) {
      throw mark.wrong("Give \".\" or \",\".");
    }
    return mark.text().charAt(0);
  }

  /** The column that a key gives by its name or by its number from 1. */
  static Column column(DataTable table, Json key) {
    return key.node().isNumber() ? table.column(key.integer()) : table.column(key.text());
  }

  /** The same, where several keys name columns, so that an error must say which one failed. */
  static Column keyedColumn(DataTable table, Json key) {
    if (!key.node().isNumber() && !key.node().isTextual()) {
      throw key.wrong("Give a column's heading, or its number.");
    }
    return key.within(() -> column(table, key));
  }

  private static DataTable where(DataTable all, Json conditions, Map<String, String> facts) {
    DataTable table = all;
    for (String name : conditions.keys()) {
      Column column = table.column(name);
      Json condition = conditions.get(name);
      List<Json> values = condition.node().isArray() ? condition.list() : List.of(condition);
      if (values.isEmpty() || !values.stream().allMatch(value -> value.node().isValueNode())) {
        throw condition.wrong("Give a value as text or as a number, or a list of such values.");
      }
      List<Predicate<String>> tests = values.stream().map(DataFile::isValue).toList();
      DataTable matching =
          table.filter(row -> tests.stream().anyMatch(test -> test.test(column.text(row))));
      for (Json value : values) {
        // One value of a list may be absent from the rows that other conditions have left.
        DataTable searched = matching.rows() == 0 ? table : all;
        Column cells = searched.column(name);
        if (IntStream.range(0, searched.rows()).mapToObj(cells::text).noneMatch(isValue(value))) {
          throw new InputException(
              (matching.rows() == 0
                      ? "\"where\" leaves no rows: none has "
                      : "\"where\": no row has ")
                  + Spelling.quote(plain(value))
                  + " in column "
                  + column.label()
                  + "."
                  + Spelling.hint(plain(value), distinct(searched, cells), "It holds"));
        }
      }
      String wanted =
          values.stream()
              .map(value -> Spelling.quote(plain(value)))
              .collect(Collectors.joining(" or "));
      facts.merge("where", column.label() + " is " + wanted, (a, b) -> a + " and " + b);
      table = matching;
    }
    return table;
  }

  private static String plain(Json value) {
    return Words.plain(value.node().asText());
  }

  private static Predicate<String> isValue(Json value) {
    String wanted = plain(value);
    return cell -> Words.plain(cell).equalsIgnoreCase(wanted) || isNumber(cell, value);
  }

  private static boolean isNumber(String cell, Json wanted) {
    return wanted.node().isNumber()
        && Numeral.parse(cell)
            .filter(n -> n.with(n.provenMark().orElse('.')) == wanted.number())
            .isPresent();
  }

  /** A column's different values, as far as a message can use them. */
  static List<String> distinct(DataTable table, Column column) {
    return IntStream.range(0, table.rows()).mapToObj(column::text).distinct().limit(1000).toList();
  }

  /** The one candidate, or an error that lists them and names the key that chooses. */
  static Column only(List<Column> candidates, String what, String key) {
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    throw new InputException(
        "several columns could hold the "
            + what
            + ": "
            + candidates.stream().limit(30).map(Column::label).collect(Collectors.joining(", "))
            + ". Choose one with \""
            + key
            + "\".");
  }
}
