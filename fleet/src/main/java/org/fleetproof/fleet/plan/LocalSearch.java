package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.fleetproof.fleet.vehicle.Plans;

/**
 * Mends and improves a whole schedule. One vehicle at a time takes its best plan at what the {@link
 * Ledger} charges. A cycle first lets limits be broken cheaply, then raises the penalties until
 * they hold, and last fills the room that is left. The best schedule that it meets is kept.
 */
final class LocalSearch {
  /** The work to spend, in steps of one vehicle's search; more while the limits do not hold. */
  private static final int WORK = 400_000;

  private static final int MORE_WORK = 4;

  /** In a larger fleet the others keep their plans. */
  private static final int MOST_MOVABLE = 4000;

  /** A schedule that is this part above its goal is worth a {@link Reinsertion}. */
  private static final double WORTH_REINSERTING = 2e-3;

  private static final int BEAM = 8;
  private static final int SEARCHES_TO_SHAKE = 200;
  private static final int SEARCHES_BETWEEN_RAISES = 20;
  private static final int SEARCHES_TO_FILL = 600;
  private static final int MOST_RAISES = 200;

  /** Mending alone gives up after so many raises in which no more reach the floor. */
  private static final int PATIENCE = 10;

  private static final double FIRST_PENALTY = 0.15;
  private static final double RAISE = 1.2;

  /**
   * Cycles begin at these two blends of the ledger in turn. Limits do better by one, targets by the
   * other.
   */
  private static final double FIRM_BLEND = 0.15;

  private static final double LOOSE_BLEND = 0.01;

  private final FleetProblem problem;
  private final double tolerance;
  private final Ledger ledger;
  private final double[] prices;
  private final Plans plans;
  private final TimeBudget deadline;
  private final Pricer plainPricer;
  private final Random random = new Random(1);
  private final int[] movable;
  private final PlanColumn[] columns;

  /** How many stays follow each other. It takes so many times the searches to reach every step. */
  private final double turnover;

  private PlanColumn[] best;
  private Ledger.Score bestScore;
  private long work;
  private int turn;

  /**
   * Starts from the plans that a ledger holds.
   *
   * @param movable the vehicles that may get another plan
   * @param tolerance the error allowed to a best plan, in money
   */
  LocalSearch(
      FleetProblem problem,
      Ledger ledger,
      Plans plans,
      int[] movable,
      double tolerance,
      TimeBudget deadline) {
    this.problem = problem;
    this.ledger = ledger;
    this.plans = plans;
    this.movable = movable;
    this.tolerance = tolerance;
    this.deadline = deadline;
    prices = ledger.prices;
    plainPricer =
        new Pricer(
            problem.beam(BEAM), any -> BEAM, Pricer.linear(prices), tolerance, CostToGo.DETAILED);
    turnover = (double) plans.model().steps() * plans.vehicles() / problem.scale.vehicleSteps();

    columns = new PlanColumn[movable.length];
    Arrays.setAll(columns, i -> column(i, plans.plan(movable[i])));
    best = columns.clone();
    bestScore = ledger.score();
  }

  /** As many of these vehicles as a search can move, evenly from all over. */
  static int[] sample(int[] vehicles) {
    int[] sample = new int[Math.min(vehicles.length, MOST_MOVABLE)];
    Arrays.setAll(sample, i -> vehicles[(int) ((long) i * vehicles.length / sample.length)]);
    return sample;
  }

  /**
   * Only mends, from the penalties that the ledger has, and assigns nothing.
   *
   * @param pricers gives a pricer for the ledger's present charges
   * @return each movable vehicle's column, if that breaks the limits or the floor less
   */
  Optional<PlanColumn[]> mended(Supplier<Pricer> pricers) {
    Ledger.Score before = bestScore;
    for (int raises = 0, inVain = 0;
        raises < MOST_RAISES && inVain < PATIENCE && !bestScore.isFeasible();
        raises++) {
      Ledger.Score last = bestScore;
      raisePenalties();

      respond(SEARCHES_BETWEEN_RAISES, pricers.get(), ledger::offends);
      inVain = bestScore.misses() < last.misses() ? 0 : inVain + 1;
    }
    boolean better = bestScore.excess() < before.excess() || bestScore.misses() < before.misses();
    return better ? Optional.of(best) : Optional.empty();
  }

  /** Returns whether any broken row's penalty could still rise. */
  private boolean raisePenalties() {
    boolean raised = false;
    for (int row : ledger.brokenRows()) {
      raised |= ledger.penalty(row) < highestPenalty(row);
      ledger.penalty(row, Math.min(ledger.penalty(row) * RAISE, highestPenalty(row)));
    }
    return raised;
  }

