package org.fleetproof.compare.output;

import org.fleetproof.internal.text.CsvText;

/** Cells of CSV that a spreadsheet shows as they are. */
public final class Csv {
  private Csv() {}

  /** Text as one cell on one line, with an apostrophe before anything that would be a formula. */
  public static String text(String text) {
    return CsvText.cell(Text.harmless(text));
  }
}
