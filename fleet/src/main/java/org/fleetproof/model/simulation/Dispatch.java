package org.fleetproof.model.simulation;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fleetproof.model.InputException;
import org.fleetproof.model.discrete.FleetModel;

/** A rule that tells each vehicle what to do. */
public enum Dispatch {
  /** The policy, with rounding remainders carried on and misses repaired. */
  BALANCED("balanced"),
  /** The policy as section V of the paper applies it. */
  PAPER("paper"),
  /** A yardstick: every vehicle charges at once until it has enough, whatever the limits. */
  ON_ARRIVAL("on-arrival"),
  /** A yardstick: the room within the limits goes to those with the least time to spare. */
  LEAST_LAXITY("least-laxity");

  private final String label;

  Dispatch(String label) {
    this.label = label;
  }

  /** The name on the command line and in files. */
  public String label() {
    return label;
  }

  /**
   * The dispatch with this label.
   *
   * @throws InputException if there is none
   */
  public static Dispatch named(String label) {
    for (Dispatch dispatch : values()) {
      if (dispatch.label.equalsIgnoreCase(label)) {
        return dispatch;
      }
    }
    String known = Stream.of(values()).map(Dispatch::label).collect(Collectors.joining(", "));
    throw new InputException("There is no dispatch \"" + label + "\". Choose from " + known + ".");
  }

  /** Those that a model's vehicles can follow. Sessions have no policy. */
  public static List<Dispatch> supportedBy(FleetModel model) {
    return Roster.dispatches(model);
  }

  /** The one that a model is simulated under unless another is asked for. */
  public static Dispatch defaultFor(FleetModel model) {
    return supportedBy(model).get(0);
  }

  /** Whether it applies a solver's policy, and so needs one. */
  public boolean followsPolicy() {
    return this == BALANCED || this == PAPER;
  }
}
