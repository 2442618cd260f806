package org.fleetproof.model.simulation;

import java.util.Arrays;
import org.fleetproof.fleet.vehicle.Arrivals;
import org.fleetproof.fleet.vehicle.Plans;
import org.fleetproof.model.discrete.FleetModel;

/**
 * Each vehicle's mode in each step, and the charge that follows from it. Vehicles count from 0,
 * group after group; sessions keep their order.
 */
public final class Schedule {
  /** The mode of a vehicle that is not there. */
  public static final int ABSENT = -1;

  private final Plans plans;
  private final Arrivals fleet;

  Schedule(Plans plans) {
    this.plans = plans;
    fleet = plans.arrivals();
  }

  Plans plans() {
    return plans;
  }

  /** The model on the mesh of the simulation. */
  public FleetModel model() {
    return plans.model();
  }

  public int vehicles() {
    return plans.vehicles();
  }

  /** The first step of a vehicle's stay. */
  public int firstStep(int vehicle) {
    return fleet.firstStep(vehicle);
  }

  /** The step at whose beginning it has left. A session may stay for no whole step. */
  public int endStep(int vehicle) {
    return fleet.endStep(vehicle);
  }

  /** A vehicle's position in the scenario's sessions if it has sessions, and else its group's. */
  public int origin(int vehicle) {
    return fleet.origin(vehicle);
  }

  /**
   * The position among the scenario's modes of a vehicle's mode during a step, or {@link #ABSENT};
   * for step −1, of the mode that it arrives in.
   */
  public int mode(int vehicle, int step) {
    boolean absent = step >= endStep(vehicle) || (step >= 0 && step < firstStep(vehicle));
    return absent ? ABSENT : fleet.block(vehicle).scenarioMode(plans.mode(vehicle, step));
  }

  /**
   * A vehicle's charge as each step begins, and last at the end. It is constant outside its stay. A
   * session's is the part of its need that has been delivered.
   */
  public double[] socs(int vehicle) {
    double[] socs = path(vehicle);
    Arrays.setAll(socs, step -> fleet.shownSoc(vehicle, socs[step]));
    return socs;
  }

  /** A vehicle's mean power over each step. */
  public double[] powerKw(int vehicle) {
    double[] socs = path(vehicle);
    double[] kw = new double[model().steps()];
    for (int step = firstStep(vehicle); step < endStep(vehicle); step++) {
      double soc = plans.readAt(vehicle, step, socs[step]);
      kw[step] = fleet.block(vehicle).exactKw().weight(plans.mode(vehicle, step), soc);
      kw[step] = Math.abs(kw[step]) > Replay.NO_POWER ? kw[step] : 0;
    }
    return kw;
  }

  private double[] path(int vehicle) {
    double[] socs = new double[model().steps() + 1];
    socs[0] = fleet.soc(vehicle);
    for (int step = 0; step < model().steps(); step++) {
      boolean present = step >= firstStep(vehicle) && step < endStep(vehicle);
      socs[step + 1] = present ? plans.afterStep(vehicle, step, socs[step]) : socs[step];
    }
    return socs;
  }

  /** Whether a vehicle leaves below its floor, or a session with some of its need unserved. */
  public boolean misses(int vehicle) {
    return plans.misses(vehicle);
  }

  /** What a session needs and does not get; 0 for any other vehicle. */
  public double unservedKwh(int vehicle) {
    return fleet.neededKwh(vehicle, plans.finalSoc(vehicle));
  }

  /** Whether sessions' chargers run at any power up to their rating, and not just on or off. */
  public boolean isAdjustable() {
    return plans.isAdjustable();
  }
}
