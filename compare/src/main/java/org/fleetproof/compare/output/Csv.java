package org.fleetproof.compare.output;

/** Cells of CSV that a spreadsheet shows as they are. */
public final class Csv {
  private Csv() {}

  /** Text as one cell on one line, with an apostrophe before anything that would be a formula. */
  public static String text(String text) {
    String line = Text.harmless(text);
    String inert = line.matches("(?s)\\s*[-=+@].*") ? "'" + line : line;
    return inert.matches("(?s).*[,;\"].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }
}
