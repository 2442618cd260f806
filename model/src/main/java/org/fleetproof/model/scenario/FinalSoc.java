package org.fleetproof.model.scenario;

/** At the end, at most {@code exceptShare} of the fleet is below the charge {@code atLeast}. */
public record FinalSoc(double atLeast, double exceptShare) {}
