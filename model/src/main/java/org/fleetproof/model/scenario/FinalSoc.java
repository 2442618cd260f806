package org.fleetproof.model.scenario;

import java.io.Serializable;

/** At the end, at most {@code exceptShare} of the fleet is below the charge {@code atLeast}. */
public record FinalSoc(double atLeast, double exceptShare) implements Serializable {}
