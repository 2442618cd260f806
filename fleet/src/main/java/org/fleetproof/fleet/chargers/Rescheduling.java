package org.fleetproof.fleet.chargers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.model.sessions.Metering;
import org.fleetproof.model.sessions.PowerSchedule;
import org.fleetproof.model.sessions.PowerSchedule.Draw;
import org.fleetproof.model.sessions.SessionModel;
import org.fleetproof.model.sessions.SessionStays;

/**
 * A search by ruin and recreate: it takes a few sessions out, inserts them again in another order,
 * and keeps the result if that is better. It does a fixed amount of work, from a fixed seed.
 */
final class Rescheduling {
  /** Up to so many sessions, all times are optimised after each move, and worse moves are kept. */
  private static final int FEW = 8;

  /** After so many moves for each session, small moves have little left to find. */
  private static final int SWEEPS = 20;

  /** Retiming only approaches the best times under a square, so it is then repeated this often. */
  private static final int POLISHING = 3_000;

  /** The work on any site, which takes about half a second. The others are in its units. */
  private static final long WORK = 25_000_000;

  private static final long WORK_PER_SESSION = 2_000;
  private static final long CALMING_WORK_PER_SESSION = 6_000;
  private static final long MOST_WORK = 100_000_000;

  /**
   * Without a switch cost, a change of power is worth this part of what a session's energy costs.
   * At a tenth of that, tight sites got half as many rows again, to save under 0.2% of the bill.
   */
  private static final double ROW_WORTH = 1e-3;

  /** From an optimal start it is worth only this part of that, so that no money is given up. */
  private static final double TIE = 1e-5;

  /** So many caps on the peak are tried. The last leaves room for all chargers. */
  private static final int CAPS = 24;

  /** The factor by which the room above the first peak grows from one cap to the next. */
  private static final double RISE = 1.5;

  /** How often, under each cap, a session that lacks energy is moved. */
  private static final int ROUNDS_PER_CAP = 200;

  private final SessionModel model;
  private final SessionStays stays;
  private final SiteLoad load;
  private final List<List<Draw>> draws = new ArrayList<>();
  private final Random random = new Random(1);
  private final double switchCost;
  private final double typicalPerKwh;
  private final double moneyScale;
  private final boolean few;
  private final long allowedWork;

  /** What a switch weighs when two schedules are compared. */
  private final double perSwitch;

  /** The sessions in the order in which they arrive. */
  private final int[] order;

  private double sessionsCost;
  private long work;

  /** No insertion takes the peak above this. */
  private double capKw = Double.POSITIVE_INFINITY;

  /** Whether the first sweeps are over, and so tries bolder moves. */
  private boolean settled;

  /** If the start is optimal, fewer rows must not cost more than rounding. */
  Rescheduling(SessionModel model, PowerSchedule start, boolean optimal) {
    this.model = model;
    stays = model.stays();
    few = stays.count() <= FEW;
    load = new SiteLoad(model, few);
    long base = optimal ? WORK / 4 : few ? 2 * WORK : WORK;
    long each = optimal ? CALMING_WORK_PER_SESSION : WORK_PER_SESSION;
    allowedWork = Math.min(MOST_WORK, base + each * stays.count());
    moneyScale = model.moneyScale();
    typicalPerKwh = 1e3 * moneyScale / stays.needKwh();
    switchCost =
        model.log().switchCost() > 0
            ? model.log().switchCost()
            : ROW_WORTH * 1e3 * moneyScale / stays.count();
    perSwitch = optimal ? TIE * switchCost : switchCost;
    order =
        IntStream.range(0, stays.count())
            .mapToLong(s -> (long) stays.first(s) << 32 | s)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    for (int session = 0; session < stays.count(); session++) {
      draws.add(List.of());
      sessionsCost += cost(session);
      replace(session, start.of(session));
    }
  }

  /** Serves first those who lack energy, and then goes round until its work is done. */
  PowerSchedule run(TimeBudget budget) {
    List<List<Draw>> best = few ? List.copyOf(draws) : draws;
    double least = cost();
    work = 0;
    serve(budget);
    for (int moves = 0; work < allowedWork && !budget.hasPassed(); moves++) {
      settled = moves > SWEEPS * order.length;
      move(neighbours(moves % order.length), few ? perSwitch / 2 : 0);
      if (few && cost() < least - 1e-9 * moneyScale) {
        best = List.copyOf(draws);
        least = cost();
      }
    }
    for (int session = 0; session < stays.count(); session++) {
      replace(session, best.get(session));
    }
    for (int round = 0;
        few && model.tracks() && round < POLISHING && !budget.hasPassed();
        round++) {
      move(List.of(), 0);
    }
    PowerSchedule.Builder schedule = PowerSchedule.builder(stays.count());
    for (int session = 0; session < stays.count(); session++) {
      for (Draw draw : draws.get(session)) {
        schedule.add(session, draw.fromHour(), draw.toHour(), draw.kw());
      }
    }
    return schedule.build();
  }

