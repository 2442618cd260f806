package org.fleetproof.compare.simulation;

import com.fasterxml.jackson.annotation.JsonValue;
import org.fleetproof.compare.output.Figure;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Statistics;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A mean over seeds.
 *
 * @param margin half the width of Student's 95% interval for that mean; NaN from a single seed
 */
public record Estimate(@JsonValue double mean, double margin) {
  public static Estimate of(double[] sample) {
    if (sample.length == 1) {
      return new Estimate(sample[0], Double.NaN);
    }
    Statistics.Mean mean = Statistics.Mean.of(sample);
    double quantile = new TDistribution(sample.length - 1).inverseCumulativeProbability(0.975);
    return new Estimate(mean.value(), quantile * mean.standardError());
  }

  /** Such as "4.43 ± 0.02". */
  public String text(Figure figure) {
    return Double.isNaN(mean)
        ? Text.ABSENT
        : figure.text(mean) + (Double.isNaN(margin) ? "" : " ± " + figure.text(margin));
  }
}
