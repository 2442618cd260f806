/** What is measured of real fleets: means over seeds, misses, the peak, and the schedule file. */
@NullMarked
package org.fleetproof.compare.simulation;

import org.jspecify.annotations.NullMarked;
