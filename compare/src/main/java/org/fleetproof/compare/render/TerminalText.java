package org.fleetproof.compare.render;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Style;
import org.fleetproof.compare.output.Text;

/** A document as lines of text, with a blank line between its parts and without its charts. */
public final class TerminalText {
  private final boolean colour;
  private final List<String> lines = new ArrayList<>();

  private TerminalText(boolean colour) {
    this.colour = colour;
  }

  /** No user's text in the lines can steer a terminal. */
  public static List<String> of(Document document, boolean colour) {
    TerminalText text = new TerminalText(colour);
    text.line(Style.STRONG, document.name());
    text.line(document.headline().style(), document.headline().text());
    document.sections().forEach(text::section);
    if (!document.footnotes().isEmpty()) {
      text.gap();
      document.footnotes().forEach(footnote -> text.line(Style.FAINT, footnote));
    }
    return text.lines;
  }

  private void section(Section section) {
    String title = section.title();
    for (Part part : section.parts()) {
      if (!(part instanceof Part.Charts)) {
        gap();
        line(Style.STRONG, title);
        title = "";
        part(part, section);
      }
    }
  }

  private void part(Part part, Section section) {
    if (part instanceof Part.Paragraph paragraph) {
      line(paragraph.style(), paragraph.text());
    } else if (part instanceof Part.Bullets bullets) {
      bullets.items().forEach(item -> line(Style.PLAIN, "- " + item));
    } else if (part instanceof Part.Highlights) {
      part.paragraphs().forEach(text -> line(Style.PLAIN, text));
    } else if (part instanceof Table table) {
      line(Style.STRONG, table.title().equals(section.title()) ? "" : table.title());
      rows(table);
      line(Style.FAINT, table.note());
    }
  }

  private void rows(Table table) {
    int[] widths = new int[table.headings().size()];
    for (List<String> row :
        Stream.concat(Stream.of(table.headings()), table.rows().stream()).toList()) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], width(row.get(column)));
      }
    }
    if (table.hasHead()) {
      row(table, table.headings(), widths, Style.STRONG);
    }
    table.rows().forEach(row -> row(table, row, widths, Style.PLAIN));
  }

  private void row(Table table, List<String> cells, int[] widths, Style usual) {
    StringJoiner line = new StringJoiner("  ");
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(widths[column] - width(cell));
      String text = painted(table.emphasis().getOrDefault(cell, usual), cell);
      line.add(column < table.wordColumns() ? text + padding : padding + text);
    }
    lines.add(line.toString().stripTrailing());
  }

  private static int width(String text) {
    return (int) Text.harmless(text).codePoints().count();
  }

  private void gap() {
    if (!lines.isEmpty()) {
      lines.add("");
    }
  }

  private void line(Style style, String text) {
    if (!text.isEmpty()) {
      lines.add(painted(style, text));
    }
  }

  private String painted(Style style, String text) {
    return colour ? style.paint(Text.harmless(text)) : Text.harmless(text);
  }
}
