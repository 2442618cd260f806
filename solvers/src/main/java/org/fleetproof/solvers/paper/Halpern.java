package org.fleetproof.solvers.paper;

import java.util.stream.Stream;
import org.fleetproof.solvers.internal.RestartRule;

/**
 * Restarts around the paper's step T, for θ = 1: z ← (k+1)/(k+2)·(2·T(z) − z) + 1/(k+2)·anchor,
 * where k counts from the last restart. Where the costs have kinks or linear pieces, the plain
 * iteration circles the optimum for hundreds of thousands of steps, and this does not.
 */
final class Halpern {
  private final PaperSteps steps;
  private final RestartRule rule = new RestartRule();

  /** The iteration's own y, σ and multipliers, which hold T(z) between steps. */
  private final double[][] image;

  private final double[][] point;
  private final double[][] anchor;
  private long age;
  private long iteration;

  Halpern(PaperSteps steps, double[] y, double[] sigma, double[] multipliers) {
    this.steps = steps;
    image = new double[][] {y, sigma, multipliers};
    point = Stream.of(image).map(double[]::clone).toArray(double[][]::new);
    anchor = Stream.of(image).map(double[]::clone).toArray(double[][]::new);
  }

  /** Takes a step, given T as an action on the iteration's own arrays. */
  void advance(Runnable paperStep) {
    copy(point, image);
    paperStep.run();
    iteration++;
    double residual = residual();
    if (age++ == 0) {
      rule.begin(residual);
    } else if (rule.isDue(residual, age, iteration)) {
      steps.balance(image[0], anchor[0], image[1], anchor[1]);
      copy(image, anchor);
      copy(image, point);
      age = 0;
      return;
    }
    double weight = 1.0 / (age + 1);
    for (int part = 0; part < point.length; part++) {
      double[] z = point[part];
      for (int at = 0; at < z.length; at++) {
        z[at] = (1 - weight) * (2 * image[part][at] - z[at]) + weight * anchor[part][at];
      }
    }
  }

  /** ‖T(z) − z‖ in the norm in which T is firmly nonexpansive. */
  private double residual() {
    double squares = 0;
    for (int at = 0; at < point[0].length; at++) {
      double primal = image[0][at] - point[0][at];
      double dual = image[1][at] - point[1][at];
      squares +=
          primal * (primal / steps.tauOnShares() - 2 * dual) + dual * dual / steps.gammaOnShares();
    }
    return Math.sqrt(Math.max(0, squares));
  }

  private static void copy(double[][] from, double[][] to) {
    for (int part = 0; part < from.length; part++) {
      System.arraycopy(from[part], 0, to[part], 0, to[part].length);
    }
  }
}
