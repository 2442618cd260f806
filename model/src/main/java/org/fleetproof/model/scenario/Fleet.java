package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The vehicles at the start: a number spread over bands, or a list of their exact charges. */
public final class Fleet implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int vehicles;
  private final List<Band> bands;
  private final boolean listed;

  private Fleet(int vehicles, List<Band> bands, boolean listed) {
    this.vehicles = vehicles;
    this.bands = List.copyOf(bands);
    this.listed = listed;
  }

  /** A fleet spread over bands whose shares add up to 1. */
  public static Fleet of(int vehicles, List<Band> initial) {
    return new Fleet(vehicles, initial, false);
  }

  /** One vehicle for each state of charge, all in one mode. */
  public static Fleet listed(String mode, double[] socs) {
    List<Band> bands =
        Arrays.stream(socs).mapToObj(soc -> new Band(mode, soc, soc, 1.0 / socs.length)).toList();
    return new Fleet(socs.length, bands, true);
  }

  public int vehicles() {
    return vehicles;
  }

  /** The bands. A listed fleet has one of no width for each vehicle, in the list's order. */
  public List<Band> initial() {
    return bands;
  }

  public boolean isListed() {
    return listed;
  }
}
