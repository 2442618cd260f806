package org.fleetproof.compare.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fleetproof.model.InputException;

/** The value of {@code --memory-limit}. */
final class MemorySize {
  private static final Pattern SIZE = Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) ?([MGT])(?:i?B)?");

  private MemorySize() {}

  /** Units are powers of 1024, as in Java's -Xmx and Slurm's --mem. */
  static long bytes(String text) {
    Matcher size = SIZE.matcher(text.strip());
    if (!size.matches()) {
      throw new InputException(
          "--memory-limit is \"" + text + "\". Give a size with its unit, such as 512M or 4G.");
    }
    int power = 2 + "MGT".indexOf(size.group(2).toUpperCase(Locale.ROOT));
    return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
  }
}
