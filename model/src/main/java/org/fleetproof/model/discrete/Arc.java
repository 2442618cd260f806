package org.fleetproof.model.discrete;

/**
 * A switch on the grid. A vehicle that takes it with chance p pays cost·p + rush·p².
 *
 * @param from the index of the mode left
 * @param to the index of the mode entered
 * @param cost the switch's cost
 * @param rush its rushCost divided by the step in seconds
 */
public record Arc(int from, int to, double cost, double rush) {}
