package org.fleetproof.solvers.flow;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.fleetproof.model.scenario.Scenario;
import org.fleetproof.model.scenario.Series;
import org.fleetproof.model.scenario.Sessions;
import org.fleetproof.model.scenario.Site;

/**
 * A made-up site, and what it means in slots of five minutes. It is written from the rules of the
 * manual, and shares no code with the model of sessions.
 */
final class RandomSite {
  static final double SLOT_HOURS = 5 / 60.0;
  private static final double NONE = Double.POSITIVE_INFINITY;

  final int slotsPerStep;
  final int steps;
  final double[][] sessions;
  final double[] price;
  final double[] exportPrice;
  final double[] baseKw;
  final double[] minKw;
  final double[] maxKw;
  final double demandCharge;

  /** NaN if there is none. */
  final double penalty;

  RandomSite(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    slotsPerStep = new int[] {1, 3, 6, 12}[random.nextInt(4)];
    steps = 12 * random.nextInt(2, 13) / slotsPerStep;
    double hours = hours();
    boolean round = random.nextInt(3) == 0;
    sessions = new double[random.nextInt(0, 25)][];
    for (int session = 0; session < sessions.length; session++) {
      double arrives = random.nextDouble(-2, hours);
      double leaves = Math.max(0, arrives) + random.nextDouble(0.02, 6);
      double kw = new double[] {3.7, 11, 11, 22, 50}[random.nextInt(5)];
      sessions[session] =
          new double[] {arrives, leaves, round ? 11 : random.nextDouble(0.1, 30), kw};
    }
    double kw = 10 + 3 * sessions.length;
    double money = new double[] {1, 1, 100, 0.01}[random.nextInt(4)];
    price = series(random, random.nextInt(3) == 0 ? -0.1 * money : 0.05 * money, 0.4 * money);
    double fee = random.nextBoolean() ? 0 : random.nextDouble(0.3) * money;
    exportPrice = Arrays.stream(price).map(value -> value - fee).toArray();
    baseKw = random.nextInt(3) == 0 ? constant(0) : series(random, -kw * random.nextInt(2), kw / 3);
    maxKw = random.nextInt(3) == 0 ? constant(NONE) : series(random, 0.3 * kw, kw);
    minKw = random.nextInt(4) > 0 ? constant(-NONE) : series(random, -kw, 0.1 * kw);
    demandCharge = random.nextInt(3) == 0 ? 0 : money * Math.pow(10, random.nextDouble(-2, 1.3));
    penalty = random.nextBoolean() ? Double.NaN : money * random.nextDouble(0.1, 3);
  }

  private double[] series(SplittableRandom random, double low, double high) {
    double[] levels = random.doubles(random.nextInt(1, 7), low, high).toArray();
    double[] values = new double[steps];
    for (int step = 0; step < steps; step++) {
      boolean changes = step == 0 || random.nextInt(4) == 0;
      values[step] = changes ? levels[random.nextInt(levels.length)] : values[step - 1];
    }
    return values;
  }

  private double[] constant(double value) {
    double[] values = new double[steps];
    Arrays.fill(values, value);
    return values;
  }

  double hours() {
    return steps * slotsPerStep / 12.0;
  }

  int slots() {
    return steps * slotsPerStep;
  }

  Site site() {
    Site site =
        Site.unlimited()
            .withBaseLoadKw(stepwise(baseKw))
            .withExportPricePerKwh(stepwise(exportPrice))
            .withDemandChargePerKw(demandCharge);
    site = maxKw[0] == NONE ? site : site.withMaxKw(stepwise(maxKw));
    return minKw[0] == -NONE ? site : site.withMinKw(stepwise(minKw));
  }

  Scenario.Builder scenario(int resolutionSeconds) {
    Sessions.Builder log = Double.isNaN(penalty) ? Sessions.builder() : Sessions.builder(penalty);
    Arrays.stream(sessions).forEach(row -> log.add(row[0], row[1], row[2], row[3]));
    return Scenario.builder("site")
        .grid(hours(), 300 * slotsPerStep)
        .sessions(log.resolutionSeconds(resolutionSeconds).build())
        .pricePerKwh(stepwise(price))
        .site(site());
  }

