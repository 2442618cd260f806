package org.fleetproof.formats.program;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Splits a line of an MPS file. A later field that starts with $ opens a comment. */
final class MpsFields {
  /** Where the six fields of the fixed format start and end. */
  private static final int[][] FIXED = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

  /** Columns 73 to 80 numbered the punched cards. */
  private static final int CARD_WIDTH = 72;

  private MpsFields() {}

  /**
   * Splits at blanks.
   *
   * @param names how many fields at the start are names, whatever they look like
   * @param declared whether a word is the name of a row or column, and so no comment
   */
  static List<String> free(String line, int names, Predicate<String> declared) {
    List<String> words = ProgramText.words(line);
    for (int field = names; field < words.size(); field++) {
      if (words.get(field).startsWith("$") && !declared.test(words.get(field))) {
        return words.subList(0, field);
      }
    }
    return words;
  }

  /** Splits by column, and leaves out blank fields. */
  static List<String> fixed(String line, Predicate<String> declared, ProgramText text) {
    List<String> fields = new ArrayList<>();
    int done = 0;
    for (int[] place : FIXED) {
      int start = Math.min(place[0], line.length());
      int end = Math.min(place[1], line.length());
      String field = line.substring(start, end).strip();
      if (!fields.isEmpty()
          && done >= FIXED[1][1]
          && line.substring(done).stripLeading().startsWith("$")
          && !declared.test(field)) {
        return fields;
      }
      requireFit(line.substring(done, start).isBlank(), text);
      if (!field.isEmpty()) {
        fields.add(field);
      }
      done = end;
    }
    String rest = line.substring(done, Math.min(CARD_WIDTH, line.length())).strip();
    requireFit(!fields.isEmpty() && (rest.isEmpty() || rest.startsWith("$")), text);
    return fields;
  }

  /** Whether the line is blank where the fixed format has a column's name. */
  static boolean leavesNameBlank(String line) {
    return line.length() - line.stripLeading().length() >= FIXED[1][1];
  }

  private static void requireFit(boolean fits, ProgramText text) {
    if (!fits) {
      throw text.error("the fields are not in the columns of the fixed format.");
    }
  }
}
