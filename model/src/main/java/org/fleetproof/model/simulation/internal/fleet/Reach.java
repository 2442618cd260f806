package org.fleetproof.model.simulation.internal.fleet;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** Which vehicles could reach the floor with the site to themselves. */
public final class Reach {
  private final Plans schedule;
  private final Routes routes;
  private final double[] leastSoc;

  public Reach(Plans schedule) {
    this.schedule = schedule;
    routes = new Routes(schedule.model());
    leastSoc = new double[schedule.model().modes()];
    Arrays.setAll(leastSoc, mode -> least(soc -> !schedule.isBelowFloor(most(mode, soc))));
  }

  public boolean reaches(int vehicle) {
    return schedule.arrivals().soc(vehicle) >= leastSoc[schedule.arrivals().mode(vehicle)];
  }

  /** The least charge that is enough, given that more is never worse; +∞ if none is. */
  public static double least(DoublePredicate isEnough) {
    if (isEnough.test(0)) {
      return 0;
    }
    if (!isEnough.test(1)) {
      return Double.POSITIVE_INFINITY;
    }
    double low = 0;
    double high = 1;
    while (high - low > 1e-13) {
      double middle = (low + high) / 2;
      if (isEnough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** The highest final charge by permitted switches. Paths in one mode never cross. */
  private double most(int startMode, double startSoc) {
    double[] most = new double[leastSoc.length];
    Arrays.fill(most, -1);
    most[startMode] = startSoc;
    for (int step = 0; step < schedule.model().steps(); step++) {
      double[] next = new double[most.length];
      Arrays.fill(next, -1);
      for (int from = 0; from < most.length; from++) {
        for (int to : routes.choices(from)) {
          next[to] = most[from] < 0 ? next[to] : Math.max(next[to], schedule.after(to, most[from]));
        }
      }
      most = next;
    }
    return Arrays.stream(most).max().orElse(0);
  }
}
