package org.fleetproof.fleet.bound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.fleetproof.model.discrete.Battery;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Reading;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.discrete.VehicleWeight;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.testing.RandomCurves;
import org.junit.jupiter.api.Test;

class UnderestimateTest {
  /** Rates that change sign, rest, grow steeply, and run into both ends of the axis. */
  private static Battery battery(SplittableRandom random) {
    double[][] points =
        random
            .doubles(random.nextInt(1, 5))
            .sorted()
            .mapToObj(
                soc ->
                    new double[] {soc, random.nextInt(5) == 0 ? 0 : random.nextDouble(-0.3, 0.5)})
            .toArray(double[][]::new);
    Scenario scenario =
        Scenario.builder("one mode")
            .grid(1, 3600, 4)
            .fleet(Fleet.listed("on", new double[] {0.5}))
            .addMode(Mode.of("on", Curve.constant(1), Curve.points(points)))
            .build();
    return Battery.of(FleetModel.of(scenario).chain().blocks().get(0))[0];
  }

  @Test
  void thePowerOfAStepLiesAboveItsUnderestimateAndNearIt() {
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Mode mode = RandomCurves.mode("on", random, 0.05, 0.6, 0.5);
      Scenario scenario =
          Scenario.builder("one mode")
              .grid(1, 3600, 4)
              .fleet(Fleet.listed("on", new double[] {0.5}))
              .addMode(seed % 2 == 0 ? mode : RandomCurves.mode("on", random, -0.6, 0.6, 0))
              .pricePerKwh(Series.constant(1))
              .site(
                  Site.unlimited()
                      .withMinKw(Series.constant(0.01))
                      .withMaxKw(Series.constant(0.02)))
              .build();
      Stage stage = FleetModel.of(scenario).forFleet(1).chain().necessary().stages().get(0);
      for (Reading reading : stage.after()) {
        VehicleWeight exact = reading.exact();
        double sign = random.nextBoolean() ? 1 : -1;
        DoubleUnaryOperator weight = soc -> sign * exact.weight(0, soc);
        Underestimate below =
            Underestimate.ofCurved(weight, exact.knots(0), (low, high) -> exact.sag(0, low, high));
        DoubleSummaryStatistics losses =
            DoubleStream.concat(random.doubles(3000), DoubleStream.of(0, 1))
                .map(soc -> weight.applyAsDouble(soc) - below.at(soc))
                .summaryStatistics();

        assertThat(losses.getMin()).as("seed %d", seed).isNotNegative();
        assertThat(losses.getMax()).as("seed %d", seed).isLessThanOrEqualTo(3e-5 * below.size());
      }
    }
  }

  @Test
  void chordsEncloseTheExactStep() {
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Battery battery = battery(random);
      double worst = Double.NEGATIVE_INFINITY;
      for (Chord chord : Chord.of(battery)) {
        for (double soc : random.doubles(5, chord.low(), chord.high()).toArray()) {
          worst = Math.max(worst, Math.abs(battery.after(soc) - chord.image(soc)) - chord.error());
        }
      }
      assertThat(worst).as("seed %d", seed).isNotPositive();
    }
  }

  @Test
  void aStepBackStaysBelowAFunctionWithJumpsAndMostlyNearIt() {
    for (int seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Battery battery = battery(random);
      List<Double> charges = new ArrayList<>(random.doubles(300).boxed().toList());
      charges.addAll(List.of(0.0, 1.0));
      // Two of the charges land exactly on a jump, whose low side is once left and once right.
      double rise = battery.after(charges.get(0));
      double drop = battery.after(charges.get(1));
      DoubleUnaryOperator later = soc -> 3 * soc + (soc > rise ? 1 : 0) + (soc >= drop ? 0 : 2);
      Underestimate exact = Underestimate.of(later, DoubleStream.of(rise, drop).sorted().toArray());
      List<Line> options = new ArrayList<>(exact.after(Chord.of(battery)).lines());
      options.add(new Line(0, 1, 6, 2));
      Underestimate earlier = Underestimate.least(options).simplified(1e-4);

      double[] losses =
          charges.stream()
              .mapToDouble(
                  soc ->
                      Math.min(later.applyAsDouble(battery.after(soc)), 6 - 4 * soc)
                          - earlier.at(soc))
              .sorted()
              .toArray();
      assertThat(losses[0]).as("seed %d", seed).isGreaterThan(-1e-12);
      assertThat(losses[losses.length / 20]).as("seed %d", seed).isLessThan(2e-4);
    }
  }
}
