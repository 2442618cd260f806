package org.fleetproof.model.discrete;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fleetproof.model.InputException;
import org.fleetproof.model.scenario.Group;
import org.fleetproof.model.scenario.Scenario;

/**
 * A group placed on the grid, from which a {@link Block} is made.
 *
 * @param grid the model's steps, with its own cells
 * @param share its part of all vehicles
 * @param inflow by step, the share of all vehicles that arrives in each state
 * @param fixedCost what each of its vehicles pays on average, whatever the policy
 */
record Population(
    Group group,
    Grid grid,
    int firstStep,
    int endStep,
    double share,
    Map<Integer, Weights> inflow,
    double fixedCost) {

  /**
   * The scenario's groups, with its steps and their cells multiplied by a factor. Each gets its
   * part of so many vehicles, to the nearest whole one and at least one.
   */
  static List<Population> ofGroups(Scenario scenario, int caseSteps, int refine, int vehicles) {
    int groups = scenario.groups().size();
    if (vehicles < groups) {
      throw new InputException(
          "vehicles is %d, but the case has %d groups. Give at least one vehicle for each."
              .formatted(vehicles, groups));
    }
    List<Population> populations = new ArrayList<>();
    double stated = 0;
    long given = 0;
    for (Group group : scenario.groups()) {
      stated += group.fleet().vehicles();
      long due = Math.round(stated / scenario.vehicles() * vehicles);
      long count =
          Math.max(1, Math.min(due, vehicles - (groups - populations.size() - 1L)) - given);
      given += count;
      int cells = scenario.cellsOf(group) * refine;
      Grid grid = new Grid(scenario.horizonHours(), caseSteps * refine, cells);
      int first = refine * (int) nearestStep(scenario, group.arriveHour(), caseSteps);
      int end = refine * (int) nearestStep(scenario, leaveHour(scenario, group), caseSteps);
      double share = (double) count / vehicles;
      Weights inflow = Weights.of(grid.spread(group.fleet().initial(), group)).times(share);
      populations.add(new Population(group, grid, first, end, share, Map.of(first, inflow), 0));
    }
    return populations;
  }

  /** The number of steps that a group stays, out of so many. */
  static double stay(Scenario scenario, Group group, double steps) {
    return nearestStep(scenario, leaveHour(scenario, group), steps)
        - nearestStep(scenario, group.arriveHour(), steps);
  }

  private static double leaveHour(Scenario scenario, Group group) {
    return group.leaveHour().orElse(scenario.horizonHours());
  }

  private static double nearestStep(Scenario scenario, double hour, double steps) {
    return Math.rint(hour / scenario.horizonHours() * steps);
  }
}
