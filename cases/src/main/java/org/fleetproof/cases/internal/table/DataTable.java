package org.fleetproof.cases.internal.table;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.cases.internal.notation.Words;
import org.fleetproof.formats.files.TextFile;
import org.fleetproof.formats.files.Unpacked;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/**
 * The rows of data in a file as people save and download them, counted from 0. Errors leave out the
 * file's name: add it with {@link InputException#in}.
 */
public final class DataTable {
  private final Sheet sheet;
  private final int[] rows;
  private final Optional<Character> decimalMark;
  private final List<Column> columns;

  private DataTable(Sheet sheet, int[] rows, Optional<Character> decimalMark) {
    this.sheet = sheet;
    this.rows = rows;
    this.decimalMark = decimalMark;
    columns =
        IntStream.range(0, sheet.headings().size())
            .mapToObj(i -> new Column(this, i, sheet.headings().get(i)))
            .toList();
  }

  /** Reads a table from a text file. */
  public static DataTable read(Path file) {
    TableFinder finder = new TableFinder(TableRequest.PLAIN, new HashMap<>());
    return of(finder.in(TextFile.read(file).text()), TableRequest.PLAIN);
  }

  /** Reads a table from any data file, and adds what was assumed or chosen to the facts. */
  public static DataTable read(Path file, TableRequest request, Map<String, String> facts) {
    return of(new TableFinder(request, facts).in(Unpacked.read(file)), request);
  }

  static DataTable of(Sheet sheet, TableRequest request) {
    if (sheet.dataRows().length == 0) {
      throw new InputException("it has no rows of data.");
    }
    return new DataTable(sheet, sheet.dataRows(), request.decimalMark());
  }

  public int rows() {
    return rows.length;
  }

  public List<Column> columns() {
    return columns;
  }

  /** The titles and footnotes, or the single values that stand beside JSON records. */
  public List<String> preamble() {
    return sheet.preamble();
  }

  /** Where a row stands in the file: "line 12" or "record 3". */
  public String place(int row) {
    return sheet.rowWord() + " " + number(row);
  }

  /** The number in that place. */
  public int number(int row) {
    return sheet.cells().number(rows[row]);
  }

  /** The same columns with only some of the rows. */
  public DataTable filter(IntPredicate keep) {
    return new DataTable(
        sheet,
        IntStream.range(0, rows.length).filter(keep).map(row -> rows[row]).toArray(),
        decimalMark);
  }

  /** The table as it was before any {@link #filter}. */
  public DataTable unfiltered() {
    return new DataTable(sheet, sheet.dataRows(), decimalMark);
  }

  /** The column with this heading: exactly, or else but for letter case, punctuation and unit. */
  public Optional<Column> find(String name) {
    String key = Words.key(name);
    List<Predicate<String>> matchers =
        List.of(
            name::equals,
            heading -> !key.isEmpty() && Words.key(heading).equals(key),
            heading ->
                !key.isEmpty()
                    && Words.key(Words.plain(heading).replaceFirst("(?s)\\[.*", "")).equals(key),
            heading ->
                !key.isEmpty()
                    && Words.key(Words.plain(heading).replaceFirst("(?s)\\(.*", "")).equals(key));
    return matchers.stream().flatMap(matcher -> only(name, matcher).stream()).findFirst();
  }

  /** The column with this heading, or else with this number, or else whose heading so begins. */
  public Column column(String name) {
    return find(name)
        .or(
            () ->
                Optional.of(name)
                    .filter(n -> n.matches("\\d{1,5}"))
                    .map(n -> column(Integer.parseInt(n))))
        .or(() -> only(name, heading -> positionOfWords(name, heading) == 0))
        .or(() -> onlyNumeric().filter(column -> positionOfWords(name, column.name()) > 0))
        .orElseThrow(() -> noSuchColumn(name));
  }

  /** Whether the name could mean one of the columns. */
  boolean mayHave(String name) {
    return name.matches("\\d+")
        || sheet.headings().stream()
            .flatMap(List::stream)
            .anyMatch(
                heading ->
                    Words.key(heading).equals(Words.key(name))
                        || positionOfWords(name, heading) >= 0);
  }

  private Optional<Column> onlyNumeric() {
    List<Column> numeric = columns.stream().filter(c -> c.kind() == CellKind.NUMBER).toList();
    return numeric.size() == 1 ? Optional.of(numeric.get(0)) : Optional.empty();
  }

  private Optional<Column> only(String name, Predicate<String> matcher) {
    List<Column> matching =
        columns.stream().filter(column -> column.headings().stream().anyMatch(matcher)).toList();
    if (matching.size() > 1) {
      throw new InputException(
          Spelling.quote(name)
              + " fits several columns: "
              + matching.stream()
                  .limit(10)
                  .map(c -> c.number() + " " + c.label())
                  .collect(Collectors.joining(", "))
              + ". Give the whole heading, or the column's number.");
    }
    return matching.stream().findFirst();
  }

  /** Where the name's words stand among the heading's; −1 if they do not. */
  private static int positionOfWords(String name, String heading) {
    List<String> words = Words.of(name);
    return words.isEmpty() ? -1 : Collections.indexOfSubList(Words.of(heading), words);
  }

  /** The column with this number, counted from 1. */
  public Column column(int number) {
    if (number < 1 || number > columns.size()) {
      throw new InputException(
          "it has no column " + number + ". Its columns count from 1 to " + columns.size() + ".");
    }
    return columns.get(number - 1);
  }

  private InputException noSuchColumn(String name) {
    List<String> names = columns.stream().map(Column::name).filter(n -> !n.isEmpty()).toList();
    // Among several series, later words mislead: "DE/LU" may end the name of its neighbours' mean.
    List<String> holding = names.stream().filter(n -> positionOfWords(name, n) > 0).toList();
    if (!holding.isEmpty()) {
      return new InputException(
          "it has no column "
              + Spelling.quote(name)
              + ". Those words are in "
              + Spelling.list(holding)
              + ". Give a heading from its beginning, or the column's number.");
    }
    return new InputException(
        "it has no column "
            + Spelling.quote(name)
            + "."
            + (names.isEmpty()
                ? " It has no header, so give the column's number, counted from 1."
                : Spelling.hint(name, names, "Its columns are")));
  }

  String cell(int row, int column) {
    return sheet.cells().get(rows[row], column);
  }

  boolean holdsLabels(int column) {
    return sheet.labelColumns().contains(column);
  }

  Optional<Character> givenDecimalMark() {
    return decimalMark;
  }

  boolean pointIsUsual() {
    return sheet.pointIsUsual();
  }
}
