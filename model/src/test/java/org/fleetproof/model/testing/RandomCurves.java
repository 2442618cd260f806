package org.fleetproof.model.testing;

import java.util.SplittableRandom;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Mode;

/** Made-up modes of one battery, with curves that rise, fall, rest and run into both ends. */
public final class RandomCurves {
  public static final double BATTERY_KWH = 60;

  private RandomCurves() {}

  /** Its rate lies between two values, and it wastes up to a part of its power. */
  public static Mode mode(
      String name, SplittableRandom random, double least, double most, double waste) {
    double[] socs =
        random
            .ints(random.nextInt(1, 6), 0, 101)
            .distinct()
            .sorted()
            .mapToDouble(p -> p / 100.0)
            .toArray();
    double[][] rates = new double[socs.length][];
    double[][] powers = new double[socs.length][];
    for (int i = 0; i < socs.length; i++) {
      double rate = socs.length > 1 && random.nextInt(5) == 0 ? 0 : random.nextDouble(least, most);
      rates[i] = new double[] {socs[i], rate};
      powers[i] =
          new double[] {
            socs[i], BATTERY_KWH * (rate + Math.abs(rate) * waste * random.nextDouble())
          };
    }
    return Mode.of(name, Curve.points(powers), Curve.points(rates));
  }
}
