package org.fleetproof.compare.render;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Any text as ASCII that pdflatex sets as that text, in its default fonts. */
final class LatexText {
  private static final Map<Character, String> SIGNS =
      Map.ofEntries(
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('~', "\\textasciitilde{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('<', "\\textless{}"),
          Map.entry('>', "\\textgreater{}"),
          Map.entry('|', "\\textbar{}"),
          Map.entry('"', "\\texttt{\\char34}"),
          Map.entry('$', "{\\char36}"),
          Map.entry('`', "{}`{}"),
          Map.entry('[', "{[}"),
          Map.entry(']', "{]}"),
          Map.entry('*', "{*}"),
          Map.entry('±', "$\\pm$"),
          Map.entry('×', "$\\times$"),
          Map.entry('–', "--"),
          Map.entry('—', "---"),
          Map.entry('’', "'"),
          Map.entry('ß', "\\ss{}"),
          Map.entry('æ', "\\ae{}"),
          Map.entry('ø', "\\o{}"),
          Map.entry('Ø', "\\O{}"),
          Map.entry('ł', "\\l{}"),
          Map.entry('Δ', "$\\Delta$"));

  /** From U+03B1 on. Omicron has no command. */
  private static final List<String> GREEK =
      List.of(
          "alpha",
          "beta",
          "gamma",
          "delta",
          "varepsilon",
          "zeta",
          "eta",
          "theta",
          "iota",
          "kappa",
          "lambda",
          "mu",
          "nu",
          "xi",
          "mathit{o}",
          "pi",
          "rho",
          "varsigma",
          "sigma",
          "tau",
          "upsilon",
          "varphi",
          "chi",
          "psi",
          "omega");

  /** Combining marks, and at the same positions the accents that set them. */
  private static final String MARKS = "\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327";

  private static final String ACCENTS = "`'^~\"rvc";

  private LatexText() {}

  static String of(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(LatexText::sign)
        .collect(Collectors.joining());
  }

  private static String sign(int point) {
    String known = Character.isBmpCodePoint(point) ? SIGNS.get((char) point) : null;
    if (known != null) {
      return known;
    }
    if (Character.isWhitespace(point) || Character.isSpaceChar(point)) {
      return " ";
    }
    if (point > ' ' && point <= '~') {
      return ("#%&_{}".indexOf(point) >= 0 ? "\\" : "") + (char) point;
    }
    if (point >= 'α' && point <= 'ω') {
      return "$\\" + GREEK.get(point - 'α') + "$";
    }
    String parts = Normalizer.normalize(Character.toString(point), Normalizer.Form.NFD);
    if (parts.matches("[A-Za-z][" + MARKS + "]")) {
      String letter = parts.charAt(0) == 'i' ? "\\i" : parts.substring(0, 1);
      return "\\" + ACCENTS.charAt(MARKS.indexOf(parts.charAt(1))) + "{" + letter + "}";
    }
    return String.format(Locale.ROOT, "(U+%04X)", point);
  }
}
