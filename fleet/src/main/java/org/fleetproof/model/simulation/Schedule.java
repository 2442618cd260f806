package org.fleetproof.model.simulation;

import java.util.List;
import org.fleetproof.fleet.plan.TimeBudget;
import org.fleetproof.model.discrete.FleetModel;
import org.fleetproof.model.sessions.PowerSchedule.Draw;

/**
 * What each vehicle does, and the charge that follows from it. Vehicles count from 0, group after
 * group; sessions keep their order.
 */
public abstract sealed class Schedule permits ModeSchedule, SessionSchedule {
  /** The mode of a vehicle that is not there. */
  public static final int ABSENT = -1;

  Schedule() {}

  abstract Roster roster();

  /** Replays it, and holds it against the bound that a search would give it. */
  abstract JudgedSchedule judge(TimeBudget budget, boolean excusing);

  /** The model on the mesh of the simulation. Sessions that were copied have one of their own. */
  public abstract FleetModel model();

  public abstract int vehicles();

  /** What people call a vehicle. Without a name, that is its number from 1. */
  public abstract String id(int vehicle);

  /** The first step in which a vehicle is there. */
  public abstract int firstStep(int vehicle);

  /** The step at whose beginning it has left. */
  public abstract int endStep(int vehicle);

  /** A vehicle's position in its model's sessions if that has sessions, and else its group's. */
  public abstract int origin(int vehicle);

  /**
   * The position among the scenario's modes of a vehicle's mode during a step, or {@link #ABSENT};
   * for step −1, of the mode that it arrives in. A session is in mode 1 if it draws power, and else
   * in 0.
   */
  public abstract int mode(int vehicle, int step);

  /**
   * A vehicle's charge as each step begins, and last at the end. It is constant outside its stay. A
   * session's is the part of its need that has been delivered.
   */
  public abstract double[] socs(int vehicle);

  /** A vehicle's mean power over each step. */
  public abstract double[] powerKw(int vehicle);

  /** The times in which it draws power, or feeds it back, in their order. */
  public abstract List<Draw> draws(int vehicle);

  /** Whether a vehicle leaves below its floor, or a session with some of its need unserved. */
  public abstract boolean misses(int vehicle);

  /** What a session needs and does not get; 0 for any other vehicle. */
  public double unservedKwh(int vehicle) {
    return 0;
  }

  /** Whether sessions' chargers can be turned down, and are not just on or off. */
  public boolean isAdjustable() {
    return false;
  }

  /** The headings of its table, which is the schedule file. */
  public abstract List<String> columns();

  /** A vehicle's rows of that table. A cell is a text, a number or a time. */
  public abstract List<List<Object>> rows(int vehicle);
}
