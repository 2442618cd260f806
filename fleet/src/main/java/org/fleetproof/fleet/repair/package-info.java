/** Mending a dispatched schedule: first its limits, then its floor. Not API. */
@NullMarked
package org.fleetproof.fleet.repair;

import org.jspecify.annotations.NullMarked;