  /** Ends early at a schedule within the limits whose bill, for the whole fleet, meets a goal. */
  Ledger.Score run(double goal) {
    // A tiny fleet has few moves to try.
    long budget =
        Math.min((long) (WORK * Math.min(MORE_WORK, turnover)), 200 * problem.scale.vehicleSteps());
    for (int cycle = 0; !(bestScore.isFeasible() && bestScore.bill() <= goal); cycle++) {
      boolean hopeful = !bestScore.isFeasible() && goal < Double.POSITIVE_INFINITY;
      if ((cycle > 0 && work >= budget * (hopeful ? MORE_WORK : 1)) || deadline.hasPassed()) {
        break;
      }
      double blend = cycle % 2 == 0 ? FIRM_BLEND : LOOSE_BLEND;
      shake(cycle == 0 ? 0 : SEARCHES_TO_SHAKE, blend);
      mend();
      fill(blend);
    }
    if (bestScore.isFeasible() && bestScore.bill() > goal + WORTH_REINSERTING * Math.abs(goal)) {
      reinsert(budget / 2);
    }
    for (int i = 0; i < movable.length; i++) {
      plans.assign(movable[i], best[i].plan);
    }
    return bestScore;
  }

  private void shake(int searches, double blend) {
    for (int row = 0; row < prices.length; row++) {
      double size = Math.abs(prices[row]) + problem.scale.stepPrice(row);
      ledger.penalty(
          row, Math.min(FIRST_PENALTY * size * (0.5 + random.nextDouble()), highestPenalty(row)));
    }
    ledger.blend(blend);
    respond(searches, plainPricer, any -> true);
  }

  private void mend() {
    Pricer pricer = plainPricer;
    for (int raises = 1; raises <= MOST_RAISES; raises++) {
      if (!raisePenalties() || deadline.hasPassed()) {
        return;
      }
      if (raises % 4 == 0) {
        pricer = pricer.at(ledger.penalisedPrices(), 10 * tolerance);
        work += 20 * problem.scale.vehicleSteps() / problem.scale.vehicles();
      }
      respond(
          SEARCHES_BETWEEN_RAISES,
          pricer,
          column -> ledger.offends(column) || random.nextInt(8) == 0);
    }
  }

  /**
   * The charges become the true ones in stages, so that the cheapest ways to fill a gap come first.
   */
  private void fill(double blend) {
    for (int row = 0; row < prices.length; row++) {
      ledger.penalty(row, highestPenalty(row));
    }
    for (int thirds = 2; thirds >= 0; thirds--) {
      ledger.blend(Math.pow(blend, thirds / 3.0));
      respond(SEARCHES_TO_FILL, plainPricer, any -> true);
    }
  }

  /** Goes on from the best schedule at the true costs. */
  private void reinsert(long budget) {
    for (int i = 0; i < columns.length; i++) {
      ledger.enter(columns[i], -1);
      columns[i] = best[i];
      ledger.enter(columns[i], 1);
    }
    ledger.holdPeaks();
    Reinsertion reinsertion =
        new Reinsertion(
            ledger,
            columns,
            i -> column(i, search(i, plainPricer)),
            (i, j) -> problem.meet(movable[i], movable[j]),
            random);
    for (work = 0; work < budget && !deadline.hasPassed(); ) {
      reinsertion.attempt(tie());
    }
    keepIfBest();
  }

  /** Charges that differ by less are the same. */
  private double tie() {
    return 1e-9 * problem.scale.stepCost();
  }

  /** A limit that cannot be kept has its highest price already, and a penalty would only stir. */
  private double highestPenalty(int row) {
    return Math.max(0, problem.scale.highestPrice(row) - Math.abs(prices[row]));
  }

  /** So many vehicles search in turn, of those whose present column passes a test. */
  private void respond(int searches, Pricer pricer, Predicate<PlanColumn> asked) {
    for (int seen = 0, done = 0; seen < movable.length && done < searches * turnover; seen++) {
      turn = (turn + 1) % movable.length;
      if (asked.test(columns[turn])) {
        respond(turn, pricer);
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

  private void respond(int i, Pricer pricer) {

    ledger.enter(columns[i], -1);
    byte[] plan = search(i, pricer);
    if (!Arrays.equals(plan, columns[i].plan)) {
      PlanColumn found = column(i, plan);
      // A tie is taken too: it moves a gap or a breach to where another vehicle can deal with it.
      if (ledger.charge(found) <= ledger.charge(columns[i]) + tie()) {
        columns[i] = found;
      }
    }
    ledger.enter(columns[i], 1);
  }

  private byte[] search(int i, Pricer pricer) {
    byte[] plan = pricer.best(problem.start(movable[i]), ledger);
    work += Math.max(1, plan.length);
    return plan;
  }

  private PlanColumn column(int i, byte[] plan) {
    return problem.column(movable[i], plan);
  }
}
