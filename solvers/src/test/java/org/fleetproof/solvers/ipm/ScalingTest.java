package org.fleetproof.solvers.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.fleetproof.model.program.Cone;
import org.fleetproof.solvers.internal.linalg.Vectors;
import org.junit.jupiter.api.Test;

class ScalingTest {
  private static final int[] SIZES = {1, 2, 3, 7};

  private final Cones cones = new Cones(0, 2, SIZES);
  private final Random random = new Random(3);
  private final Scaling scaling = new Scaling(cones);

  private double[] any() {
    return random.doubles(cones.rows, -2, 2).toArray();
  }

  private double[] inside() {
    double[] point = any();
    cones.mapEigenvalues(point, Math::exp);
    return point;
  }

  private double outside(double[] point) {
    double distance = Math.max(0, -Math.min(point[0], point[1]));
    for (int cone = 0; cone < cones.count; cone++) {
      distance += new Cone(Cone.Kind.SECOND_ORDER, cones.start[cone], SIZES[cone]).distance(point);
    }
    return distance;
  }

  @Test
  void takesBothPointsToLambda() {
    double[] s = inside();
    double[] z = inside();
    scaling.update(s, z);

    scaling.applyInverse(s);
    scaling.apply(z);

    assertThat(s).containsExactly(scaling.lambda, within(1e-11));
    assertThat(z).containsExactly(scaling.lambda, within(1e-11));
  }

  @Test
  void divisionUndoesTheProduct() {
    scaling.update(inside(), inside());
    double[] u = any();
    double[] product = new double[cones.rows];

    cones.multiply(scaling.lambda, u, product);
    scaling.divideByLambda(product);

    assertThat(product).containsExactly(u, within(1e-11));
  }

  @Test
  void theLongestStepEndsOnTheBoundary() {
    for (int trial = 0; trial < 200; trial++) {
      scaling.update(inside(), inside());
      double[] direction = any();
      double step = 1 / scaling.inverseStep(direction);
      double[] point = scaling.lambda.clone();

      Vectors.add(point, 0.99999 * step, direction);
      assertThat(outside(point)).isZero();
      Vectors.add(point, 0.00002 * step, direction);
      assertThat(outside(point)).isPositive();
    }
    assertThat(scaling.inverseStep(inside())).isZero();
  }
}
