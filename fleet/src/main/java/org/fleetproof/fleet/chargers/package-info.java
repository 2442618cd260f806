/** Schedules that real chargers can run, made from the flow, and the bounds on them. */
@NullMarked
package org.fleetproof.fleet.chargers;

import org.jspecify.annotations.NullMarked;
