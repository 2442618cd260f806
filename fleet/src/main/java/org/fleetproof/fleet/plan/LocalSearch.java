package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.Random;
import org.fleetproof.fleet.vehicle.Plans;

/**
 * Mends and improves a whole schedule. One vehicle at a time takes its best plan at what the {@link
 * Ledger} charges. A cycle first lets limits be broken cheaply, then raises the fines until they
 * hold, and last fills the room that is left. The best schedule that it meets is kept.
 */
final class LocalSearch {
  /** The work to spend, in steps of one vehicle's search; more while the limits do not hold. */
  private static final int WORK = 400_000;

  private static final int MORE_WORK = 4;

  /** In a larger fleet the others keep their plans. */
  private static final int MOST_MOVABLE = 4000;

  /** A schedule that is this part above its goal is worth an {@link Exchange}. */
  private static final double WORTH_EXCHANGES = 2e-3;

  private static final int BEAM = 8;
  private static final int SEARCHES_TO_SHAKE = 200;
  private static final int SEARCHES_BETWEEN_FINES = 20;
  private static final int SEARCHES_TO_FILL = 600;
  private static final int MOST_RAISES = 200;
  private static final double FIRST_FINE = 0.15;
  private static final double RAISE = 1.2;

  /**
   * Cycles begin at these two hardnesses in turn. Limits do better by one, targets by the other.
   */
  private static final double SOFT = 0.15;

  private static final double SOFTER = 0.01;

  private final Relaxation relaxation;
  private final Ledger ledger;
  private final double[] prices;
  private final Plans plans;
  private final Deadline deadline;
  private final Guide plainGuide;
  private final Random random = new Random(1);
  private final int[] movable;
  private final Column[] columns;

  /** How many stays follow each other. It takes so many times the searches to reach every step. */
  private final double turnover;

  private Column[] best;
  private Ledger.Score bestScore;
  private long work;
  private int turn;

  /** Starts from the plans of a finished {@link Dive}, which cost so much. */
  LocalSearch(Relaxation relaxation, double[] prices, Plans plans, double cost, Deadline deadline) {
    this.relaxation = relaxation;
    this.prices = prices;
    this.plans = plans;
    this.deadline = deadline;
    ledger = new Ledger(relaxation.rows, relaxation.peaks, prices, relaxation.market.sums, cost);
    plainGuide =
        new Guide(
            new PlanSearch(relaxation.courses.mostSteps(), BEAM),
            course -> BEAM,
            prices,
            relaxation.tolerance);
    turnover = (double) plans.model().steps() * plans.vehicles() / relaxation.scale.vehicleSteps();
    int[] order = plans.arrivals().order();
    movable = new int[Math.min(order.length, MOST_MOVABLE)];
    Arrays.setAll(movable, i -> order[(int) ((long) i * order.length / movable.length)]);
    columns = new Column[movable.length];
    Arrays.setAll(columns, i -> column(i, plans.plan(movable[i])));
    best = columns.clone();
    bestScore = ledger.score();
  }

  /** Ends early at a schedule within the limits whose bill, for the whole fleet, meets a goal. */
  Ledger.Score run(double goal) {
    // A tiny fleet has few moves to try.
    long budget =
        Math.min(
            (long) (WORK * Math.min(MORE_WORK, turnover)), 200 * relaxation.scale.vehicleSteps());
    for (int cycle = 0; !(bestScore.isFeasible() && bestScore.bill() <= goal); cycle++) {
      boolean hopeful = !bestScore.isFeasible() && goal < Double.POSITIVE_INFINITY;
      if ((cycle > 0 && work >= budget * (hopeful ? MORE_WORK : 1)) || deadline.hasPassed()) {
        break;
      }
      double hardness = cycle % 2 == 0 ? SOFT : SOFTER;
      shake(cycle == 0 ? 0 : SEARCHES_TO_SHAKE, hardness);
      mend();
      fill(hardness);
    }
    if (bestScore.isFeasible() && bestScore.bill() > goal + WORTH_EXCHANGES * Math.abs(goal)) {
      exchange(budget / 2);
    }
    for (int i = 0; i < movable.length; i++) {
      plans.assign(movable[i], best[i].plan);
    }
    return bestScore;
  }

