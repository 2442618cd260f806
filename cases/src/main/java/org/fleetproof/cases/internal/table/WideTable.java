package org.fleetproof.cases.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fleetproof.cases.internal.notation.CellKind;
import org.fleetproof.internal.text.Spelling;
import org.fleetproof.model.InputException;

/**
 * Turns a series with its times across the columns into a row for each period. A row's other cells
 * go with each of its periods, so that they can be chosen by. If rows are told apart only by a
 * caption under no heading, each becomes a column of that name.
 */
final class WideTable {
  private final CellGrid grid;
  private final Cells cells;
  private final WideHeader header;
  private final NamedCells rows = new NamedCells();
  private final WideColumns columns;
  private final List<String> preamble = new ArrayList<>();

  /** The lines since the last row of data. */
  private final List<List<String>> title = new ArrayList<>();

  /** The rows that become one row for each period, by the column that each fills. */
  private final Map<String, Integer> group = new LinkedHashMap<>();

  private final boolean hasCaptions;
  private TimesAcross times;
  private String titleDate = "";

  WideTable(CellGrid grid, WideHeader header) {
    this.grid = grid;
    this.header = header;
    cells = grid.cells();
    times = header.times();
    columns = new WideColumns(cells, header);
    hasCaptions = columns.hasCaptions();
  }

  /** A file may stack several days, each with its own title and header. */
  Sheet sheet(Map<String, String> facts) {
    for (int row = 0; row < cells.rows(); row++) {
      Optional<TimesAcross> again = headerAt(row);
      if (row > header.row() && again.isEmpty() && WideHeader.holdsData(cells, row, times)) {
        addData(row);
      } else {
        addGroup();
        times = again.orElse(times);
        addTitle(again.isPresent() ? cells.row(row).subList(0, times.from()) : cells.row(row));
      }
    }
    addGroup();
    facts.put(
        "layout",
        "with times across the columns, from "
            + Spelling.quote(header.times().labels().get(0))
            + (titleDate.isEmpty() ? "" : ", and the date in the title"));
    return rows.sheet(
        columns::headings, preamble, grid.rowWord(), grid.pointIsUsual(), columns.labelKeys());
  }

  private Optional<TimesAcross> headerAt(int row) {
    boolean alike =
        row >= header.row()
            && IntStream.range(0, times.from())
                .allMatch(
                    column ->
                        cells.get(row, column).equals(cells.get(header.row(), column))
                            || (!header.rowsHaveDates()
                                && WideHeader.isDay(cells.get(row, column))));
    return alike
        ? TimesAcross.in(cells.row(row))
            .filter(next -> next.from() == times.from() && next.kind() == times.kind())
        : Optional.empty();
  }

  private void addTitle(List<String> line) {
    if (title.size() < Layout.PREAMBLE_ROWS) {
      title.add(line);
    }
    if (preamble.size() < Layout.SAMPLE_ROWS) {
      preamble.add(String.join(" ", line));
    }
  }

  private void addData(int row) {
    if (!header.rowsHaveDates() && !times.hasDates()) {
      readTitleDate();
    } else if (times.kind() != TimesAcross.Kind.DATES_AND_TIMES
        && header.labelColumns().entrySet().stream()
            .noneMatch(
                label -> label.getValue() && cells.get(row, label.getKey()).matches(".*\\d.*"))
        && Layout.isTotal(cells, row)) {
      return;
    }
    title.clear();
    String column = hasCaptions ? cells.get(row, times.from() - 1) : "";
    if (group.containsKey(column) && times.kind() != TimesAcross.Kind.DATES) {
      addGroup();
    }
    group.put(times.kind() == TimesAcross.Kind.DATES ? "row " + row : column, row);
  }

  private void readTitleDate() {
    List<String> dates = TitleDate.in(title);
    if (dates.size() > 1 || (dates.isEmpty() && titleDate.isEmpty())) {
      throw new InputException(
          "its periods stand across the columns, but "
              + (dates.isEmpty()
                  ? "neither the rows nor the title give their date."
                  : "the title has several dates: " + Spelling.list(dates) + ".")
              + " Add a first column with each row's date, such as 2024-05-12.");
    }
    titleDate = dates.isEmpty() ? titleDate : dates.get(0);
  }

  private void addGroup() {
    if (group.isEmpty()) {
      return;
    }
    for (int column = times.from(); column < times.to(); column++) {
      if (hasCaptions) {
        addRow(group, column);
      } else {
        for (int row : group.values()) {
          addRow(Map.of("", row), column);
        }
      }
    }
    group.clear();
  }

  private void addRow(Map<String, Integer> sources, int column) {
    if (sources.values().stream()
            .map(row -> cells.get(row, column))
            .allMatch(cell -> CellKind.of(cell).isAbsent() && !cell.equals(Worksheet.NO_RESULT))
        && times.isSpare(column)) {
      return;
    }
    int first = sources.values().iterator().next();
    Map<String, String> fields = hasCaptions ? new LinkedHashMap<>() : columns.labelsOf(first);
    if (!titleDate.isEmpty()) {
      fields.put("date", titleDate);
    }
    fields.put(times.heading(), times.labels().get(column - times.from()));
    sources.forEach(
        (caption, row) -> fields.put(columns.valueKey(caption), cells.get(row, column)));
    rows.add(fields, cells.number(first));
  }
}
