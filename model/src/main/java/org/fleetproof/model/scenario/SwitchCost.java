package org.fleetproof.model.scenario;

/**
 * What a switch costs in one cell and step, in money per vehicle of the fleet: the paper's Θ. It is
 * the case file's quadratic, or a user's own {@link ChanceCost} or {@link FlowCost}.
 */
public sealed interface SwitchCost permits QuadraticSwitchCost, ChanceCost, FlowCost {
  /**
   * Where on the grid a switch is made.
   *
   * @param hour the middle of the step
   * @param soc the centre of the cell
   * @param stepSeconds the length of the step, by which a chance becomes a rate
   * @param width the width of the cell, by which a share becomes a density
   */
  record Cell(double hour, double soc, double stepSeconds, double width) {}
}