  private void shake(int searches, double hardness) {
    for (int row = 0; row < prices.length; row++) {
      double size = Math.abs(prices[row]) + relaxation.scale.stepPrice(row);
      ledger.fine(row, Math.min(FIRST_FINE * size * (0.5 + random.nextDouble()), highestFine(row)));
    }
    ledger.harden(hardness);
    respond(searches, plainGuide, false);
  }

  private void mend() {
    Guide guide = plainGuide;
    for (int raises = 1; raises <= MOST_RAISES; raises++) {
      boolean raised = false;
      for (int row : ledger.brokenRows()) {
        raised |= ledger.fine(row) < highestFine(row);
        ledger.fine(row, Math.min(ledger.fine(row) * RAISE, highestFine(row)));
      }
      if (!raised || deadline.hasPassed()) {
        return;
      }
      if (raises % 4 == 0) {
        guide = guide.at(ledger.finedPrices(), 10 * relaxation.tolerance);
        work += 20 * relaxation.scale.vehicleSteps() / relaxation.scale.vehicles();
      }
      respond(SEARCHES_BETWEEN_FINES, guide, true);
    }
  }

  /**
   * The charges become the true ones in stages, so that the cheapest ways to fill a gap come first.
   */
  private void fill(double hardness) {
    for (int row = 0; row < prices.length; row++) {
      ledger.fine(row, highestFine(row));
    }
    for (int thirds = 2; thirds >= 0; thirds--) {
      ledger.harden(Math.pow(hardness, thirds / 3.0));
      respond(SEARCHES_TO_FILL, plainGuide, false);
    }
  }

  /** Goes on from the best schedule at the true costs. */
  private void exchange(long budget) {
    for (int i = 0; i < columns.length; i++) {
      ledger.enter(columns[i], -1);
      columns[i] = best[i];
      ledger.enter(columns[i], 1);
    }
    ledger.holdPeaks();
    Exchange exchange =
        new Exchange(
            ledger,
            columns,
            i -> column(i, search(i, plainGuide)),
            (i, j) -> relaxation.courses.meet(movable[i], movable[j]),
            random);
    for (work = 0; work < budget && !deadline.hasPassed(); ) {
      exchange.attempt(tie());
    }
    keepIfBest();
  }

  /** Charges that differ by less are the same. */
  private double tie() {
    return 1e-9 * relaxation.scale.stepCost();
  }

  /** A limit that cannot be kept has its highest price already, and a fine would only stir. */
  private double highestFine(int row) {
    return Math.max(0, relaxation.scale.highestPrice(row) - Math.abs(prices[row]));
  }

  /** So many vehicles search in turn; if wanted, mostly those who help to break a limit. */
  private void respond(int searches, Guide guide, boolean offendersFirst) {
    for (int seen = 0, done = 0; seen < movable.length && done < searches * turnover; seen++) {
      turn = (turn + 1) % movable.length;
      if (!offendersFirst || ledger.offends(columns[turn]) || random.nextInt(8) == 0) {
        respond(turn, guide);
        done++;
      }
    }
    keepIfBest();
  }

  private void keepIfBest() {
    Ledger.Score score = ledger.score();
    if (score.beats(bestScore)) {
      bestScore = score;
      best = columns.clone();
    }
  }

  private void respond(int i, Guide guide) {

    ledger.enter(columns[i], -1);
    byte[] plan = search(i, guide);
    if (!Arrays.equals(plan, columns[i].plan)) {
      Column found = column(i, plan);
      // A tie is taken too: it moves a gap or a breach to where another vehicle can deal with it.
      if (ledger.charge(found) <= ledger.charge(columns[i]) + tie()) {
        columns[i] = found;
      }
    }
    ledger.enter(columns[i], 1);
  }

  private byte[] search(int i, Guide guide) {
    byte[] plan = guide.best(relaxation.courses.start(movable[i]), ledger);
    work += Math.max(1, plan.length);
    return plan;
  }

  private Column column(int i, byte[] plan) {
    return relaxation.column(movable[i], plan);
  }
}
