package org.fleetproof.internal.text;

/** Users' text as a cell of CSV that a spreadsheet shows as it is. */
public final class CsvText {
  private CsvText() {}

  /** The text on one line, with an apostrophe before anything that would be a formula. */
  public static String inert(String text) {
    String line = text.replaceAll("\\p{Cc}", " ");
    return line.matches("(?s)\\s*[-=+@].*") ? "'" + line : line;
  }

  /** The inert text, in quotation marks if it holds a separator. */
  public static String cell(String text) {
    String inert = inert(text);
    return inert.matches("(?s).*[,;\"].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
