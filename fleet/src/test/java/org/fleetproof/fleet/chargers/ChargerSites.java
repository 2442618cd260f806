package org.fleetproof.fleet.chargers;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;

/** Seeded sites with every kind of cost and limit. Their series change on the hour. */
public final class ChargerSites {
  private static final double[] RATINGS_KW = {11, 7.4, 22, 3.7};

  private ChargerSites() {}

  /** So many sessions in so many hours, on chargers that have the given terms. */
  public static FleetModel draw(
      int seed, int sessions, int hours, int stepSeconds, UnaryOperator<Sessions.Builder> terms) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Sessions.Builder log =
        terms.apply(
            random.nextBoolean()
                ? Sessions.builder()
                : Sessions.builder(random.nextDouble(0.3, 3)));
    int ratings = random.nextBoolean() ? 1 : random.nextInt(2, 5);
    double kwh = 0;
    for (int session = 0; session < sessions; session++) {
      double kw = RATINGS_KW[random.nextInt(ratings)];
      double arrives = random.nextDouble(-0.4, 0.8 * hours);
      double stay = random.nextDouble(0.5, Math.min(10, 0.8 * hours));
      double need = kw * stay * random.nextDouble(0.05, random.nextInt(8) == 0 ? 1.2 : 0.7);
      log.add(arrives, arrives + stay, need, kw);
      kwh += need;
    }
    double evenKw = kwh / hours;
    double lowestPrice = random.nextInt(5) == 0 ? -0.1 : 0.05;
    Site site = Site.unlimited();
    if (random.nextInt(4) > 0) {
      site = site.withMaxKw(Series.constant(12 + evenKw * random.nextDouble(0.7, 2)));
    }
    if (random.nextBoolean()) {
      site = site.withDemandChargePerKw(random.nextDouble(0.02, 0.5));
    }
    int base = random.nextInt(4);
    if (base == 0) {
      site = site.withBaseLoadKw(hourly(hours, () -> random.nextDouble(0.4 * evenKw)));
    } else if (base == 1) {
      site = site.withBaseLoadKw(hourly(hours, () -> evenKw * random.nextDouble(-1, 0.2)));
      site = site.withExportPricePerKwh(Series.constant(lowestPrice - 0.02));
    }
    if (random.nextInt(6) == 0) {
      Series weight = Series.constant(0.1 * sessions / evenKw);
      site = site.withTracking(hourly(hours, () -> random.nextDouble(1.5 * evenKw)), weight);
    }
    if (random.nextInt(6) == 0) {
      int middle = hours / 2;
      double[][] kw = {{0, -9 * evenKw}, {middle, 0.4 * evenKw}, {middle + 1, -9 * evenKw}};
      site = site.withMinKw(Series.steps(kw));
    }
    return FleetModel.of(
        Scenario.builder("site " + seed)
            .grid(hours, stepSeconds)
            .sessions(log.build())
            .pricePerKwh(hourly(hours, () -> lowestPrice + 0.05 * random.nextInt(6)))
            .site(site)
            .build());
  }

  private static Series hourly(int hours, DoubleSupplier value) {
    double[][] steps = new double[hours][];
    for (int hour = 0; hour < hours; hour++) {
      steps[hour] = new double[] {hour, value.getAsDouble()};
    }
    return Series.steps(steps);
  }
}
