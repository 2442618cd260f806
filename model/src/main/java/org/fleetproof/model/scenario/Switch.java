package org.fleetproof.model.scenario;

/**
 * A permitted change of mode.
 *
 * @param from the mode left
 * @param to the mode entered
 * @param cost money for each vehicle that switches: the paper's θ
 * @param rushCost money·seconds on the squared rate of switching: the paper's θ̃
 */
public record Switch(String from, String to, double cost, double rushCost) {}
