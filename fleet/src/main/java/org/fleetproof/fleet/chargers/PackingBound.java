package org.fleetproof.fleet.chargers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.model.sessions.Intervals;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;
import org.fleetproof.model.sessions.SitePrices;

/**
 * What on/off chargers of several ratings add to the bound that some prices prove. Give each
 * session's kWh any worth up to the penalty. At no instant can those that are on gain more than the
 * best set that fits under maxKw, which is a knapsack. That takes the place of the price of maxKw.
 * Any worths give a bound, and subgradient steps look for good ones.
 */
final class PackingBound {
  /** The work of one ascent, which takes a few tenths of a second, and of one knapsack. */
  private static final long WORK = 30_000_000;

  private static final long KNAPSACK_WORK = 5_000;

  /** So many steps without a better bound halve their length, and so many halvings end it. */
  private static final int PATIENCE = 100;

  private static final int HALVINGS = 10;

  /** The part of the last direction that is kept, against zigzags. */
  private static final double MOMENTUM = 0.9;

  private final SessionModel model;
  private final SessionStays stays;
  private final Intervals intervals;
  private final SitePrices prices;
  private final double[] worths;
  private final double[] slopes;

  /** For each interval, the sessions in it. */
  private final int[][] present;

  /** The best set of the knapsack at hand, and what it gains in an hour. */
  private long bestSet;

  private double bestGain;
  private long work;

  /** Takes the prices as the bound used them. */
  PackingBound(SessionModel model, SitePrices prices) {
    this.model = model;
    this.prices = prices;
    stays = model.stays();
    intervals = model.intervals();
    worths = prices.need.clone();
    slopes = new double[worths.length];
    Presence presence = new Presence(stays.count(), stays::first, stays::end);
    present = IntStream.range(0, intervals.count()).mapToObj(presence::in).toArray(int[][]::new);
  }

  /** Whether it can add anything in the time that it has. */
  static boolean suits(SessionModel model) {
    return model.log().minChargerKw() == Double.POSITIVE_INFINITY
        && model.scenario().site().maxKw().isPresent()
        && !model.demands().arePooled()
        && model.demands().energies() < WORK / 50
        && IntStream.range(0, model.log().count())
                .mapToDouble(model.log()::chargerKw)
                .distinct()
                .count()
            > 1;
  }

  /**
   * The most that it finds to add.
   *
   * @param gap what a known schedule costs more than the bound
   * @param switchCost what each session pays at least, unless it gets nothing
   */
  double ascend(double gap, double switchCost, TimeBudget budget) {
    double penalty = model.penaltyPerKwh();
    double convex = convex();
    double best = 0;
    double[] direction = new double[worths.length];
    for (int idle = 0; idle < PATIENCE * HALVINGS && work < WORK && !budget.hasPassed(); ) {
      double added = value(switchCost) - convex;
      idle = added > best + 1e-4 * gap ? idle - idle % PATIENCE : idle + 1;
      best = Math.max(best, added);
      Arrays.setAll(
          direction,
          s ->
              Math.min(
                  worths[s] < penalty ? Double.MAX_VALUE : 0, MOMENTUM * direction[s] + slopes[s]));
      double squares = Arrays.stream(direction).map(slope -> slope * slope).sum();
      if (squares == 0 || best >= gap) {
        break;
      }
      double length = (gap - best) / squares / (1 << (idle / PATIENCE));
      Arrays.setAll(worths, s -> Math.min(penalty, worths[s] + length * direction[s]));
    }
    return Math.max(0, best - Metering.ROUNDING * (best + Math.abs(convex)));
  }

  /** What a kWh costs, but for the price of maxKw. */
  private double price(int interval) {
    return prices.perKwh(model, interval) - Math.max(0, prices.limit[interval]);
  }

  /** The terms of the given bound that {@link #value} replaces. */
  private double convex() {
    double sum =
        IntStream.range(0, worths.length).mapToDouble(s -> worths[s] * stays.fitKwh(s)).sum();
    for (int interval = 0; interval < present.length; interval++) {
      double limit = Math.max(0, prices.limit[interval]);
      double gain = limit > 0 ? limit * model.site().mostKw(intervals.step(interval)) : 0;
      for (int session : present[interval]) {
        gain += kw(session) * Math.max(0, worths[session] - price(interval) - limit);
      }
      sum -= gain * intervals.hours(interval);
    }
    return sum;
  }

  private double value(double switchCost) {
    double sum = 0;
    for (int session = 0; session < worths.length; session++) {
      double kwh = stays.fitKwh(session);
      double charging = worths[session] * kwh + switchCost;
      sum += Math.min(charging, model.penaltyPerKwh() * kwh);
      slopes[session] = charging <= model.penaltyPerKwh() * kwh ? kwh : 0;
    }
    for (int interval = 0; interval < present.length; interval++) {
      sum -= gain(interval) * intervals.hours(interval);
    }
    return sum;
  }

  /** The most that an hour can gain. If the knapsack is too hard, a charger may be on in part. */
  private double gain(int interval) {
    int[] items = present[interval];
    for (int at = 1; at < items.length; at++) {
      for (int back = at;
          back > 0 && worths[items[back]] > worths[items[back - 1]];
          back--, work++) {
        int item = items[back];
        items[back] = items[back - 1];
        items[back - 1] = item;
      }
    }
    double price = price(interval);
    double roomKw =
        model.site().mostKw(intervals.step(interval)) + Metering.ROUNDING * model.unitKw();
    bestGain = 0;
    bestSet = 0;
    work += 4 + items.length;
    long until = work + KNAPSACK_WORK;
    boolean whole =
        items.length < Long.SIZE && new Knapsack(items, price, until).search(0, 0, 0, roomKw, 0);
    double gain = 0;
    for (int at = 0; at < items.length && worths[items[at]] > price; at++) {
      double kw = whole ? ((bestSet >> at) & 1) * kw(items[at]) : Math.min(roomKw, kw(items[at]));
      roomKw -= kw;
      gain += kw * (worths[items[at]] - price);
      slopes[items[at]] -= kw * intervals.hours(interval);
    }
    return gain;
  }

  /** Branch and bound over sessions that come in the order of their worths. */
  private final class Knapsack {
    private final int[] items;
    private final double price;
    private final long until;

    Knapsack(int[] items, double price, long until) {
      this.items = items;
      this.price = price;
      this.until = until;
    }

    /** Whether it came to an end. One that is left out bars the later ones of its rating. */
    boolean search(int from, long set, long barred, double roomKw, double gain) {
      bestSet = gain > bestGain ? set : bestSet;
      bestGain = Math.max(bestGain, gain);
      long out = barred;
      for (int at = from; at < items.length && work++ < until; at++) {
        double kw = kw(items[at]);
        double perKw = worths[items[at]] - price;
        if (perKw <= 0 || gain + roomKw * perKw <= bestGain) {
          break;
        }
        if (((out >> at) & 1) == 0 && kw <= roomKw) {
          search(at + 1, set | (1L << at), out, roomKw - kw, gain + kw * perKw);
          for (int later = at + 1; later < items.length; later++) {
            out |= kw(items[later]) == kw ? 1L << later : 0;
          }
        }
      }
      return work < until;
    }
  }

  private double kw(int session) {
    return model.log().chargerKw(session);
  }
}
