package org.fleetproof.compare.bench;

import java.util.List;
import java.util.OptionalDouble;

/** Measured times in seconds, in ascending order. A quantile needs at least one. */
public record Times(List<Double> seconds) {
  public Times {
    seconds = seconds.stream().sorted().toList();
  }

  public double median() {
    return quantile(0.5);
  }

  /** The interquartile range as a fraction of the median; absent for a single time. */
  public OptionalDouble spread() {
    return seconds.size() < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of((quantile(0.75) - quantile(0.25)) / median());
  }

  /** Interpolates between the neighbouring times, as R and NumPy do by default. */
  public double quantile(double fraction) {
    double position = fraction * (seconds.size() - 1);
    int below = (int) position;
    int above = Math.min(below + 1, seconds.size() - 1);
    return seconds.get(below) + (position - below) * (seconds.get(above) - seconds.get(below));
  }
}
