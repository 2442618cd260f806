package org.fleetproof.solvers.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.ArcCost;
import org.junit.jupiter.api.Test;

class StateProxTest {
  private static double cost(double[] hat, double[] rush, double step, double[] point) {
    double cost = 0;
    for (int index = 0; index < hat.length; index++) {
      cost += 0.5 * Math.pow(point[index] - hat[index], 2);
      cost +=
          index > 0 && point[0] > 0
              ? step * rush[index - 1] * point[index] * point[index] / point[0]
              : 0;
    }
    return cost;
  }

  /** A feasible point: a share and flows that add up to at most it. */
  private static double[] feasible(SplittableRandom random, int arcs) {
    double[] point = new double[arcs + 1];
    point[0] = random.nextInt(5) == 0 ? 0 : random.nextDouble(2);
    double left = point[0];
    for (int arc : IntStream.range(0, arcs).map(a -> 1 + random.nextInt(arcs)).toArray()) {
      double taken = left * Math.min(1, Math.max(0, random.nextDouble(-0.5, 1.5)));
      point[arc] += taken;
      left -= taken;
    }
    return point;
  }

  /** The general prox keeps the share within 1, which a point this small never reaches. */
  @Test
  void theGeneralProxAgreesWithTheQuadraticOne() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 1000; trial++) {
      int arcs = random.nextInt(1, 5);
      double[] rush = random.doubles(arcs, -5, 1).map(e -> e < -3 ? 0 : Math.pow(10, e)).toArray();
      double[] hat = random.doubles(arcs + 1, -0.3, 0.3).toArray();
      double[] expected = new double[arcs + 1];
      double[] found = {random.nextDouble(), 0, 0, 0, 0};
      new QuadraticProx(rush).apply(hat, 0, 0, 0.7, expected, new double[arcs + 1]);
      ArcCost[] costs =
          Arrays.stream(rush).mapToObj(q -> new ArcCost.Quadratic(0, q)).toArray(ArcCost[]::new);
      new ConvexProx(costs).apply(hat, 0, 0, 0.7, found, new double[arcs + 1]);

      assertThat(Arrays.copyOf(found, arcs + 1))
          .as("trial %d", trial)
          .containsExactly(expected, within(1e-10));
    }
  }

  @Test
  void noFeasibleDirectionImprovesIt() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 3000; trial++) {
      int arcs = random.nextInt(1, 5);
      double[] rush = random.doubles(arcs, -5, 1).map(e -> e < -3 ? 0 : Math.pow(10, e)).toArray();
      double[] hat = random.doubles(arcs + 1, -1, 1).toArray();
      double[] y = new double[arcs + 1];
      y[0] = random.nextBoolean() ? 0 : random.nextDouble(3);
      new QuadraticProx(rush).apply(hat, 0, 0, 0.7, y, new double[arcs + 1]);

      assertThat(Arrays.stream(y).min().orElseThrow()).isNotNegative();
      assertThat(Arrays.stream(y, 1, y.length).sum()).isLessThanOrEqualTo(y[0] + 1e-14);
      double least = Double.POSITIVE_INFINITY;
      for (int direction = 0; direction < 30; direction++) {
        double[] other = feasible(random, arcs);
        Arrays.setAll(other, index -> y[index] + 1e-5 * (other[index] - y[index]));
        least = Math.min(least, cost(hat, rush, 0.7, other));
      }
      assertThat(least).as("trial %d", trial).isGreaterThan(cost(hat, rush, 0.7, y) - 1e-14);
    }
  }
}
