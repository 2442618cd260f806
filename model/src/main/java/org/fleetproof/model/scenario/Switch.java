package org.fleetproof.model.scenario;

import java.io.Serializable;

/**
 * A permitted change of mode. Both numbers are NaN if its cost is anything but two constants;
 * {@link Scenario#switchCosts()} has every kind of cost.
 *
 * @param from the mode left
 * @param to the mode entered
 * @param cost money for each vehicle that switches: the paper's θ
 * @param rushCost money·seconds on the squared rate of switching: the paper's θ̃
 */
public record Switch(String from, String to, double cost, double rushCost) implements Serializable {
  static Switch of(String from, String to, SwitchCost cost) {
    return cost instanceof QuadraticSwitchCost terms
            && terms.cost().isConstant()
            && terms.rushCost().isConstant()
        ? new Switch(from, to, terms.cost().line.least(), terms.rushCost().line.least())
        : new Switch(from, to, Double.NaN, Double.NaN);
  }
}
