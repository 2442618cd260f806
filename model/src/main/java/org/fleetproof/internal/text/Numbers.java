package org.fleetproof.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** The shortest plain text for a value that a user typed: 33, not 33.0. */
  public static String plain(double value) {
    return significant(value, 12);
  }

  /** A measured value to three digits. */
  public static String rough(double value) {
    return significant(value, 3);
  }

  /** The value to so many significant digits, with an exponent only when very small or large. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < 12) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A share as a percentage to three digits. */
  public static String percent(double share) {
    return rough(100 * share) + "%";
  }
}
