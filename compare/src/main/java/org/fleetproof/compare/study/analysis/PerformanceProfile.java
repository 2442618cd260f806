package org.fleetproof.compare.study.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The share of all problems that one solver certifies within a given cost: a rising step function.
 *
 * @param steps where it rises, in ascending order; it is 0 before the first
 */
public record PerformanceProfile(String solver, List<Rise> steps) {
  /** From this cost on, the profile is at this share. */
  public record Rise(double at, double share) {}

  /** From a cost for each problem, which is +∞ for one that was not certified. */
  static PerformanceProfile of(String solver, double[] costs) {
    double[] sorted = Arrays.stream(costs).filter(Double::isFinite).sorted().toArray();
    List<Rise> steps = new ArrayList<>();
    for (int i = 0; i < sorted.length; i++) {
      if (i + 1 == sorted.length || sorted[i + 1] > sorted[i]) {
        steps.add(new Rise(sorted[i], (i + 1.0) / costs.length));
      }
    }
    return new PerformanceProfile(solver, List.copyOf(steps));
  }

  public double shareWithin(double cost) {
    return steps.stream()
        .filter(step -> step.at() <= cost)
        .mapToDouble(Rise::share)
        .max()
        .orElse(0);
  }
}
