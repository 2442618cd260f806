package org.fleetproof.model.testing;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.discrete.Stage;
import org.fleetproof.model.scenario.Band;
import org.fleetproof.model.scenario.Curve;
import org.fleetproof.model.scenario.Fleet;
import org.fleetproof.model.scenario.Mode;
import org.fleetproof.model.scenario.QuadraticSwitchCost;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Site;
import org.fleetproof.model.scenario.Switch;
import org.fleetproof.model.scenario.Timing;

/** The bundled cases built without a case file, and seeded random ones. */
public final class Scenarios {
  private static final Curve PAPER_RATE =
      Curve.points(new double[][] {{0, 0.4}, {0.75, 0.4}, {1, 0}});

  private Scenarios() {}

  /** The cost of a switch whose costs are constants. */
  public static double cost(Switch change) {
    return ((QuadraticSwitchCost) change.cost()).cost().mean(0, 1);
  }

  public static double rushCost(Switch change) {
    return ((QuadraticSwitchCost) change.cost()).rushCost().mean(0, 1);
  }

  /** The share in each state of a single fleet at the start. */
  public static double[] initialShares(FleetModel model) {
    Stage first = model.chain().stages().get(0);
    return IntStream.range(0, first.block().states()).mapToDouble(first.inflow()::at).toArray();
  }

  public static Scenario peakPricing() {
    return pricing("peak-pricing", PAPER_RATE, 20, 0.01).timing(Timing.PAPER).build();
  }

  public static Scenario linearPricing() {
    return pricing("linear-pricing", PAPER_RATE, 0, 0.01).build();
  }

  public static Scenario peakPricingAsPrinted() {
    Curve rate = Curve.points(new double[][] {{0, 0.08}, {0.75, 0.08}, {1, 0}});
    return pricing("peak-pricing-as-printed", rate, 20, 0).timing(Timing.PAPER).build();
  }

  public static Scenario signalTracking() {
    return tracking("signal-tracking", 2).timing(Timing.PAPER).build();
  }

  public static Scenario quadraticTracking() {
    return tracking("quadratic-tracking", 0).build();
  }

  private static Scenario.Builder pricing(
      String name, Curve rate, double rushCost, double excused) {
    Mode charge =
        Mode.of("charge", Curve.constant(20), rate).withMaxShare(Series.constant(1.0 / 3));
    return paperFleet(name, 500, charge, 0.04, rushCost)
        .pricePerKwh(Series.steps(new double[][] {{0, 0.17}, {1, 0.12}, {2, 0.17}, {3.5, 0.12}}))
        .finalSoc(0.7, excused);
  }

  private static Scenario.Builder tracking(String name, double rushCost) {
    double[] shares = {0, 0.22, 0.3, 0.12, 0.1, 0.28, 0.2, 0.08, 0.18, 0.1, 0};
    double[][] target = new double[shares.length][];
    Arrays.setAll(target, i -> new double[] {0.5 * i, shares[i]});
    Mode charge =
        Mode.of("charge", Curve.constant(20), PAPER_RATE)
            .withTracking(Series.points(target), Series.constant(50));
    return paperFleet(name, 1000, charge, 0.004, rushCost)
        .finalDistribution(50, List.of(new Band("idle", 0.6, 0.8, 1)));
  }

  private static Scenario.Builder paperFleet(
      String name, int vehicles, Mode charge, double cost, double rushCost) {
    return Scenario.builder(name)
        .grid(5, 450, 20)
        .fleet(Fleet.of(vehicles, List.of(new Band("idle", 0.2, 0.6, 1))))
        .addMode(Mode.of("idle", Curve.constant(0), Curve.constant(-0.0013896)))
        .addMode(charge)
        .addSwitch("idle", "charge", cost, rushCost)
        .addSwitch("charge", "idle", cost, rushCost);
  }

  /**
   * A small case with 2 to 5 modes and any of the costs and limits: discharging, substeps, rates
   * that change sign, rush costs on none, some or all switches. About a fifth are infeasible.
   */
  public static Scenario random(long seed) {
    return random(seed, 1);
  }

