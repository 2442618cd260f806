package org.fleetproof.model.scenario;

import java.io.Serializable;

/**
 * A share of the fleet, spread evenly over a range of charge in one mode. A range of no width puts
 * it all at that charge.
 */
public record Band(String mode, double lowSoc, double highSoc, double share)
    implements Serializable {}
