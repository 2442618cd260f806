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

  public static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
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
