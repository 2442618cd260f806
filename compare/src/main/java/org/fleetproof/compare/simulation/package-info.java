/**
 * What {@code simulate} does: every dispatch on the same fleets, and the figures and files of it.
 */
@NullMarked
package org.fleetproof.compare.simulation;

import org.jspecify.annotations.NullMarked;
