package org.fleetproof.compare.output;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.model.check.Verdict;

/** Emphasis, in the terminal and on a page. The words must say everything without it. */
public enum Style {
  PLAIN(""),
  STRONG("1"),
  FAINT("2"),
  GOOD("32"),
  DOUBTFUL("33"),
  BAD("31");

  /** The style of each verdict, by its label. */
  public static final Map<String, Style> OF_VERDICTS =
      Stream.of(Verdict.values()).collect(Collectors.toUnmodifiableMap(Verdict::label, Style::of));

  private final String code;

  Style(String code) {
    this.code = code;
  }

  public static Style of(Verdict verdict) {
    return switch (verdict) {
      case CERTIFIED -> GOOD;
      case APPROXIMATE -> DOUBTFUL;
      case REFUTED -> BAD;
      case SKIPPED -> FAINT;
    };
  }

  /** The text between the escape codes of this style. */
  public String paint(String text) {
    return this == PLAIN ? text : "\u001b[" + code + "m" + text + "\u001b[0m";
  }
}
