package org.fleetproof.formats.program;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sections of an LP file, with the spellings of their keywords. */
enum LpSection {
  MINIMISE("minimi[sz]e|minimum|min"),
  MAXIMISE("maximi[sz]e|maximum|max"),
  CONSTRAINTS("subject\\s+to|such\\s+that|s\\.t\\.?|st\\.?"),
  LAZY_CONSTRAINTS("lazy\\s+constraints(\\s+[123]$)?"),
  USER_CUTS("user\\s+cuts"),
  DISCRETE("general\\s+constr(aint)?s?|gencons|g\\.c\\.|semi-continuous|semis?|sos|pwl(obj)?"),
  BOUNDS("bounds?"),
  INTEGERS("generals?|gen|integers?|int"),
  BINARIES("binary|binaries|bin"),
  END("end");

  private final Pattern keyword;

  LpSection(String spellings) {
    keyword = Pattern.compile("(?i)\\s*+(" + spellings + ")(:$|(?=\\s|$))");
  }

  /** Where the keyword ends if the line starts with it, or else −1. */
  int endOfKeyword(String line) {
    Matcher matcher = keyword.matcher(line);
    return matcher.lookingAt() ? matcher.end() : -1;
  }

  boolean isObjective() {
    return this == MINIMISE || this == MAXIMISE;
  }
}
