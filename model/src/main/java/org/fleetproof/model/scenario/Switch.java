package org.fleetproof.model.scenario;

import java.io.Serializable;

/**
 * A permitted change of mode.
 *
 * @param from the mode left
 * @param to the mode entered
 */
public record Switch(String from, String to, SwitchCost cost) implements Serializable {}
