package org.fleetproof.fleet.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.fleetproof.fleet.vehicle.Arrivals;

/** Vehicles that arrive alike with nearly one charge, and so choose among the same plans. */
final class Cohort {
  /** Where vehicles arrive in many ways, cohorts grow wider until there are no more than this. */
  private static final int MOST = 20_000;

  final InitialState emptiest;

  /** The vehicles that have no plan for good yet, from the emptiest to the fullest. */
  final int[] members;

  private final double highSoc;

  /** Their amounts add up to the number of members, once there is one. */
  final List<PlanColumn> columns = new ArrayList<>();

  Cohort(FleetProblem problem, int[] members) {
    this.members = members;
    DoubleSummaryStatistics socs =
        IntStream.of(members).mapToDouble(problem.fleet::soc).summaryStatistics();
    emptiest = problem.start(members[0]).withSoc(socs.getMin());
    highSoc = socs.getMax();
  }

  /** About so many cohorts, none of them large or wide; in a small fleet, one for each vehicle. */
  static List<Cohort> of(FleetProblem problem, int wanted) {
    Arrivals fleet = problem.fleet;
    int[] sorted = fleet.sortedByKindAndSoc(IntStream.range(0, fleet.count()));
    int largest = 1 + (sorted.length - 1) / wanted;
    int[] ends = ends(fleet, sorted, largest, 1.0 / wanted);
    for (double width = 2.0 / wanted; ends.length > MOST && width < 2; width *= 2) {
      ends = ends(fleet, sorted, largest, width);
    }
    List<Cohort> cohorts = new ArrayList<>();
    for (int i = 0; i < ends.length; i++) {
      cohorts.add(
          new Cohort(problem, Arrays.copyOfRange(sorted, i == 0 ? 0 : ends[i - 1], ends[i])));
    }
    return cohorts;
  }

  private static int[] ends(Arrivals fleet, int[] sorted, int largest, double width) {
    IntStream.Builder ends = IntStream.builder();
    for (int first = 0, end = 1; end <= sorted.length; end++) {
      if (end == sorted.length
          || end - first == largest
          || !fleet.areAlike(sorted[end], sorted[first])
          || fleet.soc(sorted[end]) - fleet.soc(sorted[first]) > width) {
        ends.add(end);
        first = end;
      }
    }
    return ends.build().toArray();
  }

  int size() {
    return members.length;
  }

  /** The column of a plan, which is added if it is new. */
  PlanColumn columnOf(byte[] plan, ColumnBuilder builder) {
    for (PlanColumn column : columns) {
      if (Arrays.equals(column.plan, plan)) {
        return column;
      }
    }
    PlanColumn column = builder.column(plan, emptiest, highSoc);
    columns.add(column);
    return column;
  }

  /** The least that one of its columns costs at these prices; +∞ if it has none. */
  double cheapest(double[] prices) {
    double least = Double.POSITIVE_INFINITY;
    for (PlanColumn column : columns) {
      least = Math.min(least, column.costAt(prices));
    }
    return least;
  }

  /** Ends a round, and drops the columns that nobody has followed for so many. */
  void dropIdle(int rounds) {
    columns.forEach(column -> column.idleRounds = column.amount > 0 ? 0 : column.idleRounds + 1);
    columns.removeIf(column -> column.idleRounds > rounds);
  }

  /** The column that most follow. */
  PlanColumn favourite() {
    PlanColumn most = columns.get(0);
    for (PlanColumn column : columns) {
      most = column.amount > most.amount ? column : most;
    }
    return most;
  }
}
