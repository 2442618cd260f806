package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The switching cost of a case file. A flow f out of a share x pays cost·f + rushCost/Δt·f²/x, and
 * each step takes the mean of the two series.
 *
 * @param cost money for each vehicle that switches
 * @param rushCost money·seconds on the squared rate of switching
 */
public record QuadraticSwitchCost(Series cost, Series rushCost)
    implements SwitchCost, Serializable {
  /** Whether it is the same at all times. */
  public boolean isConstant() {
    return cost.isConstant() && rushCost.isConstant();
  }

  /** The series by their keys in a case file. */
  List<Map.Entry<String, Series>> terms() {
    return List.of(Map.entry("cost", cost), Map.entry("rushCost", rushCost));
  }
}
