package org.fleetproof.fleet.plan;

/**
 * A proximal bundle method for the prices with the highest dual value. The centre moves only to
 * prices that prove better than it; otherwise the round has just added columns. The step grows
 * while the old columns foretell the dual well, and shrinks when they mislead.
 */
final class PriceSearch {
  private static final int MOST_ROUNDS = 100;

  /** The relative gap at which the relaxation counts as solved. */
  private static final double TOLERANCE = 2e-4;

  /** It counts as solved too if the dual has risen by less than the tolerance in so many rounds. */
  private static final int PATIENCE = 15;

  /** Mixtures that break a limit by less than this share are taken to fit. */
  private static final double NEARLY = 1e-3;

  private static final double FIRST_STEEPNESS = 1;
  private static final double MOST_STEEPNESS = 1e4;

  private final ColumnGeneration relaxation;
  private double[] bestPrices = {};
  private double best = Double.NEGATIVE_INFINITY;
  private double centre = Double.NEGATIVE_INFINITY;
  private double steepness = FIRST_STEEPNESS;
  private boolean fits;

  /** Searches until the relaxation is solved, or the dual value per vehicle is enough. */
  PriceSearch(ColumnGeneration relaxation, double enough, TimeBudget deadline) {
    this.relaxation = relaxation;
    ProblemScale scale = relaxation.problem.scale;
    double[] history = new double[MOST_ROUNDS];
    for (int round = 0; round < MOST_ROUNDS; round++) {
      ColumnGeneration.Dual dual = relaxation.generate();
      if (round == 0 || dual.value() > best) {
        best = dual.value();
        bestPrices = relaxation.rowPrices.prices.clone();
      }
      history[round] = best;
      double primal = relaxation.primal();
      double gap = Math.abs(primal - best);
      double size = Math.max(Math.abs(primal), 1e-6 * scale.stepCost() * scale.vehicles());
      double small = TOLERANCE * size;
      boolean stalls =
          round >= PATIENCE && best - history[round - PATIENCE] < small && gap < 0.01 * size;
      // Where nothing fits, the dual rises until some price can rise no further.
      fits = relaxation.violation() < NEARLY || (stalls && !relaxation.rowPrices.isAnyCapped());
      if ((gap <= small && fits) || stalls || estimate() > enough || deadline.hasPassed(0.5)) {
        return;
      }
      // Broken limits can inflate the primal, and plans as coarse as that would overrate the dual.
      double money = Math.min(size, Math.abs(best) + scale.stepCost() * scale.vehicles());
      relaxation.tolerance =
          Math.max(TOLERANCE * money, Math.min(gap / 10, money / 100)) / scale.vehicles();
      step(dual, small);
    }
  }

  private void step(ColumnGeneration.Dual dual, double small) {
    double promised = dual.promised() - centre;
    double achieved = dual.value() - centre;
    // An exact master promises no fall. One that does was too stiff to solve.
    boolean foretold = promised > -small && promised - achieved < small / 10;
    if (foretold || achieved >= Math.abs(promised) / 2) {
      steepness = Math.min(MOST_STEEPNESS, steepness * 1.5);
    } else if (achieved < -Math.max(promised, small)) {
      steepness /= 1.3;
    }
    if (foretold || achieved > 0) {
      centre = dual.value();
      relaxation.rowPrices.recentre();
    }
    relaxation.improve(steepness);
  }

  double[] prices() {
    return bestPrices.clone();
  }

  /** The dual value of {@link #prices()} per vehicle, as the cohorts see it. */
  double estimate() {
    return best / relaxation.problem.scale.vehicles();
  }

  /** Whether mixtures of plans were found that keep the limits, or very nearly. */
  boolean fitsLimits() {
    return fits;
  }
}
