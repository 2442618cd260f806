package org.fleetproof.model.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;

/** Seeded random depots over a horizon of 8 hours in half-hour steps. */
public final class Depots {
  public static final double HOURS = 8;

  private Depots() {}

  /** Two to four groups of {@link Scenarios#random} vehicles, with prices and no site terms. */
  public static Scenario.Builder groupsApart(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Scenario.Builder depot =
        Scenario.builder("groups-" + seed).grid(HOURS, 1800).pricePerKwh(steps(random, 0.05, 0.3));
    for (int index = random.nextInt(2, 5); index > 0; index--) {
      depot.addGroup(group("g" + index, random));
    }
    return depot;
  }

  /** The same behind one connection, with any of the site's terms. A few are infeasible. */
  public static Scenario groups(long seed) {
    Scenario apart = groupsApart(seed).build();
    return apart.toBuilder().site(site(~seed, 6.0 * apart.vehicles())).build();
  }

  private static Group group(String name, SplittableRandom random) {
    Scenario plain = Scenarios.random(random.nextLong());
    int stay = (int) (2 * plain.horizonHours());
    double arriveHour = 0.5 * random.nextInt(17 - stay);
    Group.Builder group =
        named(name, plain)
            .fleet(Fleet.of(random.nextInt(5, 80), plain.groups().get(0).fleet().initial()))
            .socCells(plain.socCells())
            .arriveHour(arriveHour)
            .leaveHour(arriveHour + plain.horizonHours());
    double floor = random.nextDouble(0.3, 0.7);
    return switch (random.nextInt(3)) {
      case 0 -> group.finalSoc(FinalSoc.priced(floor, random.nextDouble(5, 40))).build();
      case 1 -> group.finalSoc(new FinalSoc(floor, 0.4, random.nextDouble(10))).build();
      default -> group.build();
    };
  }

  /** The vehicles of a plain scenario as a group. */
  public static Group.Builder named(String name, Scenario plain) {
    Group.Builder group = Group.builder(name).fleet(plain.groups().get(0).fleet());
    plain.modes().forEach(group::addMode);
    plain
        .groups()
        .get(0)
        .switches()
        .forEach(change -> group.addSwitch(change.from(), change.to(), change.cost()));
    plain.groups().get(0).finalSoc().ifPresent(group::finalSoc);
    plain
        .groups()
        .get(0)
        .finalDistribution()
        .ifPresent(cost -> group.finalDistribution(cost.weight(), cost.target()));
    return group;
  }

  /** Sessions at two kinds of charger, with prices and no site terms. Some needs do not fit. */
  public static Scenario.Builder sessionsApart(long seed, int count, double switchCost) {
    SplittableRandom random = new SplittableRandom(seed);
    Sessions.Builder log =
        Sessions.builder(random.nextDouble(0.2, 2)).switchCost(switchCost).resolutionSeconds(1800);
    for (int session = 0; session < count; session++) {
      double arriveHour = random.nextDouble(HOURS - 1);
      double kw = random.nextInt(3) == 0 ? 11 : 3.7;
      log.add(arriveHour, arriveHour + random.nextDouble(0.1, 7), random.nextDouble(0.3, 14), kw);
    }
    return Scenario.builder("sessions-" + seed)
        .grid(HOURS, 1800)
        .pricePerKwh(steps(random, 0.05, 0.3))
        .sessions(log.build());
  }

  /** The same behind one connection, with any of the site's terms. All are feasible. */
  public static Scenario sessions(long seed, int count) {
    return sessionsApart(seed, count, seed % 3 == 0 ? 0.02 : 0)
        .site(site(~seed, 1.2 * count))
        .build();
  }

  private static Site site(long seed, double kw) {
    SplittableRandom random = new SplittableRandom(seed);
    Site site = Site.unlimited();
    if (random.nextBoolean()) {
      site = site.withBaseLoadKw(steps(random, -kw / 2, kw / 4));
    }
    if (random.nextBoolean()) {
      site = site.withMaxKw(steps(random, kw / 2, kw));
    }
    if (random.nextInt(3) > 0) {
      site = site.withDemandChargePerKw(random.nextDouble(0.02, 0.5));
    }
    return random.nextBoolean() ? site.withExportPricePerKwh(steps(random, -0.02, 0.05)) : site;
  }

  private static Series steps(SplittableRandom random, double low, double high) {
    double[][] pairs = new double[random.nextInt(2, 7)][];
    Arrays.setAll(
        pairs, i -> new double[] {HOURS * i / pairs.length, random.nextDouble(low, high)});
    return Series.steps(pairs);
  }
}
