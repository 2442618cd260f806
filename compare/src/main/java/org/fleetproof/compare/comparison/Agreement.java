package org.fleetproof.compare.comparison;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import org.fleetproof.internal.text.Numbers;

/**
 * How far the certified policies differ in one measure of the simulation, and how far they may.
 *
 * @param lowest the solver whose policy gave the least
 * @param highest the solver whose policy gave the most
 * @param difference between those two, as a mean over the fleets
 * @param fleetAllowance what chance and the fleets' finite size account for
 * @param gridAllowance what the grid's finite cells and steps account for
 * @param toleranceAllowance how far certified policies may differ even on the grid
 * @param widestTest the widest allowance within which agreement still means something
 * @param fleets how many fleets each policy was simulated on
 * @param vehicles the size of each
 */
@JsonPropertyOrder({
  "measure",
  "difference",
  "fleetAllowance",
  "gridAllowance",
  "toleranceAllowance",
  "allowance",
  "holds",
  "tested",
  "verdict"
})
public record Agreement(
    AgreementMeasure measure,
    @JsonIgnore String lowest,
    @JsonIgnore String highest,
    double difference,
    double fleetAllowance,
    double gridAllowance,
    double toleranceAllowance,
    @JsonIgnore double widestTest,
    int fleets,
    int vehicles) {

  @JsonProperty
  public double allowance() {
    return fleetAllowance + gridAllowance + toleranceAllowance;
  }

  /** Whether nothing speaks against agreement. */
  @JsonProperty
  public boolean holds() {
    return difference <= allowance();
  }

  /** Whether the simulation could tell: it found a difference, or would have found a small one. */
  @JsonProperty("tested")
  public boolean isTested() {
    return !holds() || allowance() <= widestTest;
  }

  /** "agree", "differ" or "not tested". */
  @JsonProperty
  public String verdict() {
    return !holds() ? "differ" : isTested() ? "agree" : "not tested";
  }

  String describe() {
    return "in simulation "
        + lowest
        + " and "
        + highest
        + " differ by "
        + Numbers.rough(difference)
        + " in "
        + measure.heading()
        + ", where fleet size and grid allow "
        + Numbers.rough(allowance());
  }
}
