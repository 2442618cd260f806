/** Real vehicles: their batteries, their plans, and the coupling rows summed over them. Not API. */
@NullMarked
package org.fleetproof.fleet.vehicle;

import org.jspecify.annotations.NullMarked;
