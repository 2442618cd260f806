package org.fleetproof.cases.internal.notation;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Makes texts comparable that differ only in how they were typed. */
public final class Words {
  private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern HUMP =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");
  private static final Pattern DASH = Pattern.compile("[\\u2010-\\u2015\\u2212]");

  private Words() {}

  /** With plain digits, spaces and hyphens for full-width, no-break and typographic ones. */
  public static String plain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return DASH.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
            .replaceAll("-")
            .strip();
      }
    }
    return text.strip();
  }

  /** Only the letters and digits, in lower case. */
  public static String key(String text) {
    return NOT_ALPHANUMERIC.matcher(plain(text).toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** The words in lower case, also those of HourUTC and valid_to. */
  public static List<String> of(String text) {
    String spaced = HUMP.matcher(plain(text)).replaceAll(" ").toLowerCase(Locale.ROOT);
    return NOT_ALPHANUMERIC.splitAsStream(spaced).filter(word -> !word.isEmpty()).toList();
  }
}
