package org.fleetproof.formats.solution;

import java.util.Arrays;
import java.util.Locale;

/** The sign that a solution file gives its multipliers: the one before Aᵀy in Px + c ± Aᵀy. */
public enum YSign {
  PLUS,
  MINUS;

  /** The key by which a file states it. */
  public static final String KEY = "ySign";

  /** Multipliers of this sign, as they are with the other one. */
  public double[] convert(double[] y, YSign wanted) {
    return this == wanted ? y : Arrays.stream(y).map(value -> 0 - value).toArray();
  }

  /** Whether a key is {@link #KEY} in another style, such as y_sign. */
  public static boolean isMisspelt(String key) {
    return !key.equals(KEY) && key.matches("(?i)y[-_ .]?sign");
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
