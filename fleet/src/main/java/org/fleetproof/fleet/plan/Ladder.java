package org.fleetproof.fleet.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The best plan of a vehicle whose charge moves in one mode only, at any tariff. Its charge then
 * follows from the number of steps spent in that mode, its <em>rung</em>, so a backward pass over
 * the rungs is exact.
 */
final class Ladder {
  private final Start start;
  private final Course course;
  private final double[] socs;
  private final int top;

  /** Each weight on each rung; the top rung comes twice, as a step from it leads back to it. */
  private final Map<Piecewise, double[]> weights = new HashMap<>(4);

  Ladder(Start start) {
    this.start = start;
    course = start.course();
    socs = course.climb(start.soc(), start.steps());
    top = socs.length - 1;
  }

  /** The mode in each step of the stay. */
  byte[] best(PlanSearch.Tariff tariff) {
    int modes = course.modes();
    double[][] values = new double[modes][top + 2];
    double[][] staying = new double[modes][top + 1];
    byte[] entered = new byte[start.steps() * modes * socs.length];
    for (int step = start.steps() - 1; step >= 0; step--) {
      int rungs = 1 + Math.min(top, step);
      for (int mode = 0; mode < modes; mode++) {
        int rise = course.moves(mode) ? 1 : 0;
        values[mode][top + 1] = values[mode][top];
        System.arraycopy(values[mode], rise, staying[mode], 0, rungs);
        for (Course.Term term : course.terms(start.step() + step, mode)) {
          pay(term, term.atEnd() ? rise : 0, tariff, staying[mode], rungs);
        }
      }
      for (int mode = 0; mode < modes; mode++) {
        int[] choices = course.choices(mode);
        double[] switchCosts = course.switchCosts(start.step() + step, mode);
        double[] value = values[mode];
        int first = (step * modes + mode) * socs.length;
        System.arraycopy(staying[mode], 0, value, 0, rungs);
        for (int choice = 1; choice < choices.length; choice++) {
          double[] other = staying[choices[choice]];
          for (int rung = 0; rung < rungs; rung++) {
            if (other[rung] + switchCosts[choice] < value[rung]) {
              value[rung] = other[rung] + switchCosts[choice];
              entered[first + rung] = (byte) choice;
            }
          }
        }
      }
    }
    return follow(entered);
  }

  /** Neighbouring rungs mostly weigh the same, and then the tariff is asked only once. */
  private void pay(Course.Term term, int rise, PlanSearch.Tariff tariff, double[] paid, int rungs) {
    double[] onRungs = weights.computeIfAbsent(term.weight(), any -> onRungs(term));
    double weight = 0;
    double charge = 0;
    for (int rung = 0; rung < rungs; rung++) {
      if (onRungs[rung + rise] != weight) {
        weight = onRungs[rung + rise];
        charge = term.row() < 0 ? term.price() * weight : tariff.charge(term.row(), weight);
      }
      paid[rung] += charge;
    }
  }

  private double[] onRungs(Course.Term term) {
    double[] values = new double[top + 2];
    Arrays.setAll(values, rung -> term.at(socs[Math.min(top, rung)]));
    return values;
  }

  private byte[] follow(byte[] entered) {
    byte[] plan = new byte[start.steps()];
    for (int step = 0, mode = start.mode(), rung = 0; step < plan.length; step++) {
      byte choice = entered[(step * course.modes() + mode) * socs.length + rung];
      mode = course.choices(mode)[Byte.toUnsignedInt(choice)];
      plan[step] = (byte) mode;
      rung += course.moves(mode) && rung < top ? 1 : 0;
    }
    return plan;
  }
}
