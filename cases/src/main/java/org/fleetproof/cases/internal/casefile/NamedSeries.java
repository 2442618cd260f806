package org.fleetproof.cases.internal.casefile;

import org.fleetproof.model.scenario.Series;

/**
 * One series of a case.
 *
 * @param key its path in the case file
 * @param unit its unit in the model
 * @param form constant, steps, points or file
 */
public record NamedSeries(String key, String unit, String form, Series series) {}
