package org.fleetproof.compare.output;

import org.fleetproof.model.check.Verdict;

/** Emphasis in the terminal. The words must say everything without it. */
public enum Style {
  PLAIN(""),
  STRONG("1"),
  FAINT("2"),
  GOOD("32"),
  DOUBTFUL("33"),
  BAD("31");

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

  String paint(String text) {
    return this == PLAIN ? text : "\u001b[" + code + "m" + text + "\u001b[0m";
  }
}
