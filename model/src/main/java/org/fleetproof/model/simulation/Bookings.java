package org.fleetproof.model.simulation;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.fleetproof.model.discrete.Limit;

/** A finished schedule with its ledger, in which one vehicle at a time can be given a new plan. */
final class Bookings {
  private final Schedule schedule;
  private final Ledger ledger;
  private final Bounds limits;
  private final double[] finalSocs;
  private final int steps;

  Bookings(Schedule schedule, Ledger ledger, double[] finalSocs) {
    this.schedule = schedule;
    this.ledger = ledger;
    this.finalSocs = finalSocs;
    limits = Bounds.limits(ledger);
    steps = schedule.model().steps();
  }

  Schedule schedule() {
    return schedule;
  }

  Ledger ledger() {
    return ledger;
  }

  Bounds limits() {
    return limits;
  }

  double finalSoc(int vehicle) {
    return finalSocs[vehicle];
  }

  boolean misses(int vehicle) {
    return schedule.isBelowFloor(finalSocs[vehicle]);
  }

  int missed() {
    return (int) Arrays.stream(finalSocs).filter(schedule::isBelowFloor).count();
  }

  /** A vehicle's mode in each step. */
  int[] plan(int vehicle) {
    int[] plan = new int[steps];
    Arrays.setAll(plan, step -> schedule.mode(vehicle, step));
    return plan;
  }

  /** Gives a vehicle a plan, whatever that does to the limits. */
  void book(int vehicle, int[] plan) {
    enter(vehicle, -1);
    for (int step = 0; step < steps; step++) {
      schedule.set(vehicle, step, plan[step]);
    }
    enter(vehicle, 1);
  }

  /** Enters a vehicle's plan in the ledger, or with −1 takes it out. */
  void enter(int vehicle, int count) {
    double soc = schedule.arrivals().soc(vehicle);
    for (int step = 0; step < steps; step++) {
      int mode = schedule.mode(vehicle, step);
      double after = schedule.after(mode, soc);
      ledger.add(ledger.readingOf(step), mode, ledger.socRead(soc, after), count);
      soc = after;
    }
    if (!ledger.readsArrivals()) {
      ledger.add(steps, schedule.mode(vehicle, steps - 1), soc, count);
    }
    finalSocs[vehicle] = soc;
  }

  /** How far the rows that a step decides lie outside the limits, in vehicles. */
  double excess(int step) {
    return limits.excess(ledger, ledger.readingOf(step));
  }

  double excess() {
    double total = 0;
    for (int step = 0; step < steps; step++) {
      total += excess(step);
    }
    return total;
  }

  /** The limits that some step breaks. */
  Set<Limit> brokenLimits() {
    Set<Limit> broken = new LinkedHashSet<>();
    for (int step = 0; step < steps; step++) {
      for (int row : ledger.rowsAt(ledger.readingOf(step))) {
        if (limits.excess(row, ledger.sum(row)) > 0) {
          broken.add(ledger.row(row).limit(limits.isAbove(row, ledger.sum(row))));
        }
      }
    }
    return broken;
  }

  /** Whether another mode for this vehicle, in a step that breaks a limit, would break it less. */
  boolean couldRelieve(int vehicle, int[] brokenSteps) {
    double soc = schedule.arrivals().soc(vehicle);
    int reached = 0;
    for (int step : brokenSteps) {
      for (; reached < step; reached++) {
        soc = schedule.after(schedule.mode(vehicle, reached), soc);
      }
      for (int mode = 0; mode < schedule.model().modes(); mode++) {
        if (relieves(step, soc, schedule.mode(vehicle, step), mode)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean relieves(int step, double soc, int left, int entered) {
    for (int row : ledger.rowsAt(ledger.readingOf(step))) {
      double change = ledger.weight(row, entered, soc) - ledger.weight(row, left, soc);
      if (limits.excess(row, ledger.sum(row) + change) < limits.excess(row, ledger.sum(row))) {
        return true;
      }
    }
    return false;
  }
}
