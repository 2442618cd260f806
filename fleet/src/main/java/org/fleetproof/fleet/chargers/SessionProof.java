package org.fleetproof.fleet.chargers;

/**
 * What is proven of all schedules that keep the site's limits and that the chargers can run.
 *
 * @param bill none bills less, in money for the whole site; +∞ if there is none. If the case states
 *     no penalty, this holds for those that deliver at least as much as the schedule at hand
 * @param unservedKwh none leaves less unserved
 * @param rounding what the bill's bound has given up for rounding
 */
public record SessionProof(double bill, double unservedKwh, double rounding) {}
