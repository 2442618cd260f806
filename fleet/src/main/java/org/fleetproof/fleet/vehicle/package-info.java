/** Real vehicles: how they arrive, what they may do, and their plans. Not API. */
@NullMarked
package org.fleetproof.fleet.vehicle;

import org.jspecify.annotations.NullMarked;
