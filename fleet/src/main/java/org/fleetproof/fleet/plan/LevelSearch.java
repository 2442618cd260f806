package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The best plan of a vehicle whose charge moves in one mode only, whatever the rows charge. Its
 * charge then follows from the number of steps spent in that mode, its <em>level</em>, so a
 * backward pass over the levels is exact.
 */
final class LevelSearch {
  private final InitialState start;
  private final PricingProblem problem;
  private final double[] socs;
  private final int top;

  /** Each weight on each level; the top level comes twice, as a step from it leads back to it. */
  private final Map<Piecewise, double[]> weights = new HashMap<>(4);

  LevelSearch(InitialState start) {
    this.start = start;
    problem = start.problem();
    socs = problem.chargeLevels(start.soc(), start.steps());
    top = socs.length - 1;
  }

  /** The mode in each step of the stay. */
  byte[] best(RowCharge rowCharge) {
    int modes = problem.modes();
    double[][] values = new double[modes][top + 2];
    double[][] staying = new double[modes][top + 1];
    byte[] entered = new byte[start.steps() * modes * socs.length];
    for (int step = start.steps() - 1; step >= 0; step--) {
      int levels = 1 + Math.min(top, step);
      for (int mode = 0; mode < modes; mode++) {
        int rise = problem.moves(mode) ? 1 : 0;
        values[mode][top + 1] = values[mode][top];
        System.arraycopy(values[mode], rise, staying[mode], 0, levels);
        for (PricingProblem.Term term : problem.terms(start.step() + step, mode)) {
          pay(term, term.atEnd() ? rise : 0, rowCharge, staying[mode], levels);
        }
      }
      for (int mode = 0; mode < modes; mode++) {
        int[] choices = problem.choices(mode);
        double[] switchCosts = problem.switchCosts(start.step() + step, mode);
        double[] value = values[mode];
        int first = (step * modes + mode) * socs.length;
        System.arraycopy(staying[mode], 0, value, 0, levels);
        for (int choice = 1; choice < choices.length; choice++) {
          double[] other = staying[choices[choice]];
          for (int level = 0; level < levels; level++) {
            if (other[level] + switchCosts[choice] < value[level]) {
              value[level] = other[level] + switchCosts[choice];
              entered[first + level] = (byte) choice;
            }
          }
        }
      }
    }
    return follow(entered);
  }

  /** Neighbouring levels mostly weigh the same, and then the charge is asked for only once. */
  private void pay(
      PricingProblem.Term term, int rise, RowCharge rowCharge, double[] paid, int levels) {
    double[] onLevels = weights.computeIfAbsent(term.weight(), any -> onLevels(term));
    double weight = 0;
    double charge = 0;
    for (int level = 0; level < levels; level++) {
      if (onLevels[level + rise] != weight) {
        weight = onLevels[level + rise];
        charge = term.row() < 0 ? term.price() * weight : rowCharge.charge(term.row(), weight);
      }
      paid[level] += charge;
    }
  }

  private double[] onLevels(PricingProblem.Term term) {
    double[] values = new double[top + 2];
    Arrays.setAll(values, level -> term.at(socs[Math.min(top, level)]));
    return values;
  }

  private byte[] follow(byte[] entered) {
    byte[] plan = new byte[start.steps()];
    for (int step = 0, mode = start.mode(), level = 0; step < plan.length; step++) {
      byte choice = entered[(step * problem.modes() + mode) * socs.length + level];
      mode = problem.choices(mode)[Byte.toUnsignedInt(choice)];
      plan[step] = (byte) mode;
      level += problem.moves(mode) && level < top ? 1 : 0;
    }
    return plan;
  }
}
