package org.fleetproof.fleet.plan;

import java.util.Arrays;

/** Drives vehicles through a plan, to make its {@link PlanColumn}. */
final class ColumnBuilder {
  private final double[] sums;

  /** The rows that the column in the making has met. */
  private final int[] rows;

  private final boolean[] met;
  private int count;

  ColumnBuilder(int rowCount) {
    sums = new double[rowCount];
    rows = new int[rowCount];
    met = new boolean[rowCount];
  }

  /** The column of the mean of a vehicle and one that is fuller, or just as full. */
  PlanColumn column(byte[] plan, InitialState start, double highSoc) {
    count = 0;
    double cost =
        start.soc() == highSoc
            ? drive(plan, start, 1)
            : drive(plan, start, 0.5) + drive(plan, start.withSoc(highSoc), 0.5);
    int[] ascending = Arrays.copyOf(rows, count);
    Arrays.sort(ascending);
    double[] weights = new double[count];
    for (int i = 0; i < count; i++) {
      weights[i] = sums[ascending[i]];
      sums[ascending[i]] = 0;
      met[ascending[i]] = false;
    }
    return new PlanColumn(plan, cost, ascending, weights);
  }

  /** Adds so many vehicles with one arrival and plan to the sums, and returns what they cost. */
  private double drive(byte[] plan, InitialState start, double vehicles) {
    PricingProblem problem = start.problem();
    int mode = start.mode();
    double soc = start.soc();
    double cost = 0;
    for (PricingProblem.Term term : problem.terms(start.step() - 1, mode)) {
      cost += term.atEnd() ? read(term, soc, vehicles) : 0;
    }
    for (int step = start.step(); step < problem.steps(); step++) {
      int entered = Byte.toUnsignedInt(plan[step - start.step()]);
      for (int choice = 1; entered != mode; choice++) {
        if (problem.choices(mode)[choice] == entered) {
          cost += problem.switchCosts(step, mode)[choice];
          mode = entered;
        }
      }
      double after = problem.after(mode, soc);
      for (PricingProblem.Term term : problem.terms(step, mode)) {
        cost += read(term, term.atEnd() ? after : soc, vehicles);
      }
      soc = after;
    }
    return vehicles * cost;
  }

  /** Adds to the term's row, or else returns what one vehicle pays for it. */
  private double read(PricingProblem.Term term, double soc, double vehicles) {
    double weight = term.at(soc);
    int row = term.row();
    if (row < 0 || weight == 0) {
      return term.price() * weight;
    }
    if (!met[row]) {
      met[row] = true;
      rows[count++] = row;
    }
    sums[row] += vehicles * weight;
    return 0;
  }
}
