package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * The least that a vehicle on its own pays from each step, mode and charge on, at given prices of
 * its terms. The backward pass runs on piecewise linear functions, so the charge from which a plan
 * just reaches the floor is exact, and no grid blurs it.
 */
final class CostToGo {
  /** Bounds the memory and the time of a pass. */
  private static final int MOST_PIECES = 500_000;

  /** The most pieces of one function, for a pass that is to be as good as exact. */
  static final int DETAILED = 1000;

  private final Piecewise[][] values;

  /**
   * Drops the detail that adds up to less than a tolerance, in money, over the horizon; and more,
   * where a function would have over so many pieces.
   */
  CostToGo(
      PricingProblem problem,
      ToDoubleFunction<PricingProblem.Term> prices,
      double tolerance,
      int pieces) {
    int steps = problem.steps();
    int most = Math.max(50, Math.min(pieces, MOST_PIECES / steps / problem.modes()));
    values = new Piecewise[steps + 1][problem.modes()];
    Arrays.fill(values[steps], Piecewise.ZERO);
    Piecewise[] staying = new Piecewise[problem.modes()];
    for (int step = steps - 1; step >= 0; step--) {
      for (int mode = 0; mode < staying.length; mode++) {
        Piecewise atEnd = read(values[step + 1][mode], problem.terms(step, mode), true, prices);
        staying[mode] =
            read(atEnd.after(problem.map(mode)), problem.terms(step, mode), false, prices);
      }
      for (int mode = 0; mode < staying.length; mode++) {
        Piecewise best = staying[mode];
        int[] choices = problem.choices(mode);
        for (int choice = 1; choice < choices.length; choice++) {
          best = best.min(staying[choices[choice]], problem.switchCosts(step, mode)[choice]);
        }
        double detail = Math.max(Double.MIN_NORMAL, tolerance / steps);
        do {
          best = best.simplified(detail);
          detail *= 2;
        } while (best.pieces() > most);
        values[step][mode] = best;
      }
    }
  }

  private static Piecewise read(
      Piecewise value,
      PricingProblem.Term[] terms,
      boolean atEnd,
      ToDoubleFunction<PricingProblem.Term> prices) {
    Piecewise paid = Piecewise.ZERO;
    for (PricingProblem.Term term : terms) {
      if (term.atEnd() == atEnd) {
        paid = paid.plus(prices.applyAsDouble(term), term.weight());
      }
    }
    return paid.isZero() ? value : value.plus(1, paid);
  }

  /** For a vehicle that is in this mode before the step's switches. */
  double at(int step, int mode, double soc) {
    return values[step][mode].at(soc);
  }
}
