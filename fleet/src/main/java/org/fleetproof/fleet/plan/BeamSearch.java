package org.fleetproof.fleet.plan;

/**
 * A beam search for one vehicle's plan on its exact charge, guided by a {@link CostToGo}. At the
 * guide's own prices a beam of one path finds the best plan; other charges need a wider one.
 */
final class BeamSearch {
  /** Paths in one mode whose charges differ by less than this are the same from there on. */
  private static final double SAME_CHARGE = 1e-10;

  private final int width;
  private final int[][] modes;
  private final int[][] parents;
  private final double[][] socs;
  private final double[][] costs;

  /** Cost so far and cost to go of the paths that are kept for the next step, the best first. */
  private final double[] outlooks;

  private int kept;

  BeamSearch(int mostSteps, int width) {
    this.width = width;
    modes = new int[mostSteps + 1][width];
    parents = new int[mostSteps + 1][width];
    socs = new double[mostSteps + 1][width];
    costs = new double[mostSteps + 1][width];
    outlooks = new double[width];
  }

  /** The mode in each step of the vehicle's stay. */
  byte[] best(InitialState start, CostToGo guide, RowCharge rowCharge) {
    int first = start.step();
    modes[first][0] = start.mode();
    socs[first][0] = start.soc();
    costs[first][0] = 0;
    kept = 1;
    for (int step = first; step < start.problem().steps(); step++) {
      int paths = kept;
      kept = 0;
      for (int path = 0; path < paths; path++) {
        extend(start.problem(), step, path, guide, rowCharge);
      }
    }
    byte[] plan = new byte[start.steps()];
    for (int step = first + plan.length, path = 0; step > first; path = parents[step--][path]) {
      plan[step - first - 1] = (byte) modes[step][path];
    }
    return plan;
  }

  private void extend(
      PricingProblem problem, int step, int path, CostToGo guide, RowCharge rowCharge) {
    double soc = socs[step][path];
    int[] choices = problem.choices(modes[step][path]);
    double[] switchCosts = problem.switchCosts(step, modes[step][path]);
    for (int choice = 0; choice < choices.length; choice++) {
      int mode = choices[choice];
      double after = problem.after(mode, soc);
      double cost = costs[step][path] + switchCosts[choice];
      for (PricingProblem.Term term : problem.terms(step, mode)) {
        double weight = term.at(term.atEnd() ? after : soc);
        if (weight != 0) {
          cost += term.row() < 0 ? term.price() * weight : rowCharge.charge(term.row(), weight);
        }
      }
      offer(step + 1, path, mode, after, cost, cost + guide.at(step + 1, mode, after));
    }
  }

  /** Puts a path in its place in the beam, at the expense of its twin or else of the worst. */
  private void offer(int step, int parent, int mode, double soc, double cost, double outlook) {
    if (kept == width && outlook >= outlooks[width - 1]) {
      return;
    }
    int place = 0;
    while (place < kept
        && !(modes[step][place] == mode && Math.abs(socs[step][place] - soc) < SAME_CHARGE)) {
      place++;
    }
    if (place < kept && outlook >= outlooks[place]) {
      return;
    }
    if (place == kept) {
      place = kept < width ? kept++ : width - 1;
    }
    for (; place > 0 && outlook < outlooks[place - 1]; place--) {
      put(
          step,
          place,
          parents[step][place - 1],
          modes[step][place - 1],
          socs[step][place - 1],
          costs[step][place - 1]);
      outlooks[place] = outlooks[place - 1];
    }
    put(step, place, parent, mode, soc, cost);
    outlooks[place] = outlook;
  }

  private void put(int step, int place, int parent, int mode, double soc, double cost) {
    parents[step][place] = parent;
    modes[step][place] = mode;
    socs[step][place] = soc;
    costs[step][place] = cost;
  }
}
