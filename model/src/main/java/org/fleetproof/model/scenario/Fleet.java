package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.fleetproof.model.InputException;

/** The vehicles at the start: a number spread over bands, or a list of their exact charges. */
public final class Fleet implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int vehicles;
  private final List<Band> bands;
  private final boolean listed;
  private final List<String> ids;

  private Fleet(int vehicles, List<Band> bands, boolean listed, List<String> ids) {
    this.vehicles = vehicles;
    this.bands = List.copyOf(bands);
    this.listed = listed;
    this.ids = List.copyOf(ids);
  }

  /** A fleet spread over bands whose shares add up to 1. */
  public static Fleet of(int vehicles, List<Band> initial) {
    return new Fleet(vehicles, initial, false, List.of());
  }

  /** One vehicle for each state of charge, all in one mode. */
  public static Fleet listed(String mode, double[] socs) {
    return listed(mode, socs, List.of());
  }

  /** The same with a name for each vehicle, or for none. */
  public static Fleet listed(String mode, double[] socs, List<String> ids) {
    if (!ids.isEmpty() && ids.size() != socs.length) {
      throw new InputException(
          "the fleet has %d ids for %d vehicles. Give one for each."
              .formatted(ids.size(), socs.length));
    }
    List<Band> bands =
        Arrays.stream(socs).mapToObj(soc -> new Band(mode, soc, soc, 1.0 / socs.length)).toList();
    return new Fleet(socs.length, bands, true, ids);
  }

  public int vehicles() {
    return vehicles;
  }

  /** The bands. A listed fleet has one of no width for each vehicle, in the list's order. */
  public List<Band> initial() {
    return bands;
  }

  /** The names of a listed fleet's vehicles, in the list's order; empty if they have none. */
  public List<String> ids() {
    return ids;
  }

  public boolean isListed() {
    return listed;
  }
}
