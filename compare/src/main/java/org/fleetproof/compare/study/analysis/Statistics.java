package org.fleetproof.compare.study.analysis;

import java.util.Arrays;

/** Means. */
public final class Statistics {
  private Statistics() {}

  /** exp(mean of log(v + shift)) − shift, which neither the quickest nor the slowest dominate. */
  public static double shiftedGeometricMean(double[] values, double shift) {
    // In units of the shift, so that values far below it keep their digits.
    double meanLog = Arrays.stream(values).map(v -> Math.log1p(v / shift)).average().orElseThrow();
    return shift * Math.expm1(meanLog);
  }

  /**
   * A sample's mean.
   *
   * @param standardError the standard deviation of that mean; NaN for a sample of one
   */
  public record Mean(double value, double standardError) {
    public static Mean of(double[] sample) {
      double mean = Arrays.stream(sample).average().orElseThrow();
      double squares = Arrays.stream(sample).map(v -> (v - mean) * (v - mean)).sum();
      return new Mean(mean, Math.sqrt(squares / (sample.length - 1) / sample.length));
    }
  }
}
