package org.fleetproof.model.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.fleet.vehicle.Routes;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.ConvexCost;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.CustomCost;
import org.fleetproof.model.scenario.FinalSoc;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Timing;

/** Fleets so small that every schedule can be replayed. */
public final class Enumeration {
  private Enumeration() {}

  /** (u − 0.3)². */
  private static final class Square implements ConvexCost {
    @Override
    public double value(double u) {
      return (u - 0.3) * (u - 0.3);
    }

    @Override
    public double prox(double u, double step) {
      return (u + 0.6 * step) / (1 + 2 * step);
    }

    @Override
    public double conjugate(double multiplier) {
      return 0.3 * multiplier + multiplier * multiplier / 4;
    }
  }

  /** With any of the costs and limits. Half have round numbers, which land on floors and faces. */
  public static FleetModel tiny(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean discharges = random.nextBoolean();
    boolean round = random.nextBoolean();
    int vehicles = discharges ? 2 : random.nextInt(1, 4);
    int steps = vehicles == 1 ? 8 : discharges || vehicles == 3 ? 3 : 5;
    double[] socs =
        random.doubles(vehicles, 0.1, 0.8).map(s -> round ? Math.rint(s * 10) / 10 : s).toArray();
    double rate = round ? 0.2 : random.nextDouble(0.1, 0.4);
    Mode charge =
        random.nextBoolean()
            ? Mode.of("charge", Curve.constant(10), Curve.constant(rate))
            : Mode.of("charge", taper(0.6, 10, 1), taper(0.6, rate, 1));
    if (random.nextBoolean()) {
      charge = charge.withMaxShare(Series.constant(random.nextDouble(0.3, 0.9)));
    }
    if (random.nextInt(4) == 0) {
      charge = charge.withTracking(series(random, steps, 0, 1), Series.constant(5));
    }
    Site site = Site.unlimited();
    if (random.nextInt(3) == 0) {
      site = site.withMaxKw(series(random, steps, 5, 10 * vehicles)).withMinKw(Series.constant(-7));
    }
    if (random.nextInt(4) == 0) {
      site = site.withTracking(series(random, steps, 0, 10 * vehicles), Series.constant(0.05));
    }
    Scenario.Builder scenario =
        Scenario.builder("tiny-" + seed)
            .grid(steps, 3600, 5)
            .timing(random.nextBoolean() && !discharges ? Timing.PAPER : Timing.APPLIED)
            .fleet(Fleet.listed("idle", socs))
            .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(round ? 0 : -0.01)))
            .addMode(charge)
            .addSwitch("idle", "charge", random.nextDouble(0.3), 10)
            .addSwitch("charge", "idle", random.nextDouble(0.3), 0)
            .pricePerKwh(series(random, steps, -0.1, 0.3))
            .finalSoc(random.nextInt(3, 9) / 10.0, random.nextBoolean() ? 0 : 0.5)
            .site(site);
    if (discharges) {
      scenario
          .addMode(Mode.of("v2g", taper(0.3, -6, 0.1), taper(0.3, -rate, 0.1)))
          .addSwitch("idle", "v2g", 0.05, 0)
          .addSwitch("v2g", "charge", 0.05, 0);
    }
    if (random.nextInt(4) == 0) {
      scenario.finalDistribution(1, List.of(new Band("idle", 0.4, 0.8, 1)));
    }
    if (random.nextInt(4) == 0) {
      scenario.addCost(CustomCost.running("wear", (mode, soc) -> 2 * soc, hour -> new Square()));
    }
    return FleetModel.of(scenario.build());
  }

  /** Two small groups over four hours, with any of the site's terms. */
  public static FleetModel depot(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Scenario.Builder scenario =
        Scenario.builder("depot-" + seed).grid(4, 3600).pricePerKwh(series(random, 4, 0.05, 0.3));
    scenario.addGroup(group("vans", 2, random)).addGroup(group("bus", 1, random));
    Site site = Site.unlimited();
    if (random.nextBoolean()) {
      site = site.withBaseLoadKw(series(random, 4, -12, 4));
    }
    if (random.nextBoolean()) {
      site = site.withMaxKw(series(random, 4, 8, 22));
    }
    if (random.nextInt(3) > 0) {
      site = site.withDemandChargePerKw(random.nextDouble(0.02, 0.5));
    }
    if (random.nextBoolean()) {
      site = site.withExportPricePerKwh(series(random, 4, -0.02, 0.05));
    }
    if (random.nextInt(5) == 0) {
      site = site.withTracking(series(random, 4, 0, 15), Series.constant(0.05));
    }
    return FleetModel.of(scenario.site(site).build());
  }

  private static Group group(String name, int vehicles, SplittableRandom random) {
    double kw = random.nextBoolean() ? 10 : 6;
    double rate = random.nextDouble(0.15, 0.3);
    Mode charge =
        random.nextBoolean()
            ? Mode.of("charge", Curve.constant(kw), Curve.constant(rate))
            : Mode.of("charge", taper(0.6, kw, 1), taper(0.6, rate, 1));
    int arriveHour = random.nextInt(3);
    return Group.builder(name)
        .arriveHour(arriveHour)
        .leaveHour(Math.min(4, arriveHour + random.nextInt(2, 4)))
        .socCells(5)
        .fleet(Fleet.listed("idle", random.doubles(vehicles, 0.2, 0.6).toArray()))
        .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(random.nextInt(2) * -0.01)))
        .addMode(
            vehicles > 1 && random.nextBoolean()
                ? charge.withMaxShare(Series.constant(0.6))
                : charge)
        .addSwitch("idle", "charge", random.nextDouble(0.3), 0)
        .addSwitch("charge", "idle", random.nextDouble(0.3), 0)
        .finalSoc(new FinalSoc(0.7, random.nextInt(3) / 2.0, random.nextInt(2) * 15))
        .build();
  }

  /** The full value on the far side of a knot, falling to 0 at another charge. */
  private static Curve taper(double knot, double full, double zero) {
    double[] bend = {knot, full};
    double[] end = {zero, 0};
    return Curve.points(knot < zero ? new double[][] {bend, end} : new double[][] {end, bend});
  }

  private static Series series(SplittableRandom random, int steps, double low, double high) {
    return Series.steps(
        IntStream.range(0, steps)
            .mapToObj(hour -> new double[] {hour, random.nextDouble(low, high)})
            .toArray(double[][]::new));
  }

  /** The least bill of all schedules within the limits; +∞ if there is none. */
  public static double optimum(FleetModel model) {
    return optima(model).values().stream()
        .mapToDouble(bill -> bill)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The same for each number of vehicles that is left below a floor without a price. */
  public static NavigableMap<Integer, Double> optima(FleetModel stated) {
    FleetModel model = stated.forFleet(stated.scenario().vehicles());
    int vehicles = model.scenario().vehicles();
    Plans plans = new Plans(model, Arrivals.draw(model, vehicles, 1));
    List<List<byte[]>> permitted = new ArrayList<>();
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      permitted.add(plansOf(plans, vehicle));
    }
    int schedules = permitted.stream().mapToInt(List::size).reduce(1, Math::multiplyExact);
    Misses uncounted = new Misses(0, 0, 0, 0, List.of(), 0);
    NavigableMap<Integer, Double> least = new TreeMap<>();
    for (int index = 0; index < schedules; index++) {
      for (int vehicle = 0, rest = index; vehicle < vehicles; vehicle++) {
        List<byte[]> own = permitted.get(vehicle);
        plans.assign(vehicle, own.get(rest % own.size()));
        rest /= own.size();
      }
      Outcome outcome = new ModeOutcome(new Replay(plans), uncounted, null, null);
      if (outcome.isWithinLimits()) {
        least.merge(leftBehind(outcome), outcome.bill(), Math::min);
      }
    }
    return least;
  }

  public static int leftBehind(Outcome outcome) {
    Schedule schedule = outcome.schedule();
    List<Group> groups = schedule.model().scenario().groups();
    return (int)
        IntStream.range(0, groups.isEmpty() ? 0 : schedule.vehicles())
            .filter(schedule::misses)
            .filter(
                v -> groups.get(schedule.origin(v)).finalSoc().orElseThrow().shortfallCost() == 0)
            .count();
  }

  /** Every plan that a vehicle's switches permit. */
  public static List<byte[]> plansOf(Plans plans, int vehicle) {
    List<byte[]> permitted = new ArrayList<>();
    extend(plans.routes(plans.arrivals().block(vehicle)), plans.plan(vehicle), 0, permitted);
    return permitted;
  }

  private static void extend(Routes routes, byte[] plan, int step, List<byte[]> plans) {
    if (step == plan.length) {
      plans.add(plan.clone());
      return;
    }
    for (int mode : routes.choices(step == 0 ? 0 : plan[step - 1])) {
      plan[step] = (byte) mode;
      extend(routes, plan, step + 1, plans);
    }
  }
}
