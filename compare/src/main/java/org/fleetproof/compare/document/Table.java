package org.fleetproof.compare.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fleetproof.compare.chart.LineStyle;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;

/**
 * Rows of words and figures, each with a cell for every heading.
 *
 * @param title may be empty; not shown if it is also that of its section
 * @param note how to read it
 * @param headings all empty for a table without a head
 * @param wordColumns so many columns hold words, and the rest figures
 * @param emphasis the style of each word that has one, such as a verdict
 * @param curves the words that name curves in the document's charts, with the looks of those
 */
public record Table(
    String title,
    String note,
    List<String> headings,
    int wordColumns,
    List<List<String>> rows,
    Kind kind,
    Map<String, Style> emphasis,
    Map<String, LineStyle> curves)
    implements Part {

  /** How it is set. */
  public enum Kind {
    PLAIN,
    /** Its last row is the sum of the others. */
    TOTALS,
    /** A long list, which a page folds away under its title. */
    FOLDED
  }

  public Table(
      String title, String note, List<String> headings, int wordColumns, List<List<String>> rows) {
    this(title, note.strip(), headings, wordColumns, rows, Kind.PLAIN, Map.of(), Map.of());
  }

  /** Names and their values, with no head. */
  public static Table ofFacts(String title, List<List<String>> rows) {
    return new Table(title, "", List.of("", ""), 2, rows);
  }

  /** Starts a table with a row for each item, to be given column by column. */
  public static <T> Builder<T> of(String title, List<T> items) {
    return new Builder<>(title, items);
  }

  public Table as(Kind other) {
    return new Table(title, note, headings, wordColumns, rows, other, emphasis, curves);
  }

  public Table withEmphasis(Map<String, Style> styles) {
    return new Table(title, note, headings, wordColumns, rows, kind, styles, curves);
  }

  public Table withCurves(Map<String, LineStyle> styles) {
    return new Table(title, note, headings, wordColumns, rows, kind, emphasis, styles);
  }

  public boolean hasHead() {
    return headings.stream().anyMatch(heading -> !heading.isEmpty());
  }

  @Override
  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Collects names and their values, for a table with no head. */
  public static final class Facts {
    private final List<List<String>> rows = new ArrayList<>();

    public Facts add(String name, String value) {
      rows.add(List.of(name, value));
      return this;
    }

    public Table build(String title) {
      return ofFacts(title, List.copyOf(rows));
    }
  }

  /** Keeps each heading beside what fills its column. Words come before figures. */
  public static final class Builder<T> {
    private final String title;
    private List<T> items;
    private final List<String> headings = new ArrayList<>();
    private final List<Function<T, String>> cells = new ArrayList<>();
    private int wordColumns;
    private String leftOut = "";

    private Builder(String title, List<T> items) {
      this.title = title;
      this.items = items;
    }

    /** Keeps at most so many rows. The note then names the file that has all. */
    public Builder<T> upTo(int rows, String file) {
      if (items.size() > rows) {
        leftOut =
            " These are the first %s of %s rows. %s, which --out writes, has all."
                .formatted(Text.count(rows), Text.count(items.size()), file);
        items = items.subList(0, rows);
      }
      return this;
    }

    public Builder<T> words(String heading, Function<T, String> cell) {
      headings.add(wordColumns, heading);
      cells.add(wordColumns++, cell);
      return this;
    }

    public Builder<T> figures(String heading, Function<T, String> cell) {
      headings.add(heading);
      cells.add(cell);
      return this;
    }

    public Table build() {
      return build("");
    }

    public Table build(String note) {
      List<List<String>> rows =
          items.stream()
              .map(item -> cells.stream().map(cell -> cell.apply(item)).toList())
              .toList();
      return new Table(title, note.strip() + leftOut, List.copyOf(headings), wordColumns, rows);
    }
  }
}
