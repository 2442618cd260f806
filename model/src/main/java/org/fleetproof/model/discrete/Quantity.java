package org.fleetproof.model.discrete;

import org.fleetproof.internal.text.Numbers;

/** What a coupling row measures: its name, its unit, and the words for its limits. */
public interface Quantity {
  /** A charge this near to the floor is on it: eight steps of 0.05 must make 0.4. */
  double ON_FLOOR = 1e-9;

  CouplingRow.Kind kind();

  /** If the sum is a head count, what a vehicle that counts weighs; otherwise 0. */
  default double head() {
    return 0;
  }

  /** Tells it from the others of its kind: a mode, a state, a group, or a cost's position. */
  default int index() {
    return 0;
  }

  /** The largest size that it can have. */
  default double range() {
    return 1;
  }

  /** The name of its row in the matrix. */
  String matrixName(int step);

  /** One of its limits, as a user knows it. */
  default String limitName(boolean upper) {
    return "the range of " + matrixName(0);
  }

  /** A change of its value, in the user's unit. */
  default String amount(double change) {
    return Numbers.rough(change);
  }

  /** Says that it lies so far beyond a limit at a time. */
  default String breach(boolean upper, double excess, String time) {
    return limitName(upper) + " is broken by " + amount(excess) + " at " + time;
  }

  /** Says that a limit must give way by so much. */
  default String slack(boolean upper, double slack) {
    String way = upper ? "rise" : "fall";
    return limitName(upper) + " would have to " + way + " by at least " + amount(slack);
  }
}
