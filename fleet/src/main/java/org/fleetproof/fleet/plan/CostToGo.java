package org.fleetproof.fleet.plan;

import java.util.Arrays;

/**
 * The least that a vehicle on its own pays from each step, mode and charge on, at given prices of
 * the rows. The backward pass runs on piecewise linear functions, so the charge from which a plan
 * just reaches the floor is exact, and no grid blurs it.
 */
final class CostToGo {
  /** Bounds the memory and the time of a pass. */
  private static final int MOST_PIECES = 500_000;

  private static final int MOST_PIECES_OF_ONE = 1000;

  private final Piecewise[][] values;

  /** Drops the detail that adds up to less than a tolerance, in money, over the horizon. */
  CostToGo(Course course, double[] prices, double tolerance) {
    int steps = course.steps();
    int most = Math.max(50, Math.min(MOST_PIECES_OF_ONE, MOST_PIECES / steps / course.modes()));
    values = new Piecewise[steps + 1][course.modes()];
    Arrays.fill(values[steps], Piecewise.ZERO);
    Piecewise[] staying = new Piecewise[course.modes()];
    for (int step = steps - 1; step >= 0; step--) {
      for (int mode = 0; mode < staying.length; mode++) {
        Piecewise atEnd = read(values[step + 1][mode], course.terms(step, mode), true, prices);
        staying[mode] =
            read(atEnd.after(course.map(mode)), course.terms(step, mode), false, prices);
      }
      for (int mode = 0; mode < staying.length; mode++) {
        Piecewise best = staying[mode];
        int[] choices = course.choices(mode);
        for (int choice = 1; choice < choices.length; choice++) {
          best = best.min(staying[choices[choice]], course.switchCosts(step, mode)[choice]);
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
      Piecewise value, Course.Term[] terms, boolean atEnd, double[] prices) {
    Piecewise paid = Piecewise.ZERO;
    for (Course.Term term : terms) {
      if (term.atEnd() == atEnd) {
        paid = paid.plus(term.price(prices), term.weight());
      }
    }
    return paid.isZero() ? value : value.plus(1, paid);
  }

  /** For a vehicle that is in this mode before the step's switches. */
  double at(int step, int mode, double soc) {
    return values[step][mode].at(soc);
  }
}
