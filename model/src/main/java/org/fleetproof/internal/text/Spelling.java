package org.fleetproof.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Suggestions for a misspelt name, and users' text as messages quote it. */
public final class Spelling {
  private static final int MOST_LISTED = 20;
  private static final int LONGEST_QUOTE = 80;

  private Spelling() {}

  /** The candidate that a typing slip, another letter case or a cut-off ending would explain. */
  public static Optional<String> closest(String word, Collection<String> candidates) {
    if (word.length() > LONGEST_QUOTE) {
      return Optional.empty();
    }
    String typed = letters(word);
    int slips = Math.max(1, typed.length() / 3);
    return candidates.stream()
        .filter(
            candidate ->
                distance(typed, letters(candidate)) <= slips || isPrefix(typed, letters(candidate)))
        .min(Comparator.comparingInt(candidate -> distance(typed, letters(candidate))));
  }

  /** A sentence, after a space, with the closest candidate or else with the lead and them all. */
  public static String hint(String word, Collection<String> candidates, String lead) {
    return closest(word, candidates)
        .map(meant -> " Did you mean " + quote(meant) + "?")
        .orElseGet(() -> " " + lead + " " + list(candidates) + ".");
  }

  /** The first few names, quoted. */
  public static String list(Collection<String> names) {
    String shown =
        names.stream().limit(MOST_LISTED).map(Spelling::quote).collect(Collectors.joining(", "));
    return names.size() > MOST_LISTED
        ? shown + " and " + (names.size() - MOST_LISTED) + " more"
        : shown;
  }

  /** The text in quotation marks, cut short and without control characters. */
  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  public static String shorten(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return cut.replaceAll("\\p{Cc}", " ");
  }

  private static boolean isPrefix(String one, String other) {
    return Math.min(one.length(), other.length()) >= 3
        && (one.startsWith(other) || other.startsWith(one));
  }

  private static String letters(String word) {
    return shorten(word).toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }

  /** The fewest insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String one, String other) {
    return new DamerauLevenshteinDistance().apply(one, other);
  }
}
