package org.fleetproof.compare.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.fleetproof.internal.text.Numbers;

/** Text and figures as people read them, the same in every locale. */
public final class Text {
  /** Stands for a figure that does not exist. */
  public static final String ABSENT = "-";

  private Text() {}

  /** The text on one line, with whatever could steer a terminal spelt out as an escape. */
  public static String harmless(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (steers(c)) {
        safe.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  /** Control characters, line separators, and the marks that reverse the order of writing. */
  private static boolean steers(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** An objective or a bound, to the digits that a tolerance of 1e-6 makes worth reading. */
  public static String objective(OptionalDouble value) {
    return value.isPresent()
        ? String.format(Locale.ROOT, "%.8g", value.getAsDouble() + 0.0)
        : ABSENT;
  }

  /** A proven gap in percent. It is rounded up, since it is a claim of "at most". */
  public static String gapPercent(double gap) {
    return String.format(Locale.ROOT, "%.3f", Math.ceil(gap * 1e5) / 1e3);
  }

  /** An amount of money to four decimals, or to three digits in a unit where those show less. */
  public static String money(double value) {
    boolean small = value != 0 && Math.abs(value) < 0.01;
    return String.format(Locale.ROOT, small ? "%.3g" : "%.4f", value + 0.0);
  }

  /** Energy, power or a whole site's money: to two decimals, or below 1 to three digits. */
  public static String amount(double value) {
    return Math.abs(value) < 1 ? Numbers.rough(value) : String.format(Locale.ROOT, "%,.2f", value);
  }

  /** The same for a bound, which is rounded outwards so that it stays one. */
  public static String amount(double bound, RoundingMode outwards) {
    BigDecimal exact = new BigDecimal(bound);
    return amount(
        (Math.abs(bound) < 1
                ? exact.round(new MathContext(3, outwards))
                : exact.setScale(2, outwards))
            .doubleValue());
  }

  /** A gap, violation or residual, to two digits. */
  public static String error(OptionalDouble value) {
    if (value.isEmpty()) {
      return ABSENT;
    }
    return value.getAsDouble() == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value.getAsDouble());
  }

  /** A time to three digits, with its unit. */
  public static String seconds(double seconds) {
    return seconds < 1 ? Numbers.rough(1000 * seconds) + " ms" : Numbers.rough(seconds) + " s";
  }

  /** The same for a column whose heading gives the unit, seconds. */
  public static String inSeconds(double seconds) {
    if (!Double.isFinite(seconds)) {
      return ABSENT;
    }
    return new BigDecimal(seconds).round(new MathContext(3)).toPlainString();
  }

  /** A count with its thousands set apart. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Such as "1 vehicle" or "1,200 vehicles". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as "7.4 to 11", or one number if both are the same. */
  public static String range(double least, double greatest) {
    return Numbers.significant(least, 5)
        + (least == greatest ? "" : " to " + Numbers.significant(greatest, 5));
  }

  /** "a", "a and b", "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** A solver's number of threads, which it need not give. */
  public static String threads(OptionalInt count) {
    return count.isPresent() ? count(count.getAsInt()) : "unknown";
  }
}
