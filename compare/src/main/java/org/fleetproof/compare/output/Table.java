package org.fleetproof.compare.output;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Rows of text in aligned columns, for {@link Terminal#print(Table)}. */
public final class Table {
  private record Cell(String text, Style style) {
    int width() {
      return text.codePointCount(0, text.length());
    }
  }

  private final List<Boolean> rightAligned = new ArrayList<>();
  private final List<Cell> headings = new ArrayList<>();
  private final List<List<Cell>> rows = new ArrayList<>();

  /** A table of names and values, with no headings. */
  public static Table ofFacts() {
    return new Table().left("", "");
  }

  /** Adds columns of words. */
  public Table left(String... names) {
    return columns(false, names);
  }

  /** Adds columns of figures. */
  public Table right(String... names) {
    return columns(true, names);
  }

  private Table columns(boolean right, String... names) {
    for (String name : names) {
      headings.add(new Cell(Text.harmless(name), Style.STRONG));
      rightAligned.add(right);
    }
    return this;
  }

  /** Starts a row with these cells. */
  public Table row(String... cells) {
    rows.add(new ArrayList<>());
    return cells(cells);
  }

  /** Adds to the last row. */
  public Table cells(String... cells) {
    for (String text : cells) {
      cell(Style.PLAIN, text);
    }
    return this;
  }

  /** Adds to the last row. */
  public Table cell(Style style, String text) {
    rows.get(rows.size() - 1).add(new Cell(Text.harmless(text), style));
    return this;
  }

  List<String> lines(boolean colour) {
    List<List<Cell>> all = new ArrayList<>(rows);
    if (headings.stream().anyMatch(heading -> heading.width() > 0)) {
      all.add(0, headings);
    }
    int[] widths = new int[headings.size()];
    for (List<Cell> row : all) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).width());
      }
    }
    return all.stream().map(row -> line(row, widths, colour)).toList();
  }

  private String line(List<Cell> row, int[] widths, boolean colour) {
    StringJoiner line = new StringJoiner("  ");
    for (int column = 0; column < row.size(); column++) {
      Cell cell = row.get(column);
      String padding = " ".repeat(widths[column] - cell.width());
      String text = colour ? cell.style().paint(cell.text()) : cell.text();
      line.add(rightAligned.get(column) ? padding + text : text + padding);
    }
    return line.toString().stripTrailing();
  }
}