  /**
   * An insertion takes whole stretches, so one that may pass the peak can raise it by a whole
   * charger, and small moves never bring that down again. So the peak is let up by degrees.
   */
  private void serve(TimeBudget budget) {
    double startKw = load.peakKw();
    for (int cap = 1; cap <= CAPS && load.site.demandChargePerKw() > 0; cap++) {
      capKw = startKw + model.unitKw() * Math.pow(RISE, cap - CAPS);
      long until = allowedWork / 2 * cap / CAPS;
      for (int round = 0; round < ROUNDS_PER_CAP && work < until; round++) {
        settled = round > 1;
        serveOnce(round > 0, until, budget);
      }
    }
    capKw = Double.POSITIVE_INFINITY;
    settled = false;
    serveOnce(false, allowedWork, budget);
  }

  /** Moves each session that lacks energy. */
  private void serveOnce(boolean withNeighbours, long untilWork, TimeBudget budget) {
    for (int at = 0; at < order.length && work < untilWork && !budget.hasPassed(); at++) {
      work++;
      if (lackingKwh(order[at]) > 0) {
        move(withNeighbours ? neighbours(at) : List.of(order[at]), 0);
      }
    }
  }

  /** A session and some whose stays overlap its own, in a random order. */
  private List<Integer> neighbours(int position) {
    int own = order[position];
    List<Integer> chosen = new ArrayList<>(List.of(own));
    int wanted = 1 + random.nextInt(few ? order.length : settled ? 8 : 4);
    for (int tries = 0; tries < 20 && chosen.size() < wanted; tries++) {
      int reach = Math.min(order.length, 4 << random.nextInt(5));
      int other = order[Math.floorMod(position + random.nextInt(-reach, reach + 1), order.length)];
      boolean meets = stays.first(other) < stays.end(own) && stays.first(own) < stays.end(other);
      if ((meets || few) && !chosen.contains(other)) {
        chosen.add(other);
      }
    }
    Collections.shuffle(chosen, random);
    return chosen;
  }

  /** Keeps a result that is worse by a random amount, whose mean is the heat. */
  private void move(List<Integer> sessions, double heat) {
    List<Integer> touched = few ? IntStream.range(0, order.length).boxed().toList() : sessions;
    List<List<Draw>> before = new ArrayList<>();
    touched.forEach(session -> before.add(draws.get(session)));
    double allowed = cost() - heat * Math.log(1 - random.nextDouble());
    double peakKw = load.peakKw() * (few && random.nextBoolean() ? random.nextDouble(0.6, 1.4) : 1);
    sessions.forEach(session -> replace(session, List.of()));
    for (int session : sessions) {
      Insertion insertion =
          new Insertion(load, session, view(Math.max(peakKw, load.peakKw())), random);
      double part = few && random.nextInt(8) == 0 ? random.nextDouble() : 1;
      replace(session, insertion.draws(part * stays.fitKwh(session)));
      work += 50 + insertion.work;
    }
    if (few && model.log().minChargerKw() == Double.POSITIVE_INFINITY) {
      Retiming retiming = new Retiming(load, draws, random);
      List<List<Draw>> retimed = retiming.draws();
      touched.forEach(session -> replace(session, retimed.get(session)));
      work += retiming.work();
    }
    if (cost() > allowed) {
      for (int at = 0; at < touched.size(); at++) {
        replace(touched.get(at), before.get(at));
      }
    }
  }

  private Insertion.View view(double peakKw) {
    boolean wild = few ? random.nextBoolean() : settled && random.nextInt(4) == 0;
    boolean capped = Double.isFinite(capKw);
    double abovePeak = load.site.demandChargePerKw() / load.site.stepHours();
    return new Insertion.View(
        switchCost * Math.exp((wild ? 2 : 0.7) * random.nextGaussian()),
        wild ? Math.max(0, random.nextDouble(-1, 2)) : 0,
        random.nextGaussian() / 2,
        capped ? capKw : peakKw,
        capped
            ? 1e3 * load.lackingPerKwh
            : abovePeak * (wild ? Math.pow(random.nextDouble(), 3) : 1),
        typicalPerKwh * (wild ? 0.3 * random.nextGaussian() : random.nextInt(4) > 0 ? 1e-6 : -1e-6),
        wild && random.nextBoolean() ? 2 * typicalPerKwh * random.nextDouble() : 0);
  }

  private void replace(int session, List<Draw> others) {
    if (!others.equals(draws.get(session))) {
      sessionsCost -= cost(session);
      for (Draw draw : draws.set(session, others)) {
        work += load.add(draw, -1);
      }
      for (Draw draw : others) {
        work += load.add(draw, 1);
      }
      sessionsCost += cost(session);
    }
  }

  private double cost() {
    return load.cost() + sessionsCost;
  }

  private double lackingKwh(int session) {
    double kwh = stays.fitKwh(session);
    for (Draw draw : draws.get(session)) {
      kwh -= draw.kwh();
    }
    return kwh > Metering.ROUNDING / 2 * stays.fitKwh(session) ? kwh : 0;
  }

  /** Its switches and what it lacks, and a trifle for starting late. */
  private double cost(int session) {
    List<Draw> own = draws.get(session);
    double lacking = lackingKwh(session);
    if (own.isEmpty()) {
      return load.lackingPerKwh * lacking;
    }
    double end = own.get(own.size() - 1).toHour();
    boolean stopsFree = lacking == 0 || end >= stays.toHour(session);
    return load.lackingPerKwh * lacking
        + perSwitch * (2 * own.size() - (stopsFree ? 1 : 0))
        + 1e-8 * moneyScale / stays.count() * (end - stays.fromHour(session));
  }
}
