/**
 * The exact optimum of sessions whose chargers draw any power: a flow of energy from sessions
 * through intervals to steps. Nothing here is trusted; the prices that it finds prove the bound.
 */
@NullMarked
package org.fleetproof.fleet.flow;

import org.jspecify.annotations.NullMarked;
