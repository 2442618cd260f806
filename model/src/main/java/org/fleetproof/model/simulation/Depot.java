package org.fleetproof.model.simulation;

import java.util.Arrays;

/** The fleet while it is being dispatched: where each vehicle is, and where it is about to go. */
final class Depot {
  /** Charges are ordered to a sixteenth of a cell, which a counting sort does in linear time. */
  private static final int BINS_PER_CELL = 16;

  private final Schedule schedule;
  private final Ledger ledger;
  private final Routes routes;
  private final Bounds limits;
  private final double[] socs;
  private final int[] bySoc;
  private final int[] binStarts;
  private int step;
  private int sortedAt = -1;

  private Depot(Schedule schedule, Ledger ledger) {
    this.schedule = schedule;
    this.ledger = ledger;
    routes = new Routes(schedule.model());
    limits = Bounds.limits(ledger);
    socs = schedule.arrivals().socs();
    bySoc = new int[socs.length];
    binStarts = new int[schedule.model().cells() * BINS_PER_CELL + 2];
  }

  /** Fills an empty schedule and its ledger by a rule, and returns the final charges. */
  static double[] run(Schedule schedule, Ledger ledger, Rule rule) {
    Depot depot = new Depot(schedule, ledger);
    int steps = schedule.model().steps();
    if (ledger.readsArrivals()) {
      depot.enterAsTheyAre(0);
    }
    for (; depot.step < steps; depot.step++) {
      depot.keepModes();
      rule.decide(depot);
      depot.charge();
    }
    if (!ledger.readsArrivals()) {
      depot.enterAsTheyAre(steps);
    }
    return depot.socs;
  }

  private void enterAsTheyAre(int reading) {
    for (int vehicle = 0; vehicle < socs.length; vehicle++) {
      ledger.add(reading, previous(vehicle), socs[vehicle], 1);
    }
  }

  private void keepModes() {
    for (int vehicle = 0; vehicle < socs.length; vehicle++) {
      int mode = previous(vehicle);
      schedule.set(vehicle, step, mode);
      ledger.add(reading(), mode, socRead(vehicle, mode), 1);
    }
  }

  private void charge() {
    for (int vehicle = 0; vehicle < socs.length; vehicle++) {
      socs[vehicle] = after(vehicle, chosen(vehicle));
    }
  }

  /** Sends a vehicle to one of its {@link #choices} for this step. */
  void move(int vehicle, int mode) {
    int left = chosen(vehicle);
    ledger.add(reading(), left, socRead(vehicle, left), -1);
    ledger.add(reading(), mode, socRead(vehicle, mode), 1);
    schedule.set(vehicle, step, mode);
  }

  /** How far this step's rows lie outside the bounds, in vehicles. */
  double excess(Bounds bounds) {
    return bounds.excess(ledger, reading());
  }

  /** What the excess would be after a move. */
  double excessAfter(Bounds bounds, int vehicle, int mode) {
    int left = chosen(vehicle);
    double socLeft = socRead(vehicle, left);
    double socEntered = socRead(vehicle, mode);
    double total = 0;
    for (int row : ledger.rowsAt(reading())) {
      double change = ledger.weight(row, mode, socEntered) - ledger.weight(row, left, socLeft);
      total += bounds.excess(row, ledger.sum(row) + change);
    }
    return total;
  }

  /** The vehicles from the emptiest to the fullest. The array is the depot's own. */
  int[] bySoc() {
    if (sortedAt != step) {
      sortedAt = step;
      int bins = binStarts.length - 2;
      Arrays.fill(binStarts, 0);
      for (double soc : socs) {
        binStarts[(int) (soc * bins) + 1]++;
      }
      for (int bin = 1; bin < binStarts.length; bin++) {
        binStarts[bin] += binStarts[bin - 1];
      }
      for (int vehicle = 0; vehicle < socs.length; vehicle++) {
        bySoc[binStarts[(int) (socs[vehicle] * bins)]++] = vehicle;
      }
    }
    return bySoc;
  }

  /** Counts the vehicles in each state as the step begins. */
  void count(int[] perState) {
    Arrays.fill(perState, 0);
    int cells = schedule.model().cells();
    for (int vehicle = 0; vehicle < socs.length; vehicle++) {
      perState[previous(vehicle) * cells + cell(vehicle)]++;
    }
  }

  int step() {
    return step;
  }

  int vehicles() {
    return socs.length;
  }

  Routes routes() {
    return routes;
  }

  Bounds limits() {
    return limits;
  }

  /** The modes that a vehicle may take in this step. */
  int[] choices(int vehicle) {
    return routes.choices(previous(vehicle));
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
    return chosen(vehicle) != previous(vehicle);
  }

  double soc(int vehicle) {
    return socs[vehicle];
  }

  int cell(int vehicle) {
    return schedule.model().grid().cellOf(socs[vehicle]);
  }

  /** A vehicle's charge after this step in a mode. */
  double after(int vehicle, int mode) {
    return schedule.after(mode, socs[vehicle]);
  }

  private int reading() {
    return ledger.readingOf(step);
  }

  private double socRead(int vehicle, int mode) {
    return ledger.readsArrivals() ? after(vehicle, mode) : socs[vehicle];
  }
}
