package org.fleetproof.cases.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.notation.CellKind;

/**
 * A file whose rows each begin with a record type: C for a comment, H or I for a header, D for data
 * and T for a trailer. It may hold several tables. The columns keep their numbers.
 */
final class RecordReport {
  private static final Pattern HEADER = Pattern.compile("(?i)[HI]|HDR|HEADER");
  private static final Pattern DATA = Pattern.compile("(?i)D|DTL|DATA|DETAIL");
  private static final Pattern REMARK = Pattern.compile("(?i)[CTF]|COMMENT|TRL|FTR|TRAILER|FOOTER");

  /** A table's header and its rows may all repeat its group, its name and its version. */
  private static final int KEY_CELLS = 3;

  /**
   * @param header the rows with the names and, below them, any types or units
   * @param labels how many cells of each row only say what table it belongs to
   */
  private record Table(String name, List<Integer> header, int labels, Cells data) {}

  private final CellGrid grid;
  private final Cells cells;
  private final List<String> comments = new ArrayList<>();
  private final Map<List<String>, Table> byHeader = new LinkedHashMap<>();

  private RecordReport(CellGrid grid) {
    this.grid = grid;
    cells = grid.cells();
  }

  /** The report's tables; none if the cells are not a report. */
  static List<TableChoice.Candidate> tables(CellGrid grid) {
    RecordReport report = new RecordReport(grid);
    if (!report.isReport()) {
      return List.of();
    }
    report.split();
    return report.byHeader.values().stream()
        .map(
            table ->
                new TableChoice.Candidate(
                    table.name,
                    false,
                    () -> grid.with(table.data),
                    (data, facts) -> report.sheet(table)))
        .toList();
  }

  private boolean is(Pattern type, int row) {
    return type.matcher(cells.get(row, 0)).matches();
  }

  /** Letters alone prove nothing, as they may name bays: a header must come before the data. */
  private boolean isReport() {
    int header = firstOf(HEADER, Layout.PREAMBLE_ROWS);
    int data = header < 0 ? -1 : firstOf(DATA, cells.rows());
    return data > header
        && cells.width(header) > 2
        && IntStream.range(1, cells.width(data - 1))
            .filter(column -> column != KEY_CELLS || !key(data - 1).equals(key(data)))
            .noneMatch(column -> CellKind.of(cells.get(data - 1, column)).isValue())
        && IntStream.range(header, cells.rows() - 1)
            .allMatch(row -> is(DATA, row) || is(HEADER, row) || is(REMARK, row));
  }

  /** −1 if none of so many rows has the type. */
  private int firstOf(Pattern type, int rows) {
    return IntStream.range(0, Math.min(rows, cells.rows()))
        .filter(row -> is(type, row))
        .findFirst()
        .orElse(-1);
  }

  private void split() {
    Map<List<String>, Integer> keyedHeaders = new HashMap<>();
    List<Integer> header = new ArrayList<>();
    for (int row = 0; row < cells.rows(); row++) {
      if (is(HEADER, row)) {
        header = row > 0 && is(HEADER, row - 1) ? header : new ArrayList<>();
        header.add(row);
        keyedHeaders.put(key(row), row);
      } else if (is(DATA, row)) {
        Integer keyed = keyedHeaders.get(key(row));
        table(keyed == null ? header : List.of(keyed), keyed != null)
            .data
            .add(cells.row(row), cells.number(row));
      } else if (comments.size() < Layout.SAMPLE_ROWS) {
        comments.add(String.join(" ", cells.row(row)));
      }
    }
  }

  private List<String> key(int row) {
    return IntStream.rangeClosed(1, KEY_CELLS).mapToObj(column -> cells.get(row, column)).toList();
  }

  /** Reports that were joined repeat their headers, and each table goes on. */
  private Table table(List<Integer> header, boolean keyed) {
    int names = header.get(0);
    return byHeader.computeIfAbsent(
        cells.row(names),
        first -> {
          Cells.checkWidth(byHeader.size());
          String given = cells.get(names, cells.get(names, 2).isEmpty() ? 1 : 2);
          boolean named =
              keyed && byHeader.values().stream().noneMatch(other -> other.name.equals(given));
          return new Table(
              named ? given : Integer.toString(byHeader.size() + 1),
              header.stream().limit(2).toList(),
              keyed ? 1 + KEY_CELLS : 1,
              new Cells());
        });
  }

  private Sheet sheet(Table table) {
    int names = table.header.get(0);
    int[] rows = IntStream.range(0, table.data.rows()).toArray();
    if (grid.delimited()) {
      Layout.checkNoneSplit(table.data, rows, cells.width(names), cells.number(names));
    }
    List<List<String>> headings =
        IntStream.range(0, cells.width(names))
            .mapToObj(
                column ->
                    table.header.stream()
                        .map(row -> column < table.labels ? "" : cells.get(row, column))
                        .toList())
            .toList();
    return new Sheet(
        table.data,
        headings,
        rows,
        comments,
        grid.rowWord(),
        grid.pointIsUsual(),
        IntStream.range(0, table.labels).boxed().collect(Collectors.toSet()));
  }
}
