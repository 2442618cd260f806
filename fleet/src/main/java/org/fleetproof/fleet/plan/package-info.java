/**
 * The planner: column generation finds prices and mixtures of plans, a dive makes the mixtures
 * whole, and a local search mends and improves the result. The same pricing and local search repair
 * the plans of a dispatch. Nothing that it says is trusted. Not API.
 *
 * <p>A proximal bundle method moves the prices, and a large fleet is planned in cohorts of nearly
 * equal charge. With a demand charge the search is repeated with the peak fixed at a few levels,
 * first of all at whole numbers of chargers.
 */
@NullMarked
package org.fleetproof.fleet.plan;

import org.jspecify.annotations.NullMarked;
