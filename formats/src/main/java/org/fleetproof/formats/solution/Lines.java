package org.fleetproof.formats.solution;

import static org.fleetproof.internal.text.Spelling.quote;

import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.model.InputException;

/** A cursor on the lines of a solution file that are not blank. Words errors by line. */
final class Lines {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

  private final Iterator<String> rest;
  private String line = "";
  private int number;

  Lines(String text) {
    rest = text.lines().iterator();
    advance();
  }

  boolean atEnd() {
    return line.isEmpty();
  }

  /** The current line, without space around it; empty at the end. */
  String text() {
    return line.strip();
  }

  /** The current line with its indentation, for formats with fixed columns. */
  String raw() {
    return line;
  }

  void advance() {
    line = "";
    while (line.isEmpty() && rest.hasNext()) {
      line = rest.next().replace('\u00A0', ' ').replace('\u001A', ' ').stripTrailing();
      number++;
    }
  }

  /** What follows the prefix, with which the current line must start. */
  String after(String prefix) {
    if (!text().startsWith(prefix)) {
      throw unexpected(quote(prefix));
    }
    return text().substring(prefix.length()).strip();
  }

  /** Moves to the next line that starts with the prefix, and returns what follows it. */
  String seek(String prefix) {
    while (!atEnd() && !text().startsWith(prefix)) {
      advance();
    }
    return after(prefix);
  }

  /** The groups of the current line, which must have the pattern that is described. */
  Matcher match(Pattern pattern, String description) {
    Matcher matcher = pattern.matcher(text());
    if (!matcher.matches()) {
      throw unexpected(description);
    }
    return matcher;
  }

  double number(String word) {
    try {
      return parse(word);
    } catch (InputException e) {
      throw e.in("line " + number);
    }
  }

  /** A value that is not finite is a solver's failure, and for the checker to report. */
  static double parse(String word) {
    if (NUMBER.matcher(word).matches()) {
      return Double.parseDouble(word);
    }
    return switch (word.toLowerCase(Locale.ROOT).replaceFirst("^[+-]", "")) {
      case "nan", "nan(ind)" -> Double.NaN;
      case "inf", "infinity" ->
          word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      default ->
          throw new InputException(
              quote(word) + " is not a number. Write one such as -1.5 or 2e-3.");
    };
  }

  InputException unexpected(String wanted) {
    return new InputException(
        atEnd()
            ? "it ends where " + wanted + " must follow, so it is cut short."
            : "line " + number + ": " + quote(text()) + " stands where " + wanted + " must be.");
  }
}
