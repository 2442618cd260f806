/**
 * The curvature of the dual function as a metric on the multipliers, and the proximal step in it.
 * All of it takes time in proportion to the horizon. Not API.
 */
@NullMarked
package org.fleetproof.solvers.internal.metric;

import org.jspecify.annotations.NullMarked;
