package org.fleetproof.compare.render;

import java.util.List;
import java.util.stream.Collectors;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;
import org.fleetproof.compare.output.Text;

/** A document's tables in GitHub's Markdown, with the paragraphs of their sections. */
public final class Markdown {
  private Markdown() {}

  public static String of(Document document) {
    StringBuilder page = new StringBuilder("# " + escape(document.name()) + "\n");
    paragraph(page, document.description());
    paragraph(page, document.headline().text());
    for (Section section : document.sections()) {
      if (section.parts().stream().anyMatch(Table.class::isInstance)) {
        section.parts().forEach(part -> part(page, part));
      }
    }
    paragraph(page, String.join(" ", document.footnotes()));
    return page.toString();
  }

  private static void part(StringBuilder page, Part part) {
    if (part instanceof Table table) {
      page.append("\n## ").append(escape(table.title())).append("\n\n");
      row(page, table.headings());
      page.append("|").append(":--|".repeat(table.wordColumns()));
      page.append("--:|".repeat(table.headings().size() - table.wordColumns())).append('\n');
      table.rows().forEach(cells -> row(page, cells));
      paragraph(page, table.note());
    }
    part.paragraphs().forEach(text -> paragraph(page, text));
  }

  private static void row(StringBuilder page, List<String> cells) {
    page.append(
        cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |\n")));
  }

  private static void paragraph(StringBuilder page, String text) {
    if (!text.isBlank()) {
      // At the start of a line, these would begin a list or a rule.
      page.append('\n')
          .append(escape(text).strip().replaceFirst("^(\\d*)([-+.)])", "$1\\\\$2"))
          .append('\n');
    }
  }

  private static String escape(String text) {
    return Text.harmless(text)
        .replaceAll("[\\\\`*_\\[\\]|#~$]", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