  /** The same case with all its money multiplied by a factor. */
  public static Scenario random(long seed, double money) {
    SplittableRandom random = new SplittableRandom(seed);
    int modes = random.nextInt(2, 6);
    int steps = random.nextInt(4, 17);
    double hours = steps * 0.5;
    int vehicles = 100;
    int cells = random.nextInt(4, 15);
    boolean paper = random.nextBoolean();
    Scenario.Builder scenario =
        Scenario.builder("random-" + seed)
            .grid(hours, 1800, cells)
            .timing(paper ? Timing.PAPER : Timing.APPLIED)
            .fleet(
                Fleet.of(
                    vehicles,
                    List.of(band(random, 0, 0.9), band(random, random.nextInt(modes), 0.1))));
    for (int mode = 0; mode < modes; mode++) {
      scenario.addMode(mode(random, mode, hours, money, paper));
    }
    double rushed = new double[] {0, 0.5, 1, 1}[random.nextInt(4)];
    for (int from = 0; from < modes; from++) {
      for (int to = 0; to < modes; to++) {
        if (from != to && (from == 0 || random.nextDouble() < (to == 0 ? 0.9 : 0.4))) {
          double rushCost =
              random.nextDouble() < rushed ? Math.pow(10, random.nextDouble(0, 2.5)) : 0;
          scenario.addSwitch(
              "m" + from, "m" + to, money * (random.nextInt(5) * 0.02), money * rushCost);
        }
      }
    }
    if (random.nextDouble() < 0.8) {
      scenario.pricePerKwh(series(random, hours, -0.05, 0.3, money));
    }
    if (random.nextDouble() < 0.7) {
      scenario.finalSoc(random.nextDouble(0.3, 0.8), random.nextDouble(0.01, 0.2));
    }
    if (random.nextDouble() < 0.3) {
      scenario.finalDistribution(money * random.nextDouble(0.1, 20), List.of(band(random, 0, 1)));
    }
    return scenario.site(site(random, hours, vehicles, money)).build();
  }

  private static Mode mode(
      SplittableRandom random, int index, double hours, double money, boolean paper) {
    double rate =
        index == 0
            ? -random.nextDouble(0.01)
            : index == 2 ? -random.nextDouble(0.05, 0.3) : random.nextDouble(0.05, 0.4);
    double[][] shape = {
      {0, 1}, {random.nextDouble(0.5, 0.9), 1}, {1, random.nextDouble() < 0.2 ? -0.5 : 0}
    };
    DoubleFunction<Curve> curve =
        factor ->
            Curve.points(
                Arrays.stream(shape)
                    .map(p -> new double[] {p[0], factor * p[1]})
                    .toArray(double[][]::new));
    // Under the paper's timing no mode may feed the grid, so there those only use up charge.
    Curve powerKw =
        Curve.points(
            Arrays.stream(shape)
                .map(
                    p ->
                        new double[] {
                          p[0], Math.max(paper ? 0 : -50, (index == 0 ? 0 : 50 * rate) * p[1])
                        })
                .toArray(double[][]::new));
    Mode mode = Mode.of("m" + index, powerKw, curve.apply(rate));
    if (index > 0 && random.nextDouble() < 0.5) {
      mode = mode.withMaxShare(series(random, hours, 0.15, 0.7));
    }
    if (random.nextDouble() < 0.15) {
      mode = mode.withMinShare(series(random, hours, 0, 0.1));
    }
    if (random.nextDouble() < 0.2) {
      mode = mode.withTracking(series(random, hours, 0, 0.6), series(random, hours, 0, 30, money));
    }
    return mode;
  }

  private static Site site(SplittableRandom random, double hours, int vehicles, double money) {
    Site site = Site.unlimited();
    if (random.nextDouble() < 0.3) {
      site = site.withBaseLoadKw(series(random, hours, 0, vehicles));
    }
    if (random.nextDouble() < 0.4) {
      site = site.withMaxKw(series(random, hours, 2 * vehicles, 10 * vehicles));
    }
    if (random.nextDouble() < 0.3) {
      site = site.withMinKw(series(random, hours, -3 * vehicles, 0));
    }
    if (random.nextDouble() < 0.25) {
      site =
          site.withTracking(
              series(random, hours, 0, 6 * vehicles),
              Series.constant(money * random.nextDouble(0.3)));
    }
    return site;
  }

  private static Band band(SplittableRandom random, int mode, double share) {
    double low = random.nextDouble(0.05, 0.6);
    return new Band("m" + mode, low, low + random.nextDouble(0.05, 0.35), share);
  }

  private static Series series(SplittableRandom random, double hours, double low, double high) {
    return series(random, hours, low, high, 1);
  }

  private static Series series(
      SplittableRandom random, double hours, double low, double high, double factor) {
    double[][] pairs = new double[random.nextInt(1, 6)][];
    Arrays.setAll(
        pairs, i -> new double[] {hours * i / pairs.length, factor * random.nextDouble(low, high)});
    return random.nextBoolean() ? Series.steps(pairs) : Series.points(pairs);
  }
}
