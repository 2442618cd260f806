package org.fleetproof.compare.study.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fleetproof.compare.study.analysis.Analysis;
import org.fleetproof.compare.study.analysis.Ranking;
import org.fleetproof.internal.text.Numbers;

/** A study as a whole LaTeX document, whose tables and figures can each be copied into a paper. */
final class Latex {
  /** The colours are Okabe and Ito's, for colour-blind readers; the dashes are for print. */
  private static final String PREAMBLE =
      """
      \\documentclass{article}
      \\usepackage[margin=2cm]{geometry}
      % A paper that takes a table or a figure from here needs the lines down to \\begin{document}.
      \\usepackage{booktabs,graphicx,pgfplots}
      \\pgfplotsset{compat=1.16}
      \\definecolor{series0}{HTML}{0072B2}
      \\definecolor{series1}{HTML}{D55E00}
      \\definecolor{series2}{HTML}{009E73}
      \\definecolor{series3}{HTML}{CC79A7}
      \\definecolor{series4}{HTML}{E69F00}
      \\definecolor{series5}{HTML}{56B4E9}
      \\definecolor{series6}{HTML}{000000}
      \\newcommand{\\fitwidth}[1]{\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{#1}}
      \\begin{document}
      """;

  private static final int COLOURS = 7;
  private static final int MOST_TICKS = 8;
  private static final List<String> DASHES =
      List.of("solid", "densely dashed", "dashdotted", "densely dotted");

  /** TeX refuses a box wider than 5 m and an input line beyond its buffer. */
  private static final int LONGEST_CELL = 120;

  private static final int LONGEST_PARAGRAPH = 4000;

  /** TeX holds only so many tables and figures that wait for a page. */
  private static final int FLOATS_PER_FLUSH = 16;

  private final StringBuilder tex = new StringBuilder(PREAMBLE);
  private final Map<String, Integer> styles = new HashMap<>();
  private int floats;

  private Latex() {}

  static String of(Analysis analysis) {
    Latex document = new Latex();
    analysis.study().methods().forEach(method -> document.style(method.label()));
    document.line("\\section*{" + cell(analysis.study().name()) + "}");
    document.line(text(analysis.study().description(), LONGEST_PARAGRAPH) + "\n");
    document.line(text(String.join(" ", ResultTables.provenance(analysis)), LONGEST_PARAGRAPH));
    ResultTables.of(analysis).forEach(document::table);
    Plot.allOf(analysis).forEach(document::figure);
    document.line("\\end{document}");
    return document.tex.toString();
  }

  private void table(ResultTable table) {
    begin("table");
    line(
        "\\caption{"
            + text(table.title() + ". " + table.note(), LONGEST_PARAGRAPH)
            + "}\\smallskip");
    String columns =
        "l".repeat(table.wordColumns()) + "r".repeat(table.headings().size() - table.wordColumns());
    line("\\fitwidth{\\begin{tabular}{" + columns + "}\n\\toprule");
    row(table.headings());
    line("\\midrule");
    table.rows().forEach(this::row);
    line("\\bottomrule\n\\end{tabular}}\n\\end{table}");
  }

  private void row(List<String> cells) {
    // The empty group keeps a first cell's "(" from being read as an argument of \midrule.
    line(cells.stream().map(Latex::cell).collect(Collectors.joining(" & ", "{}", " \\\\")));
  }

  private void figure(Plot plot) {
    begin("figure");
    line("\\fitwidth{\\begin{tikzpicture}");
    line("\\begin{axis}[width=10cm, height=6.5cm, grid=major, grid style={black!10}, xmode=log,");
    line("  xlabel={" + cell(plot.xLabel()) + "}, ylabel={" + cell(plot.yLabel()) + "},");
    line(
        "  legend pos=outer north east, legend cell align=left, legend style={draw=none,"
            + " font=\\small},");
    ticks(plot);
    line(
        switch (plot.kind()) {
          case PROFILE -> "  const plot, enlarge x limits=false, ymin=-0.03, ymax=1.03]";
          case ERROR -> "  ymode=log]";
          case VALUES ->
              "  scaled y ticks=false, yticklabel style={/pgf/number format/.cd, fixed,"
                  + " precision=4}]";
        });
    for (Plot.Line curve : plot.lines()) {
      boolean marked = plot.kind() == Plot.Kind.VALUES || curve.points().size() == 1;
      line(
          "\\addplot[thick, "
              + style(curve.label())
              + (marked ? ", mark=*, mark options=solid" : "")
              + "] coordinates {");
      curve
          .points()
          .forEach(
              p ->
                  line(
                      "("
                          + Numbers.significant(p.x(), 6)
                          + ","
                          + Numbers.significant(p.y(), 8)
                          + ")"));
      line("};\n\\addlegendentry{{" + cell(curve.label()) + "}}");
    }
    line("\\end{axis}\n\\end{tikzpicture}}");
    line("\\caption{" + text(plot.title(), LONGEST_PARAGRAPH) + ".}\n\\end{figure}");
  }

  /** Over a short range pgfplots would write 10^0.05, so it is told where the ticks go. */
  private void ticks(Plot plot) {
    double[] xs =
        plot.lines().stream()
            .flatMap(curve -> curve.points().stream())
            .mapToDouble(Plot.Point::x)
            .sorted()
            .distinct()
            .toArray();
    double low = xs[0];
    double high = xs[xs.length - 1];
    boolean atPoints = xs.length <= MOST_TICKS && plot.kind() == Plot.Kind.VALUES;
    double[] ticks =
        atPoints
            ? xs
            : IntStream.rangeClosed(
                    (int) Math.floor(Math.log10(low)), (int) Math.floor(Math.log10(high)))
                .boxed()
                .flatMapToDouble(
                    decade -> DoubleStream.of(1, 2, 5).map(lead -> lead * Math.pow(10, decade)))
                .filter(tick -> tick >= low && tick <= high)
                .toArray();
    if (ticks.length > 0 && ticks.length <= MOST_TICKS) {
      String list =
          Arrays.stream(ticks)
              .mapToObj(tick -> Numbers.significant(tick, 6))
              .collect(Collectors.joining(","));
      line("  xtick={" + list + "}, xticklabels={" + list + "},");
    }
  }

  /** The same for a label in every figure. */
  private String style(String label) {
    if (label.equals(Ranking.VIRTUAL_BEST)) {
      return "black, opacity=0.18, line width=3pt";
    }
    styles.putIfAbsent(label, styles.size());
    int index = styles.getOrDefault(label, 0);
    return "series" + index % COLOURS + ", " + DASHES.get(index % DASHES.size());
  }

  private void begin(String environment) {
    if (++floats % FLOATS_PER_FLUSH == 0) {
      line("\\clearpage");
    }
    line("\n\\begin{" + environment + "}[!htbp]\n\\centering");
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