  Series stepwise(double[] values) {
    return Series.steps(
        IntStream.range(0, steps)
            .mapToObj(step -> new double[] {hours() * step / steps, values[step]})
            .toArray(double[][]::new));
  }

  boolean isPresent(int session, int slot) {
    return sessions[session][0] <= slot * SLOT_HOURS
        && (slot + 1) * SLOT_HOURS <= sessions[session][1];
  }

  double needKwh(int session) {
    double[] row = sessions[session];
    return row[2] * (Math.min(hours(), row[1]) - Math.max(0, row[0])) / (row[1] - row[0]);
  }

  double needKwh() {
    return IntStream.range(0, sessions.length).mapToDouble(this::needKwh).sum();
  }

  /** The bill of powers by session and slot. */
  double bill(double[][] kw) {
    double stepHours = slotsPerStep * SLOT_HOURS;
    double bill = 0;
    double peak = 0;
    double delivered = 0;
    for (int step = 0; step < steps; step++) {
      double mean = 0;
      for (double[] own : kw) {
        mean +=
            Arrays.stream(own, step * slotsPerStep, (step + 1) * slotsPerStep).average().orElse(0);
      }
      double site = baseKw[step] + mean;
      bill +=
          stepHours * (site * (site > 0 ? price : exportPrice)[step] - baseKw[step] * price[step]);
      peak = Math.max(peak, site);
      delivered += stepHours * mean;
    }
    return bill
        + demandCharge * peak
        + (Double.isNaN(penalty) ? 0 : penalty * (needKwh() - delivered));
  }

  /**
   * A power for each session and slot. It minimises the bill among schedules that deliver so much,
   * or without money the energy that is not delivered.
   */
  ConicProgram program(boolean money, double leastKwh) {
    ProgramBuilder lp = ConicProgram.builder("slots");
    double stepHours = slotsPerStep * SLOT_HOURS;
    double unserved = money ? (Double.isNaN(penalty) ? 0 : penalty) : 1;
    int delivered = lp.addRow(leastKwh, NONE);
    int peak = lp.addColumn(0, NONE, money ? demandCharge : 0);
    int[] limits = new int[slots()];
    int[] meters = new int[steps];
    for (int step = 0; step < steps; step++) {
      int bought = lp.addColumn(0, NONE, money ? stepHours * price[step] : 0);
      int sold = lp.addColumn(0, 1e4, money ? -stepHours * exportPrice[step] : 0);
      meters[step] = lp.addRow(baseKw[step], baseKw[step]);
      lp.addEntry(meters[step], bought, 1);
      lp.addEntry(meters[step], sold, -1);
      int underPeak = lp.addRow(0, NONE);
      lp.addEntry(underPeak, peak, 1);
      lp.addEntry(underPeak, bought, -1);
      lp.addConstant(money ? -stepHours * price[step] * baseKw[step] : 0);
      for (int slot = step * slotsPerStep; slot < (step + 1) * slotsPerStep; slot++) {
        limits[slot] =
            lp.addRow(Math.max(-1e4, minKw[step] - baseKw[step]), maxKw[step] - baseKw[step]);
      }
    }
    for (int session = 0; session < sessions.length; session++) {
      int need = lp.addRow(0, needKwh(session));
      for (int slot = 0; slot < slots(); slot++) {
        if (isPresent(session, slot)) {
          int kw = lp.addColumn(0, sessions[session][3], -unserved * SLOT_HOURS);
          lp.addEntry(need, kw, SLOT_HOURS);
          lp.addEntry(delivered, kw, SLOT_HOURS);
          lp.addEntry(limits[slot], kw, 1);
          lp.addEntry(meters[slot / slotsPerStep], kw, -1.0 / slotsPerStep);
        }
      }
    }
    lp.addConstant(unserved * needKwh());
    return lp.build();
  }
}
