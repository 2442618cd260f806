package org.fleetproof.model.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fleetproof.model.scenario.Curve;
import org.junit.jupiter.api.Test;

class BatteryTest {
  @Test
  void crossesFromAConstantRateIntoATaperExactly() {
    Battery battery = new Battery(Curve.points(new double[][] {{0, 0.4}, {0.75, 0.4}, {1, 0}}), 1);

    // Half an hour to 0.75, and then ds/dt = 1.6·(1 − s).
    assertThat(battery.after(0.55)).isCloseTo(1 - 0.25 * Math.exp(-0.8), within(1e-14));
  }

  @Test
  void stopsWhenFullAndWhenEmpty() {
    assertThat(new Battery(Curve.constant(0.4), 1).after(0.9)).isEqualTo(1);
    assertThat(new Battery(Curve.constant(0.4), 1).after(1)).isEqualTo(1);
    assertThat(new Battery(Curve.constant(-0.4), 1).after(0.1)).isEqualTo(0);
  }

  @Test
  void agreesWithSmallStepsOnRandomCurvesThatChangeSign() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double[][] points = new double[random.nextInt(1, 7)][];
      Arrays.setAll(
          points,
          i ->
              new double[] {
                (i + random.nextDouble(0.5)) / points.length, random.nextDouble(-0.6, 0.9)
              });
      Curve rate = Curve.points(points);
      double start = random.nextDouble();
      double soc = start;
      for (int step = 0; step < 5000; step++) {
        soc = Math.max(0, Math.min(1, soc + 2e-4 * rate.at(soc + 1e-4 * rate.at(soc))));
      }

      assertThat(new Battery(rate, 1).after(start)).isCloseTo(soc, within(1e-5));
    }
  }
}
