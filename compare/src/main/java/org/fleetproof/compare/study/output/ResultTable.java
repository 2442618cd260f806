package org.fleetproof.compare.study.output;

import java.util.List;
import java.util.function.Function;
import org.fleetproof.compare.output.Table;
import org.fleetproof.compare.output.Text;

/**
 * A table for people, whatever it is set in.
 *
 * @param note how to read it
 * @param wordColumns so many columns hold words, and the rest figures
 */
public record ResultTable(
    String title, String note, List<String> headings, int wordColumns, List<List<String>> rows) {
  /** About a page. The CSV and JSON files have every row. */
  private static final int MOST_ROWS = 48;

  /** A table with a row for each of the first items, and a word on those left out. */
  static <T> ResultTable of(
      String title,
      String note,
      List<String> headings,
      int wordColumns,
      List<T> items,
      Function<T, List<String>> row) {
    String cut =
        items.size() > MOST_ROWS
            ? " The first "
                + MOST_ROWS
                + " of "
                + Text.count(items.size())
                + " rows; CSV and JSON have all."
            : "";
    return new ResultTable(
        title,
        (note + cut).strip(),
        headings,
        wordColumns,
        items.stream().limit(MOST_ROWS).map(row).toList());
  }

  /** The same for the terminal. */
  public Table table() {
    Table table = new Table();
    table.left(headings.subList(0, wordColumns).toArray(String[]::new));
    table.right(headings.subList(wordColumns, headings.size()).toArray(String[]::new));
    rows.forEach(row -> table.row(row.toArray(String[]::new)));
    return table;
  }
}
