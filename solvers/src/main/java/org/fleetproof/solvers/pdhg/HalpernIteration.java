package org.fleetproof.solvers.pdhg;

import java.util.List;
import org.fleetproof.model.program.Cone;
import org.fleetproof.solvers.internal.linalg.Vectors;

/**
 * The reflected Halpern iteration on the Chambolle-Pock operator T (Lu and Yang, 2024):
 *
 * <pre>
 * z ← (k + 1)/(k + 2) · (2·T(z) − z) + 1/(k + 2) · anchor
 * </pre>
 *
 * where k counts from the last restart, which set the anchor.
 */
final class HalpernIteration {
  /** Iterates that decay towards 0 are set to 0 here, before they turn subnormal and slow. */
  private static final double NEGLIGIBLE = 1e-150;

  private final SaddleProblem program;
  private final Point anchor;
  private final Point iterate;
  private final Point image;
  private final double[] extrapolated;
  private long age;

  HalpernIteration(SaddleProblem program, Point start) {
    this.program = program;
    anchor = start.copy();
    iterate = start.copy();
    image = start.copy();
    extrapolated = new double[start.x.length];
  }

  /** Computes T(z). */
  void step(StepRule steps) {
    primalStep(steps.primal());
    dualStep(steps.dual());
  }

  private void primalStep(double step) {
    for (int column = 0; column < extrapolated.length; column++) {
      double slope = program.cost[column] - Vectors.columnDot(program.byColumn, column, iterate.y);
      double free = iterate.x[column] - step * slope;
      if (program.columnCurvature[column] != 0) {
        free /= 1 + step * program.columnCurvature[column];
      }
      image.x[column] =
          Math.max(program.columnLower[column], Math.min(program.columnUpper[column], free));
      extrapolated[column] = 2 * image.x[column] - iterate.x[column];
    }
  }

  private void dualStep(double step) {
    int rows = program.rowLower.length;
    for (int row = 0; row < rows; row++) {
      double free = iterate.y[row] - step * Vectors.columnDot(program.byRow, row, extrapolated);
      image.y[row] =
          Math.max(0, free + step * program.rowLower[row])
              + Math.min(0, free + step * program.rowUpper[row]);
    }
    for (Cone cone : program.cones) {
      cone.project(image.y);
    }
    for (int row = rows; row < image.y.length; row++) {
      double free = iterate.y[row] - step * Vectors.columnDot(program.byRow, row, extrapolated);
      image.y[row] = free / (1 + step / program.rootCurvature[row - rows]);
    }
  }

  /** Moves z on, after a step. */
  void advance() {
    double weight = 1.0 / (age + 2);
    blend(iterate.x, image.x, anchor.x, weight);
    blend(iterate.y, image.y, anchor.y, weight);
    age++;
  }

  private static void blend(double[] iterate, double[] image, double[] anchor, double weight) {
    for (int index = 0; index < iterate.length; index++) {
      double reflected = 2 * image[index] - iterate[index];
      iterate[index] = reflected + weight * (anchor[index] - reflected);
    }
  }

  /** Starts anew from T(z), after a step. */
  void restart() {
    flush(image.x);
    flush(image.y);
    anchor.set(image);
    iterate.set(image);
    age = 0;
  }

  private static void flush(double[] values) {
    for (int index = 0; index < values.length; index++) {
      values[index] = Math.abs(values[index]) < NEGLIGIBLE ? 0 : values[index];
    }
  }

  /** The iterations since the last restart. */
  long age() {
    return age;
  }

  /** ‖T(z) − z‖ after a step, in the norm in which T is firmly nonexpansive. */
  double residual(StepRule steps) {
    // The step is done with the extrapolated point, so its array can hold the move.
    double[] move = extrapolated;
    for (int column = 0; column < move.length; column++) {
      move[column] = image.x[column] - iterate.x[column];
    }
    double coupling = 0;
    for (int row = 0; row < image.y.length; row++) {
      coupling += (image.y[row] - iterate.y[row]) * Vectors.columnDot(program.byRow, row, move);
    }
    double squares =
        Vectors.squaredDistance(image.x, iterate.x) / steps.primal()
            + Vectors.squaredDistance(image.y, iterate.y) / steps.dual();
    return Math.sqrt(Math.max(0, squares + 2 * coupling));
  }

  /** T(z), which unlike z lies within the bounds and the cones. Changes with each step. */
  Point point() {
    return image;
  }

  /** Where there is no solution, the last move and the whole move both tend to a ray. */
  List<Point> rays() {
    return List.of(image.minus(iterate), image.minus(anchor));
  }
}
