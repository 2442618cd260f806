package org.fleetproof.fleet.vehicle;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Limit;

/**
 * A finished schedule with its row sums, in which one vehicle at a time can be given a new plan.
 */
public final class WorkingSchedule {
  private final Plans schedule;
  private final RowSums rowSums;
  private final Bounds limits;
  private final double[] finalSocs;
  private final int steps;

  public WorkingSchedule(Plans schedule, RowSums rowSums, double[] finalSocs) {
    this.schedule = schedule;
    this.rowSums = rowSums;
    this.finalSocs = finalSocs;
    limits = Bounds.limits(rowSums);
    steps = schedule.model().steps();
  }

  /** Sums up a finished schedule. */
  public static WorkingSchedule of(Plans schedule) {
    int vehicles = schedule.vehicles();
    WorkingSchedule working =
        new WorkingSchedule(
            schedule, new RowSums(schedule.model(), vehicles), new double[vehicles]);
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      working.enter(vehicle, 1);
    }
    return working;
  }

  public Plans schedule() {
    return schedule;
  }

  public RowSums rowSums() {
    return rowSums;
  }

  public Bounds limits() {
    return limits;
  }

  public double finalSoc(int vehicle) {
    return finalSocs[vehicle];
  }

  public boolean misses(int vehicle) {
    return schedule.misses(vehicle, finalSocs[vehicle]);
  }

  public int missed() {
    return (int) IntStream.range(0, finalSocs.length).filter(this::misses).count();
  }

  /** Gives a vehicle a plan, whatever that does to the limits. */
  public void assign(int vehicle, byte[] plan) {
    enter(vehicle, -1);
    schedule.assign(vehicle, plan);
    enter(vehicle, 1);
  }

  /** Enters a vehicle's plan in the row sums, or with −1 takes it out. */
  public void enter(int vehicle, int count) {
    Block block = schedule.arrivals().block(vehicle);
    double soc = schedule.arrivals().soc(vehicle);
    for (int step = schedule.arrivals().firstStep(vehicle); step < block.endStep(); step++) {
      int mode = schedule.mode(vehicle, step);
      double after = schedule.after(block, mode, soc);
      rowSums.add(block, step, mode, soc, after, count);
      soc = after;
    }
    finalSocs[vehicle] = soc;
  }

  /** How far the rows of a vehicle's stay lie outside the limits, in vehicles. */
  public double excessDuring(int vehicle) {
    double total = 0;
    for (int step = schedule.arrivals().firstStep(vehicle);
        step < schedule.arrivals().endStep(vehicle);
        step++) {
      total += excess(step);
    }
    return total;
  }

  /** How far the rows that a step decides lie outside the limits, in vehicles. */
  public double excess(int step) {
    return limits.excess(rowSums, step);
  }

  public double excess() {
    double total = 0;
    for (int step = 0; step < steps; step++) {
      total += excess(step);
    }
    return total;
  }

  /** The limits that some step breaks. */
  public Set<Limit> brokenLimits() {
    Set<Limit> broken = new LinkedHashSet<>();
    for (int step = 0; step < steps; step++) {
      for (int row : rowSums.decidedBy(step)) {
        if (limits.excess(row, rowSums.sum(row)) > 0) {
          broken.add(
              new Limit(
                  rowSums.quantity(row).kind(),
                  rowSums.quantity(row).index(),
                  limits.isAbove(row, rowSums.sum(row))));
        }
      }
    }
    return broken;
  }

  /** Whether another mode for this vehicle, in a step that breaks a limit, would break it less. */
  public boolean couldRelieve(int vehicle, int[] brokenSteps) {
    Arrivals fleet = schedule.arrivals();
    Block block = fleet.block(vehicle);
    double soc = fleet.soc(vehicle);
    int reached = fleet.firstStep(vehicle);
    for (int step : brokenSteps) {
      if (fleet.isPresent(vehicle, step)) {
        for (; reached < step; reached++) {
          soc = schedule.afterStep(vehicle, reached, soc);
        }
        for (int mode = 0; mode < block.modes(); mode++) {
          if (relieves(rowSums.entries(block, step), soc, schedule.mode(vehicle, step), mode)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean relieves(RowSums.Entry[] entries, double soc, int left, int entered) {
    for (RowSums.Entry entry : entries) {
      int row = entry.row();
      double change = entry.weight(entered, soc, soc) - entry.weight(left, soc, soc);
      if (limits.excess(row, rowSums.sum(row) + change) < limits.excess(row, rowSums.sum(row))) {
        return true;
      }
    }
    return false;
  }
}
