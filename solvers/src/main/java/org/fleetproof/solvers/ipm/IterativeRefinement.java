package org.fleetproof.solvers.ipm;

import java.util.function.BiConsumer;
import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * Iterative refinement that combines its corrections to leave the least error (generalised
 * conjugate residuals). The error never grows, and a few badly replaced pivots cost about one
 * correction each, where plain refinement would crawl or diverge.
 */
final class IterativeRefinement {
  /** Each takes two vectors. */
  private static final int MAX_CORRECTIONS = 12;

  /** A correction with less than this part that is new is rounding error. */
  private static final double NOVELTY = 1e-8;

  private final BiConsumer<double[], double[]> approximateInverse;
  private final BiConsumer<double[], double[]> operator;
  private final double[][] corrections;

  /** The operator's images of the corrections, kept orthonormal. */
  private final double[][] images;

  /** Both maps write their second argument. */
  IterativeRefinement(
      int size,
      BiConsumer<double[], double[]> approximateInverse,
      BiConsumer<double[], double[]> operator) {
    this.approximateInverse = approximateInverse;
    this.operator = operator;
    corrections = new double[MAX_CORRECTIONS][size];
    images = new double[MAX_CORRECTIONS][size];
  }

  /** Improves a solution, and its error with it, towards a norm. */
  void improve(double[] solution, double[] error, double wanted) {
    int size = error.length;
    double norm = Vectors.norm(error, 0, size);
    for (int count = 0; count < MAX_CORRECTIONS && norm > wanted; count++) {
      double[] correction = corrections[count];
      double[] image = images[count];
      approximateInverse.accept(error, correction);
      operator.accept(correction, image);
      double before = Vectors.norm(image, 0, size);
      for (int earlier = 0; earlier < count; earlier++) {
        double overlap = Vectors.dot(image, images[earlier], 0, size);
        Vectors.add(image, -overlap, images[earlier]);
        Vectors.add(correction, -overlap, corrections[earlier]);
      }
      double length = Vectors.norm(image, 0, size);
      if (!(length > NOVELTY * before)) {
        break;
      }
      Vectors.scale(image, 1 / length, 0, size);
      Vectors.scale(correction, 1 / length, 0, size);
      double amount = Vectors.dot(image, error, 0, size);
      Vectors.add(solution, amount, correction);
      Vectors.add(error, -amount, image);
      norm = Vectors.norm(error, 0, size);
    }
  }
}
