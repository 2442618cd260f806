package org.fleetproof.formats.program;

import static org.fleetproof.internal.text.Spelling.quote;

import java.io.IOException;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.model.InputException;
import org.jspecify.annotations.Nullable;

/** A cursor on the tokens of an LP file. Line breaks matter only to keywords and labels. */
final class LpTokens {
  /** What a token is. A label is a name with its colon, and a symbol is one of * ^ [ ] / :. */
  enum Kind {
    SECTION,
    LABEL,
    NAME,
    NUMBER,
    SIGN,
    RELATION,
    SYMBOL,
    END_OF_FILE
  }

  private static final String OPERATORS = "+-*^<>=:";
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Pattern RELATION = Pattern.compile("[<>]=?|=[<>=]?");

  /** Solvers write a row's name as they got it, even if it starts with a digit or holds a sign. */
  private static final Pattern LABEL = Pattern.compile("([^\\s:<>=]++)\\s*+::?");

  /** These writers put a blank between any two terms, and leave hyphens in names. */
  private static final Pattern SPACING_WRITER =
      Pattern.compile("LP format - for model browsing|File written by HiGHS|SCIP STATISTICS");

  private static final LpSection[] SECTIONS = LpSection.values();

  private final ProgramText text;
  private final Predicate<String> isColumn;
  private String line = "";
  private int position;
  private Kind kind = Kind.END_OF_FILE;
  private String word = "";
  private boolean startsLine;
  private boolean hyphensInNames;
  private boolean capitalKeywords;
  private @Nullable LpSection section;

  LpTokens(ProgramText text, Predicate<String> isColumn) {
    this.text = text;
    this.isColumn = isColumn;
  }

  boolean at(Kind wanted) {
    return kind == wanted;
  }

  boolean at(String symbol) {
    return kind == Kind.SYMBOL && word.equals(symbol);
  }

  String word() {
    return word;
  }

  boolean startsLine() {
    return startsLine;
  }

  /** The section of the last keyword, or null before the first. */
  @Nullable LpSection section() {
    return section;
  }

  /** Moves past a token that must be of this kind, and returns it. */
  String take(Kind wanted, String description) throws IOException {
    if (kind != wanted) {
      throw unexpected(description);
    }
    String taken = word;
    advance();
    return taken;
  }

  /** Moves past the symbol if it is next. */
  boolean skip(String symbol) throws IOException {
    boolean found = at(symbol);
    if (found) {
      advance();
    }
    return found;
  }

  InputException unexpected(String wanted) {
    return kind == Kind.END_OF_FILE
        ? new InputException("it ends before End, so it is cut short or is not an LP file.")
        : text.error(quote(word) + " stands where " + wanted + " must be.");
  }

  void advance() throws IOException {
    startsLine = false;
    while (!skipBlanks()) {
      String next = text.next();
      if (next == null) {
        kind = Kind.END_OF_FILE;
        word = "";
        return;
      }
      int comment = next.indexOf('\\');
      line = comment < 0 ? next : next.substring(0, comment).stripTrailing();
      hyphensInNames |= section == null && SPACING_WRITER.matcher(next).find();
      position = 0;
      startsLine = true;
    }
    if (!startsLine || !(readKeyword() || readLabel())) {
      readToken();
    }
  }

  private boolean skipBlanks() {
    while (position < line.length() && Character.isWhitespace(line.charAt(position))) {
      position++;
    }
    return position < line.length();
  }

  private boolean readKeyword() {
    if (!Character.isLetter(line.charAt(position))) {
      return false;
    }
    for (LpSection candidate : SECTIONS) {
      int end = mayFollow(candidate) ? candidate.endOfKeyword(line) : -1;
      if (end >= 0 && !isName(candidate, end)) {
        section = candidate;
        capitalKeywords = Character.isUpperCase(line.charAt(position));
        cut(Kind.SECTION, end);
        return true;
      }
    }
    return false;
  }

  private boolean mayFollow(LpSection next) {
    if (section == null || next.isObjective()) {
      return section == null && next.isObjective();
    }
    return next != LpSection.CONSTRAINTS || section.isObjective();
  }

  /**
   * Columns and rows may be called gen, bin or end. Their lines are indented or go on as sums, or
   * else the keywords around them have capitals.
   */
  private boolean isName(LpSection candidate, int end) {
    String keyword = line.substring(position, end);
    String rest = line.substring(end).strip();
    boolean setApart = position > 0 || capitalKeywords != Character.isUpperCase(keyword.charAt(0));
    boolean column = setApart && isColumn.test(keyword);
    if (column || candidate.isObjective() || candidate == LpSection.CONSTRAINTS) {
      return column;
    }
    boolean inRows = section != null && section.compareTo(LpSection.USER_CUTS) <= 0;
    return (!rest.isEmpty() && OPERATORS.indexOf(rest.charAt(0)) >= 0)
        || rest.equalsIgnoreCase("free")
        || (setApart && inRows && keyword.endsWith(":"));
  }

  private boolean readLabel() {
    Matcher label = LABEL.matcher(line).region(position, line.length());
    if (!label.lookingAt() || isUnclosed(label.group(1))) {
      return false;
    }
    cut(Kind.LABEL, label.end());
    word = label.group(1);
    return true;
  }

  private static boolean isUnclosed(String name) {
    return name.lastIndexOf('[') > name.lastIndexOf(']');
  }

  private void readToken() {
    char first = line.charAt(position);
    if (first == '+' || first == '-') {
      if (line.startsWith("->", position)) {
        throw text.unsupported("indicator constraints");
      }
      cut(Kind.SIGN, position + 1);
    } else if ("*^[]:".indexOf(first) >= 0 || (first == '/' && at("]"))) {
      cut(Kind.SYMBOL, position + 1);
    } else if (!read(NUMBER, Kind.NUMBER) && !read(RELATION, Kind.RELATION)) {
      cut(Kind.NAME, endOfName());
      if (skipBlanks() && line.charAt(position) == ':') {
        kind = Kind.LABEL;
        position++;
      }
    }
  }

  private boolean read(Pattern pattern, Kind found) {
    Matcher matcher = pattern.matcher(line).region(position, line.length());
    if (!matcher.lookingAt()) {
      return false;
    }
    cut(found, matcher.end());
    return true;
  }

  /** Gurobi's names hold brackets, with anything between them, as in flow[a,-1]. */
  private int endOfName() {
    int depth = 0;
    int end = position;
    for (; end < line.length() && !Character.isWhitespace(line.charAt(end)); end++) {
      char next = line.charAt(end);
      boolean operator = OPERATORS.indexOf(next) >= 0 && !(next == '-' && hyphensInNames);
      if (depth == 0 && (next == ']' || operator)) {
        break;
      }
      depth += next == '[' ? 1 : next == ']' ? -1 : 0;
    }
    return end;
  }

  private void cut(Kind found, int end) {
    kind = found;
    word = line.substring(position, end);
    position = end;
  }
}
