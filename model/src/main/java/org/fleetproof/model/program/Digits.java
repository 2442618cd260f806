package org.fleetproof.model.program;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** The decimals of a program that their doubles do not give back. Most programs have none. */
final class Digits implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Which of a program's vectors or matrices a number is in. */
  enum Part {
    COST,
    CONSTANT,
    COLUMN_LOWER,
    COLUMN_UPPER,
    ROW_LOWER,
    ROW_UPPER,
    ROW_OFFSET,
    MATRIX,
    QUADRATIC
  }

  private record Place(Part part, int row, int column) implements Serializable {
    @Override
    public int hashCode() {
      return Long.hashCode(0x9E3779B97F4A7C15L * (((long) row << 32) + column))
          + part.name().hashCode();
    }
  }

  private final Map<Place, BigDecimal> kept = new HashMap<>();

  /** Whether the program was given in decimals, as a file is. */
  boolean given;

  void keep(Part part, int row, int column, Decimal number) {
    if (number.needsDigits()) {
      kept.put(new Place(part, row, column), number.exact());
    }
  }

  BigDecimal exact(Part part, int row, int column, double value) {
    BigDecimal digits = kept.isEmpty() ? null : kept.get(new Place(part, row, column));
    // A later term in doubles may have changed or cancelled the number.
    return digits != null && digits.doubleValue() == value ? digits : Decimal.exact(value);
  }
}
