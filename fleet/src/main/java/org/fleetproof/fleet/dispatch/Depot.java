package org.fleetproof.fleet.dispatch;

import java.util.List;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Bounds;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.fleet.vehicle.RowSums;
import org.fleetproof.model.discrete.Block;
import org.fleetproof.model.discrete.Stage;
import org.jspecify.annotations.Nullable;

/** The fleet while it is being dispatched: where each vehicle is, and where it is about to go. */
public final class Depot {
  private final Plans schedule;
  private final Arrivals fleet;
  private final RowSums rowSums;
  private final Bounds limits;
  private final Urgency urgency;
  private final double[] socs;
  private int[] present = {};
  private int @Nullable [] byUrgency;
  private int step;

  private Depot(Plans schedule, RowSums rowSums) {
    this.schedule = schedule;
    this.rowSums = rowSums;
    fleet = schedule.arrivals();
    limits = Bounds.limits(rowSums);
    urgency = new Urgency(schedule.model().chain().blocks(), fleet);
    socs = fleet.socs();
  }

  /** Fills an empty schedule and its row sums by a rule, and returns the final charges. */
  public static double[] run(Plans schedule, RowSums rowSums, Rule rule) {
    Depot depot = new Depot(schedule, rowSums);
    for (int vehicle = 0; vehicle < schedule.vehicles(); vehicle++) {
      rowSums.addArrival(depot.fleet, vehicle);
    }
    for (; depot.step < schedule.model().steps(); depot.step++) {
      depot.keepModes();
      rule.decide(depot);
      depot.charge();
    }
    return depot.socs;
  }

  private void keepModes() {
    present = fleet.present(step);
    byUrgency = null;
    for (int vehicle : present) {
      int mode = previous(vehicle);
      schedule.set(vehicle, step, mode);
      enter(vehicle, mode, 1);
    }
  }

  private void charge() {
    for (int vehicle : present) {
      if (block(vehicle).holdsSessions() && cell(vehicle) == block(vehicle).cells() - 1) {
        // A session that is served draws nothing either way, so a switch would be wasted.
        move(vehicle, previous(vehicle));
      }
      socs[vehicle] = after(vehicle, chosen(vehicle));
    }
  }

  /** Sends a vehicle to one of its {@link #choices} for this step. */
  void move(int vehicle, int mode) {
    enter(vehicle, chosen(vehicle), -1);
    enter(vehicle, mode, 1);
    schedule.set(vehicle, step, mode);
  }

  /** How far this step's rows lie outside the bounds, in vehicles. */
  double excess(Bounds bounds) {
    return bounds.excess(rowSums, step);
  }

  /** What a move would add to that. */
  double addedExcess(Bounds bounds, int vehicle, int mode) {
    int left = chosen(vehicle);
    double socLeft = socAfter(vehicle, left);
    double socEntered = socAfter(vehicle, mode);
    double added = 0;
    for (RowSums.Entry entry : rowSums.entries(block(vehicle), step)) {
      double sum = rowSums.sum(entry.row());
      double change =
          entry.weight(mode, socs[vehicle], socEntered)
              - entry.weight(left, socs[vehicle], socLeft);
      added += bounds.excess(entry.row(), sum + change) - bounds.excess(entry.row(), sum);
    }
    return added;
  }

  /** The vehicles that are there in this step, ascending. The array is the depot's own. */
  int[] present() {
    return present;
  }

  boolean isPresent(int vehicle) {
    return fleet.isPresent(vehicle, step);
  }

  /** The same from the most {@linkplain Urgency urgent} to the least. */
  int[] byUrgency() {
    if (byUrgency == null) {
      byUrgency = urgency.sorted(present, socs);
    }
    return byUrgency;
  }

  int step() {
    return step;
  }

  /** The stages of this step. */
  List<Stage> stages() {
    return schedule.model().chain().stagesDuring(step);
  }

  Block block(int vehicle) {
    return fleet.block(vehicle);
  }

  /** The switch that would take a vehicle to a mode in this step, or −1. */
  int arc(int vehicle, int mode) {
    return schedule.routes(block(vehicle)).arc(previous(vehicle), mode);
  }

  Bounds limits() {
    return limits;
  }

  /** The modes that a vehicle may take in this step. */
  int[] choices(int vehicle) {
    return schedule.routes(block(vehicle)).choices(previous(vehicle));
  }

  /** A vehicle's mode as the step begins. */
  int previous(int vehicle) {
    return schedule.mode(vehicle, step - 1);
  }

  /** A vehicle's mode during the step, as decided so far. */
  int chosen(int vehicle) {
    return schedule.mode(vehicle, step);
  }

  boolean isSwitching(int vehicle) {
    return isPresent(vehicle) && chosen(vehicle) != previous(vehicle);
  }

  double soc(int vehicle) {
    return socs[vehicle];
  }

  int cell(int vehicle) {
    return block(vehicle).cellOf(socs[vehicle]);
  }

  /** A vehicle's charge after this step in a mode. */
  double after(int vehicle, int mode) {
    return schedule.after(block(vehicle), mode, socs[vehicle]);
  }

  private void enter(int vehicle, int mode, int count) {
    rowSums.add(block(vehicle), step, mode, socs[vehicle], socAfter(vehicle, mode), count);
  }

  /** {@link #after}, worked out only if a row sees it. */
  private double socAfter(int vehicle, int mode) {
    return rowSums.seesEnd(block(vehicle), step) ? after(vehicle, mode) : Double.NaN;
  }
}
