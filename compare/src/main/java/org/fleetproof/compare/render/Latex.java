package org.fleetproof.compare.render;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.fleetproof.compare.chart.Chart;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.document.Table;

/** A document for pdflatex, whose tables and figures can each be copied into a paper. */
public final class Latex {
  private static final String PREAMBLE =
      """
      \\documentclass{article}
      \\usepackage[margin=2cm]{geometry}
      % A paper that takes a table or a figure from here needs the lines down to \\begin{document}.
      \\usepackage{booktabs,graphicx,pgfplots}
      \\pgfplotsset{compat=1.16}
      \\newcommand{\\fitwidth}[1]{\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{#1}}
      \\begin{document}
      """;

  /** TeX refuses a box wider than 5 m and an input line beyond its buffer. */
  private static final int LONGEST_CELL = 120;

  private static final int LONGEST_PARAGRAPH = 4000;

  /** A float cannot break, so a longer table is continued in another. */
  private static final int ROWS_PER_PAGE = 45;

  /** TeX holds only so many tables and figures that wait for a page. */
  private static final int FLOATS_PER_FLUSH = 12;

  private final StringBuilder tex = new StringBuilder(PREAMBLE);
  private final Map<String, Integer> labels = new HashMap<>();
  private int waitingFloats;

  private Latex() {}

  public static String of(Document document) {
    Latex latex = new Latex();
    latex.line("\\section*{" + cell(document.name()) + "}");
    latex.paragraph(document.description());
    latex.paragraph(document.headline().text());
    latex.paragraph(String.join(" ", document.footnotes()));
    document.sections().forEach(latex::section);
    latex.line("\\end{document}");
    return latex.tex.toString();
  }

  private void section(Section section) {
    // Or the floats of the section before could land under this heading.
    if (waitingFloats > 0) {
      flush();
    }
    line("\\subsection*{" + cell(section.title()) + "}");
    for (Part part : section.parts()) {
      part.paragraphs().forEach(this::paragraph);
      if (part instanceof Table table) {
        table(table);
      } else if (part instanceof Part.Charts charts) {
        charts.items().forEach(this::figure);
      }
    }
  }

  private void table(Table table) {
    List<List<String>> rows = table.rows();
    boolean cut =
        rows.stream().flatMap(List::stream).anyMatch(text -> text.length() > LONGEST_CELL);
    String note = table.note() + (cut ? " Long text is cut short; report.html has it whole." : "");
    String columns =
        "l".repeat(table.wordColumns()) + "r".repeat(table.headings().size() - table.wordColumns());
    for (int first = 0; first < rows.size(); first += ROWS_PER_PAGE) {
      begin("table");
      caption("tab", table.title(), first == 0 ? ". " + note : ", continued.");
      line("\\smallskip\n\\fitwidth{\\begin{tabular}{" + columns + "}\n\\toprule");
      row(table.headings());
      line("\\midrule");
      rows.subList(first, Math.min(rows.size(), first + ROWS_PER_PAGE)).forEach(this::row);
      line("\\bottomrule\n\\end{tabular}}\n\\end{table}");
    }
  }

  private void row(List<String> cells) {
    // The empty group keeps a first cell's "(" from being read as an argument of \midrule.
    line(cells.stream().map(Latex::cell).collect(Collectors.joining(" & ", "{}", " \\\\")));
  }

  private void figure(Chart chart) {
    begin("figure");
    line("\\fitwidth{" + PgfPlot.of(chart) + "}");
    caption("fig", chart.title(), ". " + chart.caption());
    line("\\end{figure}");
  }

  /** The label is made of the title, so that it stays when the study grows. */
  private void caption(String kind, String title, String rest) {
    String words =
        title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]+", "-").replaceAll("^-|-$", "");
    String label = kind + ":" + words.substring(0, Math.min(words.length(), LONGEST_CELL));
    int use = labels.merge(label, 1, Integer::sum);
    line("\\caption{" + text(title + rest, LONGEST_PARAGRAPH) + "}");
    line("\\label{" + label + (use > 1 ? ":" + use : "") + "}");
  }

  private void begin(String environment) {
    if (waitingFloats == FLOATS_PER_FLUSH) {
      flush();
    }
    waitingFloats++;
    line("\n\\begin{" + environment + "}[!htbp]\n\\centering");
  }

  private void flush() {
    line("\\clearpage");
    waitingFloats = 0;
  }

  private void paragraph(String text) {
    line(text(text, LONGEST_PARAGRAPH) + "\n");
  }

  private void line(String line) {
    tex.append(line).append('\n');
  }

  private static String cell(String text) {
    return text(text, LONGEST_CELL);
  }

  private static String text(String text, int longest) {
    return LatexText.of(
        text.length() > longest ? text.substring(0, longest) + "..." : text.strip());
  }
}
