package org.fleetproof.model.program;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * A number as a file writes it. Solvers get the nearest double, and proofs get the decimal itself.
 *
 * <p>A double stands for the short decimal that it prints as, so 0.1 is one tenth. The digits are
 * therefore kept only for the rare number that its double does not give back.
 */
public final class Decimal {
  public static final Decimal ZERO = of(0);
  public static final Decimal INFINITY = of(Double.POSITIVE_INFINITY);

  /** Every decimal of so many digits comes back from its nearest double. */
  private static final MathContext SAFE_DIGITS = new MathContext(15);

  private final double value;
  private final @Nullable BigDecimal digits;

  private Decimal(double value, @Nullable BigDecimal digits) {
    this.value = value;
    this.digits = digits;
  }

  /** The decimal that a double stands for. It may be infinite. */
  public static Decimal of(double value) {
    return new Decimal(value, null);
  }

  /**
   * Reads a number such as -1.5 or 2e-3. Beyond the range of doubles it is infinite or 0.
   *
   * @throws NumberFormatException if the text is no number
   */
  public static Decimal parse(String text) {
    double value = Double.parseDouble(text);
    boolean plain = text.length() <= SAFE_DIGITS.getPrecision() && Math.abs(value) > 1e-300;
    return plain || isOutOfRange(value) ? of(value) : keeping(value, new BigDecimal(text));
  }

  private static Decimal nearest(BigDecimal exact) {
    double value = exact.doubleValue();
    return isOutOfRange(value) ? of(value) : keeping(value, exact);
  }

  private static boolean isOutOfRange(double value) {
    return value == 0 || !Double.isFinite(value);
  }

  private static Decimal keeping(double value, BigDecimal exact) {
    return new Decimal(value, exact.compareTo(exact(value)) == 0 ? null : exact);
  }

  /** The decimal that a finite double stands for. */
  public static BigDecimal exact(double value) {
    BigDecimal printed = BigDecimal.valueOf(value);
    if (printed.precision() > SAFE_DIGITS.getPrecision()) {
      // Java 17 prints some doubles with too many digits, such as 2e23.
      BigDecimal rounded = printed.round(SAFE_DIGITS);
      return (rounded.doubleValue() == value ? rounded : printed).stripTrailingZeros();
    }
    return printed.stripTrailingZeros();
  }

  /** Whether a double is one that a person could have typed, and not the result of rounding. */
  static boolean isShort(double value) {
    return !Double.isFinite(value) || exact(value).precision() <= SAFE_DIGITS.getPrecision();
  }

  /** The number itself, which must be finite. */
  public BigDecimal exact() {
    return digits != null ? digits : exact(value);
  }

  /** The nearest double. */
  public double value() {
    return value;
  }

  /** Whether {@link #value()} stands for another decimal than this one. */
  boolean needsDigits() {
    return digits != null;
  }

  public Decimal negate() {
    return new Decimal(0 - value, digits == null ? null : digits.negate());
  }

  public Decimal abs() {
    return value < 0 ? negate() : this;
  }

  public Decimal plus(Decimal other) {
    if (value == 0 || other.value == 0) {
      return value == 0 ? other : this;
    }
    return isFiniteWith(other) ? nearest(exact().add(other.exact())) : of(value + other.value);
  }

  public Decimal times(Decimal other) {
    return isFiniteWith(other) ? nearest(exact().multiply(other.exact())) : of(value * other.value);
  }

  private boolean isFiniteWith(Decimal other) {
    return Double.isFinite(value) && Double.isFinite(other.value);
  }
}
